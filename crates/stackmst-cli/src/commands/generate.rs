//! `stackmst generate`

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{ArgMatches, Args as _, Command, FromArgMatches, Subcommand, ValueHint};
use stackmst::{Cost, Instance};
use stackmst_formats::Network;
use stackmst_gen::{
    CoverGame, Family, GenerateError, Owners, PlaneGraph, generate, generate_with_costs, streets,
};
use stackmst_job::{Error, Game, Job, Options, Output, Result, Task, check_output};

use crate::output;

const EXAMPLES: &str = "\
A random spanning tree is red and the other edges are blue, except in streets
and cover games. A seed gives the same bytes on every platform.

Examples:
  stackmst generate grid 5 40 --costs 7 --seed 3 --output grid.csv
  stackmst generate k-tree 1000 4 | stackmst solve -
  stackmst generate cover dodecahedron";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "FAMILY", subcommand_help_heading = "Families")]
struct Args {
    #[command(subcommand)]
    shape: Shape,
    /// Draw red costs from 1 to K; streets and cover games have their own
    #[arg(long, value_name = "K", default_value_t = 10, global = true)]
    costs: u32,
    /// Draw them from this list instead
    #[arg(
        long,
        value_name = "A,B,C",
        value_delimiter = ',',
        conflicts_with = "costs",
        global = true
    )]
    cost_list: Vec<Cost>,
    /// The seed
    #[arg(long, default_value_t = 1, global = true)]
    seed: u64,
    /// The file to write; - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", global = true, value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// The format [default: from the extension; csv on standard output]
    #[arg(long, value_name = "FORMAT", global = true, ignore_case = true, value_parser = PossibleValuesParser::new(Task::Convert.formats()))]
    to: Option<String>,
}

#[derive(Clone, Copy, Subcommand)]
enum Shape {
    /// A biconnected series-parallel graph
    #[command(alias = "sp")]
    SeriesParallel { vertices: u32 },
    /// A partial k-tree of treewidth WIDTH
    #[command(alias = "ktree")]
    KTree { vertices: u32, width: u32 },
    /// A grid
    Grid { rows: u32, columns: u32 },
    /// A connected graph with PERCENT of all pairs as edges
    Dense { vertices: u32, percent: u32 },
    /// A connected graph with this many edges
    Random { vertices: u32, edges: u32 },
    /// A path with a hub
    Fan { vertices: u32 },
    /// A city's streets, with their lengths as costs; OWNERS is entrant, split, overbuild or fee
    Streets {
        vertices: u32,
        #[arg(default_value = "entrant")]
        owners: Owners,
    },
    /// The planar game of Theorem 1, whose optimum tells a smallest connected vertex cover
    #[command(subcommand)]
    Cover(Plane),
}

#[derive(Clone, Copy, Subcommand)]
enum Plane {
    /// Of the cube
    Cube,
    /// Of the dodecahedron
    Dodecahedron,
    /// Of a grid
    Grid { rows: u32, columns: u32 },
    /// Of a random planar graph
    Random { vertices: u32 },
}

fn instance(args: &Args) -> std::result::Result<Instance, GenerateError> {
    let family = match args.shape {
        Shape::SeriesParallel { vertices } => Family::SeriesParallel { vertices },
        Shape::KTree { vertices, width } => Family::PartialKTree { vertices, width },
        Shape::Grid { rows, columns } => Family::Grid { rows, columns },
        Shape::Dense { vertices, percent } => Family::Dense { vertices, percent },
        Shape::Random { vertices, edges } => Family::Random { vertices, edges },
        Shape::Fan { vertices } => Family::Fan { vertices },
        Shape::Streets { vertices, owners } => return streets(vertices, owners, args.seed),
        Shape::Cover(plane) => {
            let graph = match plane {
                Plane::Cube => PlaneGraph::cube(),
                Plane::Dodecahedron => PlaneGraph::dodecahedron(),
                Plane::Grid { rows, columns } => PlaneGraph::grid(rows, columns)?,
                Plane::Random { vertices } => PlaneGraph::random(vertices, args.seed)?,
            };
            return CoverGame::new(&graph).map(CoverGame::into_instance);
        }
    };
    match args.cost_list.is_empty() {
        true => generate(family, args.costs, args.seed),
        false => generate_with_costs(family, &args.cost_list, args.seed),
    }
}

pub(crate) fn command() -> Command {
    Command::new("generate").about("Write a seeded random instance").defer(Args::augment_args)
}

pub(crate) fn run(matches: &ArgMatches) -> Result<()> {
    let args = Args::from_arg_matches(matches).map_err(Error::input)?;
    let format = output::format(Task::Convert, &args.output, args.to.as_deref())?;
    check_output(&args.output, [])?;
    let game = Game::from(Network::from(instance(&args).map_err(Error::input)?));
    output::save(&args.output, Job::new(Options::default()).writer(&game, Output::Network, format)?)
}
