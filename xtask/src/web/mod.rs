//! `cargo xtask web`: builds the web page, as one file.

#[cfg(unix)]
pub(crate) mod bench;
mod module;
mod page;
pub(crate) mod test;
mod toolchain;
mod user;

use std::path::PathBuf;

use anyhow::{Result, ensure};

use module::Module;

/// A larger page may not pass as an attachment to a mail.
const MOST_BYTES: usize = 10_000_000;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The cargo profile of the solver; dev builds sooner, and solves far more slowly.
    #[arg(long, value_name = "NAME", default_value = "release")]
    profile: String,
    /// Keep the solver of the last build, and only put the page around it again.
    #[arg(long, conflicts_with = "profile")]
    keep_module: bool,
}

fn folder() -> PathBuf {
    crate::target().join("web")
}

/// Where the page is left.
fn file() -> PathBuf {
    folder().join("stackmst.html")
}

pub(crate) fn run(args: Args) -> Result<()> {
    std::fs::create_dir_all(folder())?;
    let module = match args.keep_module {
        true => Module::load(&folder())?,
        false => Module::build(&args.profile, &folder())?,
    };
    let page = page::assemble(&module)?;
    ensure!(page.len() <= MOST_BYTES, "the page has {} bytes, above {MOST_BYTES}", page.len());
    std::fs::write(file(), &page)?;
    println!("wrote {} ({:.1} MB)", file().display(), page.len() as f64 / 1e6);
    Ok(())
}
