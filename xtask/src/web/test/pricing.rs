//! The analyst's job, on the island's workbook.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use serde_json::json;
use stackmst::{Attribute, Color, EdgeId, Instance, Settings, solve};
use stackmst_formats::{Preview, ReadOptions};
use stackmst_job::{Shown, Source};

use super::{dataset, natively, verified};
use crate::chromium::{count, texts};
use crate::web::user::{REPORT, User};

const PROFIT: &str = "3050";
/// The competitor's Mullingar to Sligo, and our Tralee to Cork.
const RIVAL: usize = 5;
const OURS: usize = 18;

fn island() -> [PathBuf; 2] {
    ["island-fibre.xlsx", "island-fibre.toml"].map(dataset)
}

fn require_profit(user: &mut User, expected: impl ToString) -> Result<()> {
    let (shown, expected) = (user.amount("#profit")?, expected.to_string());
    ensure!(shown.parse::<stackmst::Cost>()? == expected.parse()?, "{shown} is not {expected}");
    Ok(())
}

pub(super) fn each_sample_solves_in_a_click(user: &mut User) -> Result<()> {
    for sample in 1..=user.tab.number(&count("#sample-list button"))? as u32 {
        let button = format!("#sample-list button:nth-child({sample})");
        user.until("optimal", |user| user.tab.click(&button))?;
        let cards =
            format!("[...{REPORT}.querySelectorAll('.value')].map(card => card.textContent)");
        user.tab.expect(&format!("{cards}.includes(profit.textContent)"), json!(true))?;
        user.tab.click("#close")?;
    }
    Ok(())
}

pub(super) fn a_dropped_workbook_leads_to_each_download(user: &mut User) -> Result<()> {
    let [workbook, config] = island();
    user.solve(&[&workbook])?;
    require_profit(user, PROFIT)?;
    let flags = [("config", &*config)];
    let prices = user.download("#download-workbook", "island-fibre-prices.xlsx")?;
    let published = user.download("#download-published", "island-fibre-price-list.xlsx")?;
    for list in [&prices, &published] {
        ensure!(verified(&workbook, &flags, list)?.reply.profit.to_string() == PROFIT);
    }
    let columns = Preview::of(&Source::file(&published), &ReadOptions::default(), 1)?.columns;
    ensure!(
        columns.len() == 4,
        "the list to publish has more than ids, ends and prices: {columns:?}"
    );

    let report = user.download("#download-report", "island-fibre-report.html")?;
    ensure!(std::fs::read_to_string(report)?.contains("3,050"));
    let solution = user.download("#download-solution", "island-fibre-solution.json")?;
    let proof = user.download("#download-proof", "island-fibre.proof")?;
    let verdict = verified(&workbook, &[flags[0], ("proof", &proof)], &solution)?;
    ensure!(verdict.shown == Shown::Optimal, "the proof shows {:?}", verdict.shown);
    Ok(())
}

pub(super) fn choices_are_corrected_saved_and_loaded(user: &mut User) -> Result<()> {
    let [workbook, _] = island();
    user.solve(&[&workbook])?;
    let no_own_costs = "(list => { list.value = ''; list.dispatchEvent(new Event('change')); })\
        (document.getElementById('option-own-cost-column'))";
    user.until("optimal", |user| user.tab.eval(no_own_costs).map(drop))?;
    user.read("#objective", "Revenue")?;
    user.until("failed", |user| user.fill("#option-undercut", "a little"))?;
    user.read("#problem", "--undercut \"a little\"")?;
    user.until("optimal", |user| user.fill("#option-undercut", "5%"))?;

    let config = user.download("#save-config", "island-fibre.toml")?;
    let (job, game) = natively(&workbook, &[("config", &config)])?;
    ensure!(game.instance().rules().undercut_percent == Some(5.into()));
    let optimum = job.solve(&game)?.solution.objective();
    require_profit(user, optimum)?;

    user.open()?;
    user.solve(&[&config, &workbook])?;
    require_profit(user, optimum)?;
    user.tab.expect(&count(".guess"), json!(0))
}

pub(super) fn a_dropped_proof_is_checked(user: &mut User) -> Result<()> {
    let [workbook, config] = island();
    user.solve(&[&workbook, &config])?;
    let solution = user.download("#download-solution", "island-fibre-solution.json")?;
    let proof = user.download("#download-proof", "island-fibre.proof")?;
    user.drop_files(&[&proof])?;
    user.read("#verdict.accepted", "no prices earn more than these")?;

    let whole = std::fs::read(&proof)?;
    user.drop_files(&[&user.write("half.proof", &whole[..whole.len() / 2])?])?;
    user.read("#verdict.rejected", "half.proof")?;
    user.drop_files(&[&solution])?;
    user.read("#verdict.accepted", "without a proof")?;
    let boast = std::fs::read_to_string(&solution)?.replace(PROFIT, "3051");
    user.drop_files(&[&user.write("boast.json", boast)?, &proof])?;
    user.read("#verdict.rejected", "3051")
}

pub(super) fn what_ifs_are_solved_and_undone(user: &mut User) -> Result<()> {
    let [workbook, config] = island();
    let optimum =
        |instance: &Instance| solve(instance, &Settings::default()).map(|own| own.objective());
    user.solve(&[&workbook, &config])?;

    user.click_edge(RIVAL)?;
    user.tab.expect("document.getElementById('amount').value", json!("1150"))?;
    user.until("optimal", |user| user.fill("#amount", "900"))?;
    let (_, game) = natively(&workbook, &[("config", &config)])?;
    let cheaper = game.instance().map_edges(|edge| {
        Some(if edge.id.index() == RIVAL { Color::Red(900.into()) } else { edge.color })
    })?;
    require_profit(user, optimum(&cheaper)?)?;
    user.tab.expect(&texts("#changes tbody td:last-child"), json!(["−€250"]))?;

    // By keyboard: find a link, pass the field and the first button, and switch the link off.
    user.fill("#link", "dublin athlone ours")?;
    (0..2).try_for_each(|_| user.press("Tab"))?;
    user.until("optimal", |user| user.press("Enter"))?;
    let ends = |edge: stackmst::Edge| [edge.u, edge.v].map(|end| cheaper.name(end));
    let mut fewer =
        cheaper.map_edges(|edge| (ends(edge) != ["Dublin", "Athlone"]).then_some(edge.color))?;
    require_profit(user, optimum(&fewer)?)?;
    user.read("#changes", "switched off")?;

    // The link that is gone came before this one.
    user.click_edge(OURS - 1)?;
    user.until("optimal", |user| user.fill("#amount", "much"))?;
    user.read("#problem", "\"much\"")?;
    user.until("optimal", |user| user.fill("#amount", "777"))?;
    fewer.set_amounts(Attribute::Contract, [(EdgeId::new(OURS as u32 - 1), 777.into())])?;
    require_profit(user, optimum(&fewer)?)?;
    user.read("#changes li:nth-child(3)", "We ask 777 for Tralee – Cork")?;

    (0..3).try_for_each(|_| user.until("optimal", |user| user.tab.click("#undo")))?;
    require_profit(user, PROFIT)?;
    user.tab.expect("[changes.hidden, undo.disabled]", json!([true, true]))
}
