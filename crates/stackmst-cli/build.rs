//! Links the command statically on Linux with glibc, where a trial shows that this works.
//!
//! Most instances take a few milliseconds, and loading the C library would be a sixth of that. Cargo
//! can ask for static linking only for a whole build, which rules out macros and the Python module.
//! So the shared libraries that Rust names are shadowed by linker scripts that name the archives.

use std::env::{var, var_os};
use std::path::{Path, PathBuf};
use std::process::Command;

/// Set it to link as usual, for packaging or for tools that preload a library.
const OPT_OUT: &str = "STACKMST_DYNAMIC";
/// The shared libraries of Rust's standard library. The C library and GCC's need each other.
const SHARED: [&str; 7] = ["gcc_s", "util", "rt", "pthread", "m", "dl", "c"];
const ARCHIVES: &str = "GROUP(-l:libutil.a -l:librt.a -l:libpthread.a -l:libm.a -l:libdl.a \
    -l:libc.a -l:libgcc.a -l:libgcc_eh.a)";
const TRIAL: &str = "fn main() { std::thread::spawn(|| println!()).join().unwrap() }";

fn main() {
    println!("cargo::rerun-if-env-changed={OPT_OUT}");
    let is_native_glibc = var("TARGET").is_ok_and(|target| target.ends_with("-linux-gnu"))
        && var("HOST") == var("TARGET");
    if is_native_glibc && var_os(OPT_OUT).is_none() {
        let folder = PathBuf::from(var_os("OUT_DIR").expect("cargo names a folder"));
        for argument in static_arguments(&folder).into_iter().flatten() {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
}

/// The linker's arguments, if a program that is linked with them runs.
fn static_arguments(folder: &Path) -> Option<[String; 2]> {
    for name in SHARED {
        std::fs::write(folder.join(format!("lib{name}.so")), ARCHIVES).ok()?;
    }
    let arguments = [format!("-L{}", folder.to_str()?), "-static-pie".to_owned()];
    let (source, program) = (folder.join("trial.rs"), folder.join("trial"));
    std::fs::write(&source, TRIAL).ok()?;
    let mut rustc = Command::new(var_os("RUSTC")?);
    rustc.arg(source).arg("-o").arg(&program);
    rustc.args(var("CARGO_ENCODED_RUSTFLAGS").ok()?.split_terminator('\x1f'));
    rustc.args(var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let succeeds = |command: &mut Command| command.output().is_ok_and(|run| run.status.success());
    (succeeds(&mut rustc) && succeeds(&mut Command::new(program))).then_some(arguments)
}
