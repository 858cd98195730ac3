//! The solver as WebAssembly, and the script that binds it.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

use super::toolchain::{self, TARGET};

/// As much as a native main thread has. The linker's default is an eighth of that.
const STACK_BYTES: usize = 8 << 20;
const WASM_FILE: &str = "module.wasm.gz";
const BINDINGS_FILE: &str = "bindings.js";

pub(super) struct Module {
    /// In gzip's format, which browsers unpack by themselves.
    pub(super) wasm: Vec<u8>,
    /// A classic script that defines `wasm_bindgen`.
    pub(super) bindings: String,
}

impl Module {
    /// Builds it with a cargo profile, and keeps it in `folder`.
    pub(super) fn build(profile: &str, folder: &Path) -> Result<Module> {
        // A folder of its own, since another compiler would outdate the native build's macros.
        let build = folder.join("build");
        let status = toolchain::cargo()?
            .args(["rustc", "--package", "stackmst-web", "--crate-type", "cdylib"])
            .args(["--target", TARGET, "--profile", profile, "--target-dir"])
            .arg(&build)
            .arg(format!("--config=target.{TARGET}.rustflags=['-Ctarget-feature=+simd128']"))
            .args(["--", "-Cstrip=debuginfo", &format!("-Clink-arg=-zstack-size={STACK_BYTES}")])
            .status()?;
        ensure!(status.success(), "the WebAssembly build failed");

        let built = build.join(TARGET).join(if profile == "dev" { "debug" } else { profile });
        let mut bound = Bindgen::new()
            .input_path(built.join("stackmst_web.wasm"))
            .no_modules(true)?
            .demangle(false)
            .remove_name_section(true)
            .remove_producers_section(true)
            .generate_output()?;
        let mut packer = GzEncoder::new(Vec::new(), Compression::default());
        packer.write_all(&bound.wasm_mut().emit_wasm())?;
        let module = Module { wasm: packer.finish()?, bindings: bound.js().to_owned() };
        std::fs::write(folder.join(WASM_FILE), &module.wasm)?;
        std::fs::write(folder.join(BINDINGS_FILE), &module.bindings)?;
        Ok(module)
    }

    /// The one that was last built in `folder`.
    pub(super) fn load(folder: &Path) -> Result<Module> {
        let missing = "no module has been built yet; leave --keep-module out";
        let wasm = std::fs::read(folder.join(WASM_FILE)).context(missing)?;
        let bindings = std::fs::read_to_string(folder.join(BINDINGS_FILE)).context(missing)?;
        Ok(Module { wasm, bindings })
    }
}
