//! `stackmst convert`

use std::path::PathBuf;

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use stackmst_formats::{Format, Network};
use stackmst_mip::{Model, ModelError, ModelFormat};

use crate::failure::{Failure, Result};
use crate::input::{Game, without_price_lists};
use crate::output;
use crate::terminal::Console;

const EXAMPLES: &str = "\
An .lp or .mps file is a mixed-integer program whose optimum is the game's.

Examples:
  stackmst convert links.xlsx links.graphml
  stackmst convert network.gml - --to json
  stackmst convert network.gml game.csv --rival-rate 1.5
  stackmst convert links.csv model.lp";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_args = without_price_lists)]
pub(crate) struct Args {
    #[command(flatten)]
    game: Game,
    /// The file to write; - for standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,
    /// The format of OUT [default: from its extension; csv on standard output]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = target())]
    to: Option<Target>,
}

#[derive(Clone, Copy)]
enum Target {
    Instance(Format),
    Model(ModelFormat),
}

fn target() -> impl TypedValueParser<Value = Target> {
    let models = ModelFormat::ALL.iter().map(|format| format.name());
    let names = Format::ALL.iter().map(|format| format.name()).chain(models);
    PossibleValuesParser::new(names).try_map(|name| match ModelFormat::from_name(&name) {
        Some(format) => Ok(Target::Model(format)),
        None => name.parse().map(Target::Instance),
    })
}

pub(crate) fn run(args: &Args, console: Console) -> Result {
    let (input, path) = (&args.game.input, &args.out);
    let target = match args.to.or(ModelFormat::from_extension(path).map(Target::Model)) {
        Some(target) => target,
        None => Target::Instance(output::instance_format(path, None, ", .lp, .mps")?),
    };
    input.check_output(path)?;
    match target {
        Target::Instance(_) if args.game.has_rules() => Err(Failure::bad(
            "a network's file does not hold --max-price or --undercut; only .lp and .mps do",
        )),
        Target::Instance(format) => {
            let network = input.read(console)?;
            note_losses(&network, format, console);
            output::save(path, |out| network.write(out, format))
        }
        Target::Model(format) => {
            let instance = &args.game.read(console)?.instance;
            let model = Model::new(instance).map_err(|error| match error {
                ModelError::Unbounded(edges) => Failure::unbounded(instance, &edges),
                other => Failure::bad(other),
            })?;
            output::save(path, |out| model.write(out, format))
        }
    }
}

/// Says where the new file does not simply read back as the same game.
fn note_losses(network: &Network, format: Format, console: Console) {
    let instance = &network.instance;
    if matches!(format, Format::Csv | Format::Tsv | Format::Xlsx) {
        let mut alone = vec![true; instance.vertex_count()];
        instance
            .edges()
            .flat_map(|edge| [edge.u, edge.v])
            .for_each(|end| alone[end.index()] = false);
        if alone.contains(&true) {
            console.note(
                "a table has only edges, so a vertex without any becomes a red loop of cost 0",
            );
        }
    }
    if instance.has_own_costs() {
        console.note("read the own costs back with --own-cost-column own_cost");
    }
    if instance.has_today_prices() {
        console.note("read today's prices back with --today-column today");
    }
}
