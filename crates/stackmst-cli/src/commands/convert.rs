//! `stackmst convert`

use std::path::PathBuf;

use clap::ValueHint;
use stackmst_io::Format;

use crate::failure::Result;
use crate::input::{Input, format_parser};
use crate::output::InstanceFile;
use crate::terminal::Console;

const EXAMPLES: &str = "\
Examples:
  stackmst convert links.xlsx links.graphml
  stackmst convert network.gml - --to json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    input: Input,
    /// The file to write; - for standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,
    /// The format of OUT [default: from its extension; csv on standard output]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = format_parser(|format| format != Format::Xlsx))]
    to: Option<Format>,
}

pub(crate) fn run(args: &Args, console: Console) -> Result {
    let file = InstanceFile::new(&args.out, args.to, &[&args.input.file])?;
    let network = args.input.read(console)?;
    if matches!(file.format, Format::Csv | Format::Tsv) {
        let mut alone = vec![true; network.instance.vertex_count()];
        network
            .instance
            .edges()
            .flat_map(|edge| [edge.u, edge.v])
            .for_each(|end| alone[end.index()] = false);
        if alone.contains(&true) {
            console.note(
                "a table has only edges, so a vertex without any becomes a red loop of cost 0",
            );
        }
    }
    file.save(&network)
}
