//! Puts the page's markup, style, scripts, samples and solver into one file.
//!
//! The scripts stay ES modules and need no bundler: an import map gives each a `data:` address.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Map, Value, json};

use super::module::Module;

pub(super) fn assemble(module: &Module) -> Result<String> {
    let source = crate::root().join("crates/stackmst-web/page");
    let mut page = text(&source.join("index.html"))?;
    let worker = format!("{}\n{}", module.bindings, text(&source.join("worker/worker.js"))?);
    let parts = [
        ("style", text(&source.join("style.css"))?),
        ("imports", inline(&import_map(&source.join("scripts"))?)),
        ("samples", inline(&samples(&source.join("samples.json"))?)),
        ("worker", inline(&worker.into())),
        ("solver", BASE64_STANDARD.encode(&module.wasm)),
        ("version", env!("CARGO_PKG_VERSION").to_owned()),
    ];
    for (name, content) in parts {
        let slot = format!("{{{{{name}}}}}");
        ensure!(page.matches(&slot).count() == 1, "index.html must have {slot} once");
        page = page.replace(&slot, &content);
    }
    Ok(page)
}

fn text(file: &Path) -> Result<String> {
    std::fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))
}

/// JSON that cannot end the `<script>` element around it.
fn inline(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

/// Each `NAME.js` of the folder as the module `#NAME`.
fn import_map(folder: &Path) -> Result<Value> {
    let entries = folder.read_dir()?.map(|entry| Ok(entry?.path()));
    let mut files = entries.collect::<Result<Vec<PathBuf>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "js"));
    files.sort();
    let mut imports = Map::new();
    for file in files {
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        let code = BASE64_STANDARD.encode(format!("{}//# sourceURL={name}.js\n", text(&file)?));
        imports.insert(format!("#{name}"), format!("data:text/javascript;base64,{code}").into());
    }
    Ok(json!({"imports": imports}))
}

/// The list of samples, with each path under `datasets` replaced by the file's name and content.
fn samples(list: &Path) -> Result<Value> {
    let mut samples: Vec<Value> = serde_json::from_str(&text(list)?)?;
    for sample in &mut samples {
        let files = sample["files"].as_object_mut().context("a sample needs files")?;
        for file in files.values_mut() {
            let path = crate::root().join("datasets").join(file.as_str().context("no path")?);
            let bytes = std::fs::read(&path).with_context(|| path.display().to_string())?;
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            *file = json!({"name": name, "base64": BASE64_STANDARD.encode(bytes)});
        }
    }
    Ok(samples.into())
}
