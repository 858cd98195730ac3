//! `cargo xtask limits`: whether the limits of a solve and the limits on input hold.

mod reading;
mod stopping;

use anyhow::Result;

use crate::measure::{self, Lab};

#[derive(clap::Args)]
#[command(after_help = "The names of the cases begin with time, memory, interrupt, refuse or read.
The largest cases need 2 GB of disk under target/, and 4 GiB of memory.")]
pub(crate) struct Args {
    #[command(flatten)]
    options: measure::Options,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let lab = Lab::open(args.options, "limits")?;
    let tables = [
        stopping::time_limits(&lab),
        stopping::memory_limits(&lab),
        stopping::interrupts(&lab),
        reading::refusals(&lab),
        reading::growth(&lab),
    ];
    lab.conclude("limits.md", &tables)
}
