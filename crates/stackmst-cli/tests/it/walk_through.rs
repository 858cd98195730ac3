//! The walk-throughs do what they show.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Folder;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn blocks<'a>(page: &'a str, start: &'a str) -> impl Iterator<Item = &'a str> {
    page.split(start).skip(1).map(|rest| rest.split("```").next().unwrap())
}

/// Runs every command of `page`, and returns how many there are.
fn follow(page: &str, folder: &Folder) -> usize {
    let steps = blocks(page, "```console\n").flat_map(|block| block.split("$ stackmst ").skip(1));
    let timeless = |text: &str| {
        let lines = text.lines().filter(|line| !line.starts_with("time "));
        String::from_iter(lines.map(|line| format!("{line}\n")))
    };
    let checked = steps.map(|step| {
        let (arguments, shown) = step.split_once('\n').unwrap();
        let (printed, shown) = (timeless(&folder.ok(arguments)), timeless(shown));
        match shown.strip_suffix("...\n") {
            Some(start) => assert!(printed.starts_with(start), "{arguments}:\n{printed}"),
            None => assert_eq!(printed, shown, "{arguments}"),
        }
    });
    checked.count()
}

#[test]
fn every_step_prints_what_the_page_shows() {
    let (page, folder) =
        (fs::read_to_string(root().join("docs/walk-through.md")).unwrap(), Folder::new());
    for name in ["island-fibre.xlsx", "island-fibre.toml", "plans/island-fibre-plan.csv"] {
        let file = root().join("datasets").join(name);
        fs::copy(&file, folder.0.path().join(file.file_name().unwrap())).unwrap();
    }
    assert!(folder.read("island-fibre.toml").ends_with(blocks(&page, "```toml\n").next().unwrap()));
    assert_eq!(follow(&page, &folder), 6);
    assert!(folder.read("prices.html").contains("2,730"));
}

#[test]
fn the_tender_and_the_published_list_print_what_their_page_shows() {
    let (page, folder) =
        (fs::read_to_string(root().join("docs/customers.md")).unwrap(), Folder::new());
    let markets = folder.0.path().join("datasets/markets");
    fs::create_dir_all(&markets).unwrap();
    for file in fs::read_dir(root().join("datasets/markets")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), markets.join(file.file_name())).unwrap();
    }
    assert!(follow(&page, &folder) >= 2);
}
