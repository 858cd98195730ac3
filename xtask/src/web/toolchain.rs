//! A cargo that can build for the browser.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};

pub(super) const TARGET: &str = "wasm32-unknown-unknown";
/// A version of which conda-forge has both the compiler and the target's standard library.
const CONDA_RUST: &str = "1.96.0";

/// The cargo at hand if it has the target, or else that of `target/toolchain`. If neither has it,
/// rustup adds it, or micromamba fills that folder.
pub(super) fn cargo() -> Result<Command> {
    let prefix = crate::target().join("toolchain");
    let spare_has_target = || has_target(&prefix.join("bin/rustc"));
    if has_target(Path::new("rustc")) {
        return Ok(crate::cargo());
    }
    if !spare_has_target() {
        eprintln!("The Rust target {TARGET} is missing. Installing it.");
        if succeeds(Command::new("rustup").args(["target", "add", TARGET]))
            && has_target(Path::new("rustc"))
        {
            return Ok(crate::cargo());
        }
        let packages = [format!("rust={CONDA_RUST}"), format!("rust-std-{TARGET}={CONDA_RUST}")];
        let mut create = Command::new("micromamba");
        create.args(["create", "--yes", "--quiet", "--channel", "conda-forge", "--prefix"]);
        if !(succeeds(create.arg(&prefix).args(packages)) && spare_has_target()) {
            bail!("neither rustup nor micromamba could install the Rust target {TARGET}");
        }
    }
    let (bin, path) = (prefix.join("bin"), std::env::var_os("PATH").unwrap_or_default());
    let path = std::env::join_paths([bin.clone()].into_iter().chain(std::env::split_paths(&path)))?;
    let mut cargo = Command::new(bin.join("cargo"));
    cargo.current_dir(crate::root()).env("PATH", path).env("RUSTC", bin.join("rustc"));
    Ok(cargo)
}

fn has_target(rustc: &Path) -> bool {
    let asked = Command::new(rustc).args(["--print", "target-libdir", "--target", TARGET]).output();
    asked.is_ok_and(|said| PathBuf::from(String::from_utf8_lossy(&said.stdout).trim()).is_dir())
}

fn succeeds(command: &mut Command) -> bool {
    command.status().is_ok_and(|status| status.success())
}
