//! `cargo xtask web-test`: uses the web page as an analyst would, in headless Chromium.
//!
//! What the page shows and saves is held against the native library.

mod cases;
mod faults;
mod limits;
mod pricing;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use stackmst_job::{Game, Job, Options, Prices, Source, Verdict};

use super::user::User;
use crate::chromium::Browser;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    browser: Browser,
    /// Run only the tests whose name contains this text.
    #[arg(long, value_name = "TEXT", default_value = "")]
    filter: String,
}

type Check = fn(&mut User) -> Result<()>;

const CHECKS: [(&str, Check); 11] = [
    ("samples", pricing::each_sample_solves_in_a_click),
    ("downloads", pricing::a_dropped_workbook_leads_to_each_download),
    ("choices", pricing::choices_are_corrected_saved_and_loaded),
    ("proofs", pricing::a_dropped_proof_is_checked),
    ("what-if", pricing::what_ifs_are_solved_and_undone),
    ("cases", cases::the_shared_cases_hold),
    ("bad-files", faults::bad_files_leave_the_page_usable),
    ("names", faults::names_stay_text),
    ("offline", faults::no_connection_is_allowed),
    ("stop", limits::a_stop_keeps_the_best_answer),
    ("large", limits::a_large_network_fits_a_narrow_window),
];

pub(crate) fn run(args: Args) -> Result<()> {
    let folder = super::folder().join("test");
    std::fs::create_dir_all(&folder)?;
    let short_of_memory = [("memory", limits::lack_of_memory_keeps_the_best_answer as Check)];
    let mut done = 0;
    for (flags, checks) in [(&[][..], &CHECKS[..]), (&[limits::LITTLE_MEMORY], &short_of_memory)] {
        let mut user = User::of(&args.browser, flags)?;
        for (name, check) in checks.iter().filter(|(name, _)| name.contains(&args.filter)) {
            user.open()?;
            let (outcome, picture) = (check(&mut user), folder.join(name).with_extension("png"));
            user.tab.screenshot(&picture)?;
            outcome.with_context(|| format!("{name}; see {}", picture.display()))?;
            ensure!(user.tab.complaints.is_empty(), "{name}: {}", user.tab.complaints.join("\n"));
            println!("{name}: ok");
            done += 1;
        }
    }
    ensure!(done > 0, "no test matches the filter");
    Ok(())
}

fn dataset(name: &str) -> PathBuf {
    crate::root().join("datasets").join(name)
}

/// A job and its game, as the command would have them.
fn natively(network: &Path, flags: &[(&str, &Path)]) -> Result<(Job, Game)> {
    let mut options = Options::default();
    flags.iter().try_for_each(|&(name, file)| options.attach(name, Source::file(file)))?;
    let job = Job::new(options);
    let game = job.read(&Source::file(network))?;
    Ok((job, game))
}

/// What `stackmst verify` says of a file that the page has saved.
fn verified(network: &Path, flags: &[(&str, &Path)], prices: &Path) -> Result<Verdict> {
    let (job, mut game) = natively(network, flags)?;
    Ok(job.verify(&mut game, Prices::File(Source::file(prices)))?)
}
