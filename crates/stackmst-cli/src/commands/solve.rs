//! `stackmst solve`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use stackmst_formats::SolutionFormat;
use stackmst_graph::{Instance, Solution};

use crate::columns::Heading::{Number, Text};
use crate::columns::{edge_cells, table, text};
use crate::delivery::Delivery;
use crate::failure::{Failure, Result};
use crate::input::{Game, is_standard};
use crate::output;
use crate::solver::Solver;
use crate::summary::summary;
use crate::terminal::Console;

const EXAMPLES: &str = "\
Ctrl-C stops the search, and gives the best prices so far with a bound.

Examples:
  stackmst solve links.csv
  stackmst solve links.csv --time-limit 60 --gap 0.5 --output prices.csv
  stackmst solve links.xlsx --color-column owner --blue us --red them
  stackmst solve links.xlsx --own-cost-column \"our cost\" --undercut 5
  gunzip -c network.graphml.gz | stackmst solve - --json";

/// More rows would push the summary off a terminal.
const TERMINAL_ROWS: usize = 30;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print the solution as JSON
    #[arg(long)]
    json: bool,
    /// Write the solution to a .json file, or its prices to a .csv, .tsv or .xlsx file
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write a proof of the upper bound, which `stackmst verify --proof` checks
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    proof: Option<PathBuf>,
    #[command(flatten)]
    solver: Solver,
    #[command(flatten)]
    game: Game,
}

impl Args {
    fn check_proof_path(&self, path: &Path) -> Result {
        if is_standard(path) {
            return Err(Failure::bad("--proof needs a file: standard output has the result"));
        }
        let place = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let others = [&self.output, &self.solver.checkpoint].into_iter().flatten();
        if others.map(|other| place(other)).any(|other| other == place(path)) {
            return Err(Failure::bad("--proof needs a file of its own"));
        }
        self.game.input.check_output(path)
    }
}

pub(crate) fn run(args: &Args, console: Console) -> Result {
    let (input, json) = (&args.game.input, (SolutionFormat::Json, args.json));
    let delivery =
        Delivery::new(input, args.output.as_deref(), json, SolutionFormat::from_extension)?;
    args.proof.iter().try_for_each(|path| args.check_proof_path(path))?;
    let cancel = args.solver.listen_early(input);
    let network = args.game.read(console)?;
    let instance = &network.instance;
    // If the proof cannot be saved after all, the answer is still delivered.
    let (solution, proof_saved) = match &args.proof {
        Some(path) => {
            let (solution, proof) =
                args.solver.solve_with_proof(input, instance, cancel, console)?;
            (solution, output::save(path, |out| proof.write(out)))
        }
        None => (args.solver.solve(input, instance, cancel, console)?, Ok(())),
    };
    delivery.deliver(
        |out, format| network.write_solution(out, &solution, format),
        |mut out, detail| {
            summary(&mut out, instance, &solution, console)?;
            detail.rows(TERMINAL_ROWS).map_or(Ok(()), |most| sales(out, instance, &solution, most))
        },
    )?;
    proof_saved
}

/// The first `most` edges that are sold.
fn sales(
    out: &mut dyn Write,
    instance: &Instance,
    solution: &Solution,
    most: usize,
) -> io::Result<()> {
    let (has_own_costs, has_today) = (instance.has_own_costs(), instance.has_today_prices());
    let rows = solution.sold().map(|(edge, price)| {
        let [id, u, v] = edge_cells(instance, edge);
        let own_cost = has_own_costs.then(|| instance.own_cost(edge));
        let [own_cost, today] =
            [own_cost, instance.today_price(edge)].map(|own| own.map_or("".into(), text));
        [id, u, v, text(price), own_cost, today]
    });
    let (own_cost, today) =
        (Number("own cost").only_if(has_own_costs), Number("today").only_if(has_today));
    let headings = [Number("edge"), Text("u"), Text("v"), Number("price"), own_cost, today];
    table(out, None, headings, rows, most)
}
