//! `stackmst verify`

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};
use stackmst_formats::{PriceList, ReadErrorKind};
use stackmst_graph::{Cost, Instance, Profit, Reply, Status, Ties, follow_with_ties};

use crate::failure::{Failure, Result};
use crate::input::{Game, IF_CHANGED, about, adopt_rules, is_standard};
use crate::output;
use crate::terminal::{Console, Painter, Style, facts};

const EXAMPLES: &str = "\
The replay confirms a revenue. Only --proof shows that no prices earn more.
A price list needs only the edges that are for sale:
  u,v,price
  Oslo,Bergen,11.90

Examples:
  stackmst verify links.csv solution.json
  stackmst verify links.csv my-prices.csv --ties rival --json
  stackmst verify next-year.csv solution.json --replay
  stackmst verify links.csv solution.json --proof links.proof";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Who sells at equal prices; with rival, the file's claims are not checked
    #[arg(long, value_name = "WINNER", default_value = "leader")]
    ties: Winner,
    /// Check the solution's upper bound too, by the proof that solve --proof wrote
    #[arg(long, value_name = "PROOF", value_hint = ValueHint::FilePath)]
    proof: Option<PathBuf>,
    #[command(flatten)]
    game: Game,
    /// A solution in JSON, or a table of prices; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    solution: PathBuf,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Winner {
    #[value(alias = "blue")]
    Leader,
    #[value(alias = "red")]
    Rival,
}

/// What the prices earn, and what else is known about them.
struct Verdict<'a> {
    instance: &'a Instance,
    list: PriceList,
    reply: Reply,
    ties: Ties,
    /// The upper bound that a proof has shown.
    proven: Option<Cost>,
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
    let input = &args.game.input;
    let ties = if args.ties == Winner::Rival { Ties::Rival } else { Ties::Leader };
    let drops_claims = ties == Ties::Rival || input.options()?.replay;
    if let Some(proof) = &args.proof {
        if drops_claims {
            return Err(Failure::bad(
                "--proof checks a claim, and --ties rival and --replay drop all claims",
            ));
        }
        if is_standard(proof) && (is_standard(&input.file) || is_standard(&args.solution)) {
            return Err(Failure::bad("only one file can come from standard input"));
        }
    }
    let instance = &mut args.game.read(console)?.instance;
    let mut list =
        input.prices(&args.solution, instance, console, |error, text| match error.kind() {
            ReadErrorKind::Mismatch => Failure::rejected(text),
            _ => Failure::bad(text),
        })?;
    adopt_rules(instance, &list, console)?;
    let rejected = |cause: String| Failure::rejected(about(&args.solution, cause));
    let reply = if drops_claims {
        list = list.without_claims();
        follow_with_ties(instance, list.prices.iter().copied(), ties)
            .map_err(|cause| rejected(cause.to_string()))?
    } else {
        list.verify(instance).map_err(|cause| {
            let hint = if cause.depends_on_network() { IF_CHANGED } else { "" };
            rejected(format!("{cause}{hint}"))
        })?
    };
    // A table of prices has no bound, so all that it can claim is to be optimal.
    let claim = list.upper_bound.map_or(reply.profit, Profit::from);
    let proven = args.proof.as_ref().map(|path| prove(path, instance, [reply.profit, claim]));
    let verdict = Verdict { instance, list, reply, ties, proven: proven.transpose()? };
    output::print(|out| if args.json { verdict.json(out) } else { verdict.text(out) })
}

/// The bound that the proof at `path` shows. It must lie between what is earned and what is claimed.
fn prove(path: &Path, instance: &Instance, [earned, claim]: [Profit; 2]) -> Result<Cost> {
    let proof: Box<dyn Read> = match is_standard(path) {
        true => Box::new(io::stdin().lock()),
        false => Box::new(File::open(path).map_err(|error| Failure::bad(about(path, error)))?),
    };
    let checked =
        stackmst_check::check(instance, proof).map_err(|cause| match cause.is_unreadable() {
            true => Failure::bad(about(path, cause)),
            false => Failure::rejected(about(path, cause)),
        })?;
    let cause = match checked.upper_bound {
        bound if claim < bound.into() => {
            format!("it shows the upper bound {bound}, but not {claim}")
        }
        bound if earned > bound.into() => {
            format!("it shows the upper bound {bound}, but the prices earn {earned}")
        }
        bound => return Ok(bound),
    };
    Err(Failure::rejected(about(path, cause)))
}

impl Verdict<'_> {
    fn sold(&self) -> usize {
        self.reply.bought.iter().filter(|&&id| self.instance.edge(id).is_blue()).count()
    }

    fn is_about_profit(&self) -> bool {
        self.instance.maximizes_profit() || self.list.profit.is_some()
    }

    fn json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{\"valid\": true, \"revenue\": {}", self.reply.revenue)?;
        if self.is_about_profit() {
            write!(out, ", \"profit\": {}", self.reply.profit)?;
        }
        write!(out, ", \"offered\": {}, \"sold\": {}", self.list.prices.len(), self.sold())?;
        if let Some(bound) = self.proven {
            write!(out, ", \"proven_upper_bound\": {bound}")?;
        }
        writeln!(out, "}}")
    }

    fn text(&self, out: &mut impl Write) -> io::Result<()> {
        let (Verdict { instance, list, reply, .. }, painter) = (self, Painter::stdout());
        let mut rows = vec![
            ("verdict", painter.paint(Style::Good, "valid")),
            ("revenue", painter.paint(Style::Strong, reply.revenue)),
        ];
        rows.extend(
            self.is_about_profit().then(|| ("profit", painter.paint(Style::Strong, reply.profit))),
        );
        rows.push(("sold", format!("{} of {} on offer", self.sold(), list.prices.len())));
        rows.extend((self.ties == Ties::Rival).then(|| ("ties", "to the rival".to_owned())));
        rows.extend(instance.max_price().map(|most| ("max price", most.to_string())));
        rows.extend(instance.undercut().map(|margin| ("undercut", margin.to_string())));
        let claim = match list.status {
            Some(Status::Optimal) => Some("optimal".to_owned()),
            _ => list.upper_bound.map(|bound| format!("upper bound {bound}")),
        };
        rows.extend(match self.proven {
            Some(bound) if reply.profit == bound.into() => {
                Some(("proven", painter.paint(Style::Good, "optimal")))
            }
            Some(bound) => Some(("proven", format!("upper bound {bound}"))),
            None => claim
                .map(|claim| ("claim", format!("{claim} (consistent; a replay cannot prove it)"))),
        });
        facts(out, &rows)
    }
}
