//! One module for each subcommand, with its examples and its `run`.

pub(crate) mod completions;
mod convert;
mod decompose;
mod explain;
pub(crate) mod generate;
mod inspect;
mod report;
mod solve;
mod verify;

use clap::Command;
use stackmst_job::{Result, Task};

use crate::run::Run;

/// A subcommand that is a task of a job.
pub(crate) struct Subcommand {
    pub(crate) task: Task,
    pub(crate) about: &'static str,
    pub(crate) examples: &'static str,
    /// Adds the arguments after `FILE`, and says which flags do not go together.
    pub(crate) arguments: fn(Command) -> Command,
    pub(crate) run: fn(&Run) -> Result<()>,
}

pub(crate) const TASKS: [Subcommand; 7] = [
    Subcommand {
        task: Task::Solve,
        about: "Find the prices that earn most",
        examples: solve::EXAMPLES,
        arguments: |command| command,
        run: solve::run,
    },
    Subcommand {
        task: Task::Explain,
        about: "Say what caps each price, what each edge is worth, and what if",
        examples: explain::EXAMPLES,
        arguments: explain::arguments,
        run: explain::run,
    },
    Subcommand {
        task: Task::Verify,
        about: "Replay the follower on any prices, and check their file's claims",
        examples: verify::EXAMPLES,
        arguments: verify::arguments,
        run: verify::run,
    },
    Subcommand {
        task: Task::Inspect,
        about: "Show sizes, what presolve leaves, the width and the first engine",
        examples: inspect::EXAMPLES,
        arguments: |command| command,
        run: inspect::run,
    },
    Subcommand {
        task: Task::Decompose,
        about: "Print a tree decomposition in the PACE format, or check one",
        examples: decompose::EXAMPLES,
        arguments: decompose::arguments,
        run: decompose::run,
    },
    Subcommand {
        task: Task::Convert,
        about: "Write an instance in another format",
        examples: convert::EXAMPLES,
        arguments: convert::arguments,
        run: convert::run,
    },
    Subcommand {
        task: Task::Report,
        about: "Draw the network and its prices, as HTML or SVG",
        examples: report::EXAMPLES,
        arguments: report::arguments,
        run: report::run,
    },
];
