use insta::assert_snapshot;

use crate::Folder;

const SQUARE: &str = "c a square\np tw 4 4\n1 2\n2 3\n3 4\n4 1\n";

#[test]
fn checks() {
    let folder = Folder::new();
    folder.write("square.gr", SQUARE);
    folder.write("short.gr", "p tw 4 4\n1 2\n");
    folder.write("good.td", "s td 2 3 4\nb 1 1 2 3\n\nb 2 1 3 4\n1 2\n");
    folder.write("open.td", "s td 2 3 4\nb 1 1 2 3\nb 2 3 4\n1 2\n");
    let transcript = folder.transcript(&[
        "decompose square.gr --check good.td",
        "decompose square.gr --check open.td",
        "decompose square.gr --check",
        "decompose short.gr --check",
        "decompose short.gr",
        "decompose links.csv --gr --names",
        "solve links.csv --td good.td",
    ]);
    assert_snapshot!(transcript);
}

#[test]
fn what_is_printed_passes_the_check() {
    let folder = Folder::new();
    folder.ok("generate grid 4 5 --output grid.csv");
    folder.write("grid.gr", &folder.ok("decompose grid.csv --gr"));
    for flags in
        ["grid.csv --names", "grid.gr", "grid.gr --exact --time-limit 0", "grid.csv --exact"]
    {
        folder.write("grid.td", &folder.ok(&format!("decompose {flags}")));
        folder.ok("decompose grid.csv --check grid.td");
    }
    assert!(folder.ok("decompose grid.gr --check grid.td").ends_with("width     4\n"));
    assert!(folder.read("grid.td").ends_with("c the treewidth is 4\n"));
    assert!(folder.pipe(SQUARE, "decompose -").stdout.starts_with("s td "));
}
