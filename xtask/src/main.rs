//! The chores of the workspace, run as `cargo xtask COMMAND`. Each command is one module.

use std::path::Path;

use clap::Parser;

/// The chores of the stackmst workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {}
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
