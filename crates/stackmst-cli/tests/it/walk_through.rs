//! The analyst's walk-through does what it shows.

use std::fs;
use std::path::Path;

use crate::Folder;

#[test]
fn every_step_prints_what_the_page_shows() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), Folder::new());
    let page = fs::read_to_string(root.join("docs/walk-through.md")).unwrap();
    for name in ["island-fibre.xlsx", "island-fibre.toml", "island-fibre-plan.csv"] {
        fs::copy(root.join("datasets").join(name), folder.0.path().join(name)).unwrap();
    }
    let blocks =
        |start| page.split(start).skip(1).map(|rest: &str| rest.split("```").next().unwrap());
    assert!(folder.read("island-fibre.toml").ends_with(blocks("```toml\n").next().unwrap()));

    assert_eq!(blocks("```console\n$ stackmst ").count(), 6);
    for step in blocks("```console\n$ stackmst ") {
        let (arguments, shown) = step.split_once('\n').unwrap();
        let printed = folder.ok(arguments);
        let lines = printed.lines().filter(|line| !line.starts_with("time "));
        let printed: String = lines.map(|line| format!("{line}\n")).collect();
        match shown.strip_suffix("...\n") {
            Some(start) => assert!(printed.starts_with(start), "{arguments}:\n{printed}"),
            None => assert_eq!(printed, shown, "{arguments}"),
        }
    }
    assert!(folder.read("prices.html").contains("2,730"));
}
