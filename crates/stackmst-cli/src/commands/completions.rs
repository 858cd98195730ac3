//! `stackmst completions`

use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use stackmst_job::Result;

use crate::output;

const EXAMPLES: &str = "\
Examples:
  source <(stackmst completions bash)
  stackmst completions fish > ~/.config/fish/completions/stackmst.fish";

pub(crate) fn command() -> Command {
    let shell =
        Arg::new("SHELL").help("The shell").required(true).value_parser(value_parser!(Shell));
    Command::new("completions")
        .about("Print the completion script for a shell")
        .after_help(EXAMPLES)
        .arg(shell)
}

pub(crate) fn run(matches: &ArgMatches, mut whole: Command) -> Result<()> {
    let shell: Shell = *matches.get_one("SHELL").expect("it is required");
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut whole, "stackmst", &mut script);
    output::print(|out| out.write_all(&script))
}
