//! The `stackmst` command, as a function that another program can install under that name.
//!
//! It only translates. `stackmst-job` declares the options, and does and checks the work.
//!
//! ```
//! assert_eq!(stackmst_cli::run(["stackmst".into(), "--version".into()]), 0);
//! ```

mod commands;
mod flags;
mod heap;
mod output;
mod progress;
mod run;
mod tables;
mod terminal;

use std::ffi::OsString;
use std::io::Write;
use std::time::Instant;

use clap::{Arg, ArgAction, Command};

use crate::commands::{TASKS, completions, generate};
use crate::run::Run;

const ABOUT: &str =
    "Finds the best prices in the Stackelberg minimum spanning tree game, and proves them best";

const EXAMPLES: &str = "\
An instance is a list of edges. Red ones have a cost; blue ones are yours to price:
  u,v,color,cost
  Oslo,Bergen,red,12.5
  Oslo,Bergen,blue,

Examples:
  stackmst solve links.csv
  stackmst solve links.xlsx --time-limit 60 --output prices.json
  stackmst explain links.xlsx --output why.xlsx
  stackmst verify links.xlsx prices.json
  stackmst report links.xlsx prices.json --output prices.html

Exit codes: 0 a result, 1 a check rejects, 2 bad input, 3 unbounded revenue.";

const HELP_WIDTH: usize = 80;

/// Only the subcommands that are `wanted` get their flags, which shortens every start.
fn command(wanted: impl Fn(&str) -> bool, is_brief: bool) -> Command {
    let tasks = TASKS.iter().map(|own| {
        let bare = Command::new(own.task.name()).about(own.about).after_help(own.examples);
        if !wanted(own.task.name()) {
            return bare;
        }
        let whole = (own.arguments)(flags::add(bare, own.task));
        if is_brief { flags::brief(whole, own.task) } else { whole }
    });
    let quiet = Arg::new("quiet").short('q').long("quiet").action(ArgAction::SetTrue).global(true);
    Command::new("stackmst")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .after_help(EXAMPLES)
        .max_term_width(HELP_WIDTH)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .arg(quiet.help("Print no notes and no progress").display_order(usize::from(u8::MAX)))
        .subcommands(tasks)
        .subcommands([generate::command(), completions::command()])
}

/// Runs the command with these arguments, of which the first is its name. Returns the exit code.
///
/// It is meant to be all that a process does: it takes over Ctrl-C, and frees no instance.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let started = Instant::now();
    let args = Vec::from_iter(args);
    let is_given = |word: &str| args.iter().any(|arg| arg == word);
    let matches = match command(is_given, is_given("-h")).try_get_matches_from(&args) {
        Ok(matches) => matches,
        Err(usage) => {
            // A closed stream changes no exit code.
            _ = usage.print().and_then(|()| std::io::stdout().flush());
            return usage.exit_code() as u8;
        }
    };
    output::survive_file_size_limit();
    let (name, matches) = matches.subcommand().expect("a subcommand is required");
    let outcome = match TASKS.iter().find(|own| own.task.name() == name) {
        Some(own) => Run::new(own.task, matches, started).and_then(|run| (own.run)(&run)),
        None if name == "generate" => generate::run(matches),
        None => completions::run(matches, command(|_| true, false)),
    };
    outcome.map_or_else(terminal::show_error, |()| 0)
}
