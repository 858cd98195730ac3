//! The chores of the workspace, run as `cargo xtask COMMAND`. Each command is one module.

mod browser_test;

use std::path::{Path, PathBuf};

use clap::Parser;

/// The chores of the stackmst workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Try the report page in headless Chromium.
    BrowserTest(browser_test::Args),
}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {
        Chore::BrowserTest(args) => browser_test::run(args),
    }
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// Where builds and the results of chores go.
fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}
