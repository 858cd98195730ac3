//! `cargo xtask freeze-api`: a program that uses all of a release's public Rust API.
//!
//! It calls each function with the released signature, names each field, variant and constant with
//! its type, and asks for each trait. The tests compile it against today's crates, so the compiler
//! itself says whether a program of that release still builds, also where a name has moved to
//! another crate. The items come from rustdoc's JSON, which leaves out what is `#[doc(hidden)]`.

mod items;
mod syntax;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use rustdoc_types::{Crate, FORMAT_VERSION, Id, Item, ItemEnum};
use serde_json::Value;

use crate::{cargo, root, target};
use syntax::Syntax;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The name of the release, such as its commit
    release: String,
    /// A checkout of the release [default: this one]
    #[arg(long, value_name = "FOLDER")]
    checkout: Option<PathBuf>,
}

/// A name by which users reach an item.
struct Export<'a> {
    path: String,
    id: Id,
    /// `None` if another crate defines it.
    item: Option<&'a Item>,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let checkout = args.checkout.as_deref().unwrap_or(root()).canonicalize()?;
    let crates = document(&checkout)?;
    let exports = Vec::from_iter(crates.iter().map(exports));
    let mut public_paths = HashMap::new();
    for (krate, exports) in crates.iter().zip(&exports) {
        for export in exports.iter().filter(|export| export.item.is_some()) {
            public_paths.entry(&krate.paths[&export.id].path[..]).or_insert(&export.path[..]);
        }
    }
    let mut program = format!(
        "// The public API of the release {}, written by `cargo xtask freeze-api`. Never edit it.\n",
        args.release
    );
    for (krate, exports) in crates.iter().zip(&exports) {
        for export in exports {
            let syntax = Syntax { krate, public_paths: &public_paths, self_type: "", elided: "'_" };
            let lines = items::uses(syntax, export).with_context(|| export.path.clone())?;
            program += &format!("mod {} {{\n", export.path.replace("::", "__"));
            program.extend(lines.iter().map(|line| format!("    {line}\n")));
            program += "}\n";
        }
    }
    let path = root().join(format!("crates/stackmst-released/tests/api/{}.rs", args.release));
    fs::write(&path, program)?;
    println!("wrote {}; name it in main.rs beside it", path.display());
    Ok(())
}

/// Rustdoc's account of each crate of the checkout that is published.
fn document(checkout: &Path) -> Result<Vec<Crate>> {
    let metadata = ["metadata", "--no-deps", "--format-version=1"];
    let metadata = cargo().current_dir(checkout).args(metadata).output()?;
    let metadata: Value = serde_json::from_slice(&metadata.stdout).context("no workspace")?;
    let packages = metadata["packages"].as_array().context("no packages")?.iter();
    let published = packages.filter(|package| package["publish"].is_null());
    let mut names = Vec::from_iter(published.filter_map(|package| package["name"].as_str()));
    names.sort_unstable();

    let folder = target().join("freeze-api");
    let mut rustdoc = cargo();
    rustdoc.current_dir(checkout).args(["doc", "--no-deps", "--lib", "--target-dir"]).arg(&folder);
    rustdoc.args(names.iter().flat_map(|name| ["--package", name]));
    rustdoc.env("RUSTC_BOOTSTRAP", "1");
    rustdoc.env("RUSTDOCFLAGS", "-Zunstable-options --output-format json");
    ensure!(rustdoc.status()?.success(), "rustdoc failed");
    let read = |name: &&str| {
        let json = fs::read(folder.join(format!("doc/{}.json", name.replace('-', "_"))))?;
        let advice = || format!("rustdoc-types reads format {FORMAT_VERSION}: match it to rustdoc");
        serde_json::from_slice(&json).with_context(advice)
    };
    names.iter().map(read).collect()
}

fn exports(krate: &Crate) -> Vec<Export<'_>> {
    let mut found = Vec::new();
    let mut pending = vec![(krate.paths[&krate.root].path.join("::"), krate.root)];
    while let Some((path, id)) = pending.pop() {
        let item = krate.index.get(&id).filter(|item| item.crate_id == 0);
        let Some(ItemEnum::Module(module)) = item.map(|item| &item.inner) else {
            found.push(Export { path, id, item });
            continue;
        };
        pending.extend(module.items.iter().filter_map(|id| {
            let member = &krate.index[id];
            match &member.inner {
                ItemEnum::Use(import) => Some((format!("{path}::{}", import.name), import.id?)),
                _ => Some((format!("{path}::{}", member.name.as_ref()?), *id)),
            }
        }));
    }
    found.sort_by(|a, b| a.path.cmp(&b.path));
    found
}
