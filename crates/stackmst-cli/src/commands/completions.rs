//! `stackmst completions`

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Result;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  source <(stackmst completions bash)
  stackmst completions fish > ~/.config/fish/completions/stackmst.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shell
    shell: Shell,
}

pub(crate) fn run(args: &Args) -> Result {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "stackmst", &mut script);
    output::print(|out| out.write_all(&script))
}
