//! `stackmst verify`

use std::io::Write;
use std::path::PathBuf;

use clap::ValueHint;
use stackmst_graph::Status;
use stackmst_io::ReadErrorKind;

use crate::failure::{Failure, Result};
use crate::input::{Game, about, adopt_max_price};
use crate::output;
use crate::terminal::{Console, Painter, Style, facts};

const EXAMPLES: &str = "\
The replay confirms a revenue. It does not prove that no other prices earn more.
A price list needs only the edges that are for sale:
  u,v,price
  Oslo,Bergen,11.90

Examples:
  stackmst verify links.csv solution.json
  stackmst verify links.csv my-prices.csv --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    game: Game,
    /// A solution in JSON, or a price list in CSV or xlsx; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    solution: PathBuf,
}

pub(crate) fn run(args: &Args, console: Console) -> Result {
    let outcome = check(args, console);
    if let (Err(Failure::Rejected(reason)), true) = (&outcome, args.json) {
        let reason = serde_json::Value::from(reason.as_str());
        output::print(|out| writeln!(out, "{{\"valid\": false, \"reason\": {reason}}}"))?;
    }
    outcome
}

fn check(args: &Args, console: Console) -> Result {
    let instance = &mut args.game.read(console)?.instance;
    let list =
        args.game.input.prices(&args.solution, instance, console, |error, text| {
            match error.kind() {
                ReadErrorKind::Mismatch => Failure::rejected(text),
                _ => Failure::bad(text),
            }
        })?;
    adopt_max_price(instance, &list, console)?;
    let reply =
        list.verify(instance).map_err(|cause| Failure::rejected(about(&args.solution, cause)))?;
    let (revenue, offered) = (reply.revenue, list.prices.len());
    let sold = reply.bought.iter().filter(|&&id| instance.edge(id).is_blue()).count();
    output::print(|out| {
        if args.json {
            return writeln!(
                out,
                "{{\"valid\": true, \"revenue\": {revenue}, \"offered\": {offered}, \"sold\": {sold}}}"
            );
        }
        let painter = Painter::stdout();
        let mut rows = vec![
            ("verdict", painter.paint(Style::Good, "valid")),
            ("revenue", painter.paint(Style::Strong, revenue)),
            ("sold", format!("{sold} of {offered} on offer")),
        ];
        rows.extend(instance.max_price().map(|most| ("max price", most.to_string())));
        let claim = match list.status {
            Some(Status::Optimal) => Some("optimal".to_owned()),
            _ => list.upper_bound.map(|bound| format!("upper bound {bound}")),
        };
        rows.extend(
            claim.map(|claim| ("claim", format!("{claim} (consistent; a replay cannot prove it)"))),
        );
        facts(out, &rows)
    })
}
