//! The chores of the workspace, run as `cargo xtask COMMAND`. Each command is one module.

mod browser_test;
mod chromium;
#[cfg(unix)]
mod compare;
#[cfg(unix)]
mod dense;
mod examples;
mod freeze_api;
mod gen_fixtures;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod measure;
mod proven;
#[cfg(unix)]
mod scale;
mod stress;
mod web;

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;

/// The chores of the stackmst workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Try the report page in headless Chromium.
    BrowserTest(browser_test::Args),
    /// Run stackmst and the branch-and-cut baseline side by side.
    #[cfg(unix)]
    Compare(compare::Args),
    /// Solve random dense games by size and density, as the literature lists them.
    #[cfg(unix)]
    Dense(dense::Args),
    /// Run every example of every crate to its end.
    Examples(examples::Args),
    /// Write a program that uses all of a release's public API, for the tests to compile.
    FreezeApi(freeze_api::Args),
    /// Write the small instances of datasets/fixtures, each with its optimum.
    GenFixtures(gen_fixtures::Args),
    /// Measure how the time limit, the memory limit, Ctrl-C and the limits on input hold.
    #[cfg(unix)]
    Limits(limits::Args),
    /// Measure growth to a million vertices, and the gain from a second thread.
    #[cfg(unix)]
    Scale(scale::Args),
    /// Hold engines, tunings, threads, row orders and limits against each other on seeded games.
    Stress(stress::Args),
    /// Build the web page, target/web/stackmst.html.
    Web(web::Args),
    /// Measure the web page that was last built against the command on one thread.
    #[cfg(unix)]
    WebBench(web::bench::Args),
    /// Use the web page that was last built, in headless Chromium.
    WebTest(web::test::Args),
}

fn main() -> anyhow::Result<()> {
    match Chore::parse() {
        Chore::BrowserTest(args) => browser_test::run(args),
        #[cfg(unix)]
        Chore::Compare(args) => compare::run(args),
        #[cfg(unix)]
        Chore::Dense(args) => dense::run(args),
        Chore::Examples(args) => examples::run(args),
        Chore::FreezeApi(args) => freeze_api::run(args),
        Chore::GenFixtures(args) => gen_fixtures::run(args),
        #[cfg(unix)]
        Chore::Limits(args) => limits::run(args),
        #[cfg(unix)]
        Chore::Scale(args) => scale::run(args),
        Chore::Stress(args) => stress::run(args),
        Chore::Web(args) => web::run(args),
        #[cfg(unix)]
        Chore::WebBench(args) => web::bench::run(args),
        Chore::WebTest(args) => web::test::run(args),
    }
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// The cargo that runs this program, in the root of the workspace.
fn cargo() -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(root());
    cargo
}

/// Where builds and the results of chores go.
fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}
