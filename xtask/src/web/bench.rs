//! `cargo xtask web-bench`: the web page against the command on one thread, and a what-if.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::user::User;
use crate::chromium::Browser;
use crate::measure::{Lab, Options, Table, Verdict, instance_files, stem};

const MOST_RATIO: f64 = 2.0;
const MOST_WHAT_IF_SECONDS: f64 = 1.0;
const PATIENCE: Duration = Duration::from_secs(100);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// CSV files, or folders of them, that are soon proven [default: datasets].
    instances: Vec<PathBuf>,
    /// Drop these files for the what-if; may be repeated [default: the sample of 50 cities].
    #[arg(long, value_name = "FILE")]
    what_if: Vec<PathBuf>,
    #[command(flatten)]
    browser: Browser,
    #[command(flatten)]
    options: Options,
}

/// The seconds of the solver alone, and of all from the file to the report.
#[derive(Clone, Copy, Default)]
struct Times {
    solver: f64,
    whole: f64,
}

pub(crate) fn run(mut args: Args) -> Result<()> {
    let lab = Lab::open(args.options, "web-bench")?;
    let mut user = User::of(&args.browser, &[])?;
    user.open()?;
    if args.instances.is_empty() {
        args.instances.push(crate::root().join("datasets"));
    }
    let columns = &[
        "instance",
        "solver, command",
        "solver, page",
        "ratio",
        "with report, command",
        "with report, page",
        "ratio",
    ];
    let mut each = Table::new("Seconds on one thread", columns);
    let files = instance_files(&args.instances)?;
    let mut totals = [Times::default(); 2];
    // The browser compiles a function at its first call, and optimises it once it has run for a while.
    for (is_warm, name) in [(false, "all, in a fresh page"), (true, "all, once more")] {
        totals = [Times::default(); 2];
        for file in files.iter().filter(|file| lab.wants(&stem(file))) {
            let times = both(&lab, &mut user, file).with_context(|| stem(file))?;
            if is_warm {
                each.push(&cells(&stem(file), times));
            }
            for (total, own) in totals.iter_mut().zip(times) {
                total.solver += own.solver;
                total.whole += own.whole;
            }
        }
        each.push(&cells(name, totals));
    }

    let title = format!(
        "The targets: a ratio of {MOST_RATIO} at most, and a what-if within {MOST_WHAT_IF_SECONDS} s"
    );
    let mut targets = Table::new(title, &["figure", "measured", "verdict"]);
    let judged = |figure: f64, most: f64| {
        (vec![format!("{figure:.2}")], Verdict::of(&[(figure <= most, "too slow")]))
    };
    let [command, page] = totals;
    targets
        .judge("ratio of the solver, warm", Ok(judged(page.solver / command.solver, MOST_RATIO)));
    targets
        .judge("ratio with the report, warm", Ok(judged(page.whole / command.whole, MOST_RATIO)));
    let seconds = what_if(&mut user, &args.what_if);
    targets.judge(
        "seconds of the slowest what-if",
        seconds.map(|own| judged(own, MOST_WHAT_IF_SECONDS)),
    );
    lab.conclude("web.md", &[each, targets])
}

fn cells(name: &str, [command, page]: [Times; 2]) -> Vec<String> {
    let three = |native: f64, web: f64| {
        [format!("{native:.3}"), format!("{web:.3}"), format!("{:.2}", web / native)]
    };
    let figures = [three(command.solver, page.solver), three(command.whole, page.whole)].concat();
    [vec![name.to_owned()], figures].concat()
}

/// The command's times and the page's. Both must prove the same optimum.
fn both(lab: &Lab, user: &mut User, file: &Path) -> Result<[Times; 2]> {
    let run = |subcommand: &str, flags: &[&str]| {
        let mut job = lab.job(subcommand, file, PATIENCE);
        job.command.args(["--threads", "1"]).args(flags);
        job.run().and_then(|outcome| outcome.require_success().map(|()| outcome))
    };
    let whole = run("report", &["--output", "-"])?.seconds;
    let native: Value = serde_json::from_slice(&std::fs::read(run("solve", &["--json"])?.stdout)?)?;
    let found = user.solve_unseen(file, &[], &json!({}))?;
    let web: Value =
        serde_json::from_str(found["solution"].as_str().with_context(|| found.to_string())?)?;
    ensure!(web["status"] == "optimal" && web["revenue"] == native["revenue"], "the optima differ");
    let seconds = |value: &Value| value["seconds"].as_f64().context("no seconds");
    Ok([
        Times { solver: seconds(&native["stats"])?, whole },
        Times { solver: seconds(&web["stats"])?, whole: seconds(&found)? },
    ])
}

/// One what-if of each kind, each timed from the user's key until its report is loaded.
fn what_if(user: &mut User, files: &[PathBuf]) -> Result<f64> {
    let files = instance_files(files)?;
    match files.is_empty() {
        true => user.until("optimal", |user| user.tab.click("#sample-map")),
        false => user.solve(&Vec::from_iter(files.iter().map(PathBuf::as_path))),
    }?;
    // The first entry of each of the report's two lists matters most.
    let choose = |list: u32| {
        let entry = format!("aside section:nth-child({list}) button");
        format!(
            "{}.querySelector({entry:?}).click(); Math.round(0.9 * amount.value)",
            super::user::REPORT
        )
    };
    let mut slowest = Duration::ZERO;
    for (list, is_withdrawn) in [(2, false), (1, false), (1, true)] {
        let (amount, started) = (user.tab.eval(&choose(list))?.to_string(), Instant::now());
        user.until("optimal", |user| match is_withdrawn {
            true => user.tab.click("#withdraw"),
            false => user.fill("#amount", &amount),
        })?;
        slowest = slowest.max(started.elapsed());
        user.tab.expect("problem.hidden", json!(true))?;
    }
    Ok(slowest.as_secs_f64())
}
