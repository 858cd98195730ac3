//! Solves that do not end by themselves, and large networks.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde_json::json;
use stackmst::{Cost, Status, Stop};
use stackmst_formats::{Format, Network};
use stackmst_gen::{Family, generate};

use super::{natively, verified};
use crate::web::user::{REPORT, User};

/// It lets WebAssembly have 24 MiB, in pages of 64 KiB.
pub(super) const LITTLE_MEMORY: &str = "--js-flags=--wasm-max-mem-pages=384";
/// No method proves this within hours.
const HARD: Family = Family::Dense { vertices: 200, percent: 10 };

fn generated(user: &User, family: Family, costs: u32) -> Result<PathBuf> {
    let mut table = Vec::new();
    Network::from(generate(family, costs, 1)?).write(&mut table, Format::Csv)?;
    user.write("game.csv", table)
}

/// The page's solution verifies, says why it stopped, and earns `least` or more.
fn require_best_so_far(user: &mut User, game: &Path, stop: Stop, least: Cost) -> Result<()> {
    let verdict = verified(game, &[], &user.download("#download-solution", "game-solution.json")?)?;
    let (status, earned) = (verdict.prices.status, verdict.reply.revenue);
    ensure!(status == Some(Status::Feasible(stop)), "the status is {status:?}");
    ensure!(
        earned >= least && earned == user.amount("#profit")?.parse()?,
        "{earned} after {least}"
    );
    Ok(())
}

pub(super) fn a_stop_keeps_the_best_answer(user: &mut User) -> Result<()> {
    let game = generated(user, HARD, 1000)?;
    user.drop_files(&[&game])?;
    user.tab.wait_for("/[1-9]/.test(profit.textContent)")?;
    let first = user.text("#gap")?;
    user.tab.wait_for(&format!("gap.textContent !== {first:?}"))?;
    // The page answers while the solver works.
    user.tab.click("#rows summary")?;
    user.read("#rows-table", "color")?;
    let seen = user.amount("#profit")?.parse()?;
    user.until("stopped", |user| user.tab.click("#run"))?;
    require_best_so_far(user, &game, Stop::Interrupt, seen)
}

pub(super) fn lack_of_memory_keeps_the_best_answer(user: &mut User) -> Result<()> {
    let game = generated(user, Family::Grid { rows: 7, columns: 20 }, 1000)?;
    // Tables alone soon fill the memory, and find nothing before that but the start.
    let config = user.write("tables.toml", "engine = 'fixed-price'\nstart = 'start.csv'")?;
    let (_, native) = natively(&game, &[])?;
    let offers: String =
        native.instance().blue_edges().map(|edge| format!("{},300\n", edge.id)).collect();
    let start = user.write("start.csv", format!("edge,price\n{offers}"))?;
    user.until("stopped", |user| user.drop_files(&[&game, &config, &start]))?;
    user.read("#notes", "The browser has no more memory")?;
    user.read("#state", "Out of memory")?;
    require_best_so_far(user, &game, Stop::MemoryLimit, verified(&game, &[], &start)?.reply.revenue)
}

pub(super) fn a_large_network_fits_a_narrow_window(user: &mut User) -> Result<()> {
    user.tab.resize(390, 844)?;
    let game = generated(user, Family::Grid { rows: 3, columns: 1000 }, 5)?;
    user.solve(&[&game])?;
    user.tab.expect(&format!("{REPORT}.querySelectorAll('#vertices path').length"), json!(3000))?;
    let fits =
        |page: &str| format!("{page}.body.scrollWidth <= {page}.documentElement.clientWidth");
    user.tab.expect(&format!("[{}, {}]", fits("document"), fits(REPORT)), json!([true, true]))
}
