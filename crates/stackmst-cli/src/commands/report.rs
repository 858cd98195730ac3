//! `stackmst report`

use std::path::{Path, PathBuf};

use clap::ValueHint;
use stackmst_formats::PriceList;
use stackmst_graph::{Cost, Instance, Price, Solution};
use stackmst_report::{Report, ReportError};

use crate::failure::{Failure, Result};
use crate::input::{Game, about, adopt_rules, is_standard};
use crate::output;
use crate::quantity::percentage;
use crate::solver::Solver;
use crate::summary::summary;
use crate::terminal::Console;

const EXAMPLES: &str = "\
Examples:
  stackmst report links.csv --output links.html
  stackmst report links.xlsx --explain --currency EUR --output links.html
  stackmst report network.graphml solution.json --output network.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The .html page or the .svg picture to write; - for a page on standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// Add what each link is worth, and what each rival's price cut would cost
    #[arg(long, conflicts_with = "solution")]
    explain: bool,
    /// By how many percent a competitor's cost falls, for --explain
    #[arg(long, value_name = "PERCENT", default_value = "10", requires = "explain", value_parser = percentage::<Cost>, allow_negative_numbers = true)]
    cut: Cost,
    /// The heading [default: the name of FILE]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// A sign or a word for all amounts, such as € or NOK [default: from FILE]
    #[arg(long, value_name = "TEXT")]
    currency: Option<String>,
    /// The owner of the blue edges [default: from FILE]
    #[arg(long, value_name = "TEXT")]
    blue_name: Option<String>,
    /// The owner of the red edges [default: from FILE]
    #[arg(long, value_name = "TEXT")]
    red_name: Option<String>,
    #[command(flatten)]
    solver: Solver,
    #[command(flatten)]
    game: Game,
    /// A solution or a price list to show; without it, the instance is solved first
    #[arg(value_hint = ValueHint::FilePath, conflicts_with = "solver")]
    solution: Option<PathBuf>,
}

fn wants_svg(path: &Path) -> Result<bool> {
    match path
        .extension()
        .and_then(|extension| extension.to_str())
        .map(str::to_ascii_lowercase)
        .as_deref()
    {
        Some("svg") => Ok(true),
        Some("html" | "htm") => Ok(false),
        _ if is_standard(path) => Ok(false),
        _ => Err(Failure::bad(format_args!(
            "cannot write {}: end its name in .html or .svg",
            path.display()
        ))),
    }
}

pub(crate) fn run(args: &Args, console: Console) -> Result {
    let (input, svg) = (&args.game.input, wants_svg(&args.output)?);
    input.check_output(&args.output)?;
    let network = &mut *args.game.read(console)?;
    Report::check_size(&network.instance).map_err(Failure::bad)?;
    let mut solved = None;
    let report = if let Some(path) = &args.solution {
        let list = input.prices(path, &network.instance, console, |_, text| Failure::bad(text))?;
        adopt_rules(&mut network.instance, &list, console)?;
        of_file(&network.instance, &list, path)?
    } else if args.explain {
        let found = args.solver.explain(input, &network.instance, args.cut, None, console)?;
        solved = Some(found.solution.clone());
        Report::of_explanation(&network.instance, &found)
    } else {
        let solution = args.solver.solve(input, &network.instance, None, console)?;
        Report::new(&network.instance, solved.insert(solution))
    };
    let report = report.and_then(|report| report.with_details(network));
    let report = report.map_err(|error| match error {
        ReportError::Unbounded(edges) => Failure::unbounded(&network.instance, &edges),
        other => Failure::bad(other),
    })?;
    if network.coordinates.as_ref().is_some_and(|known| known.points.contains(&None)) {
        console.note("some vertices have no coordinates, so the report lays the network out");
    }
    let report = with_words(report, args);
    let text = if svg { report.svg() } else { report.html() };
    output::save(&args.output, |out| out.write_all(text.as_bytes()))?;
    match solved {
        Some(solution) if !is_standard(&args.output) => {
            output::print(|out| summary(out, &network.instance, &solution, console))
        }
        _ => Ok(()),
    }
}

/// With the title, the currency and the names that flags give.
fn with_words<'a>(mut report: Report<'a>, args: &Args) -> Report<'a> {
    let file = &args.game.input.file;
    let stem = file.file_stem().filter(|_| !is_standard(file));
    if let Some(title) = args.title.clone().or(stem.map(|stem| stem.to_string_lossy().into())) {
        report = report.with_title(title);
    }
    if let Some(currency) = &args.currency {
        report = report.with_currency(currency);
    }
    if let Some(name) = &args.blue_name {
        report = report.with_blue_name(name);
    }
    if let Some(name) = &args.red_name {
        report = report.with_red_name(name);
    }
    report
}

/// Shows the file's status and bound if it has both for this game, and else its prices alone.
fn of_file<'a>(
    instance: &'a Instance,
    list: &PriceList,
    path: &Path,
) -> Result<std::result::Result<Report<'a>, ReportError>> {
    let reply = list.verify(instance).map_err(|cause| Failure::bad(about(path, cause)))?;
    // A bound on the revenue says nothing of the best profit, nor the other way round.
    let same_game = list.profit.is_some() == instance.maximizes_profit();
    let Some((status, bound)) = list.status.zip(list.upper_bound).filter(|_| same_game) else {
        return Ok(Report::of_prices(instance, list.prices.iter().copied()));
    };
    let sold = list.prices.iter().filter(|(id, _)| reply.bought.binary_search(id).is_ok());
    let prices = sold.map(|&(id, price)| Price::new(id, Some(price))).collect();
    let solution = Solution::new(status, reply.revenue, bound, prices);
    Ok(Report::new(instance, &solution.with_profit(Some(reply.profit))))
}
