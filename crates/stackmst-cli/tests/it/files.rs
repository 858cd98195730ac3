use insta::assert_snapshot;

use crate::{Folder, LINKS, json};

#[test]
fn conversions() {
    let folder = Folder::new();
    folder.write(
        "placed.json",
        r#"{"nodes": [{"id": "=Köln", "lon": 6.96, "lat": 50.94}, {"id": "<Bonn>", "lon": 7.1, "lat": 50.7}, {"id": "alone"}],
            "links": [{"source": "=Köln", "target": "<Bonn>", "color": "red", "weight": 1e-7},
                      {"source": "=Köln", "target": "<Bonn>", "color": "blue", "weight": NaN}]}"#,
    );
    let transcript = folder.transcript(&[
        "convert placed.json -",
        "convert placed.json - --to json",
        "convert placed.json - --to graphml",
        "convert placed.json - --to gml",
        "convert placed.json placed.xlsx",
    ]);
    assert_snapshot!(transcript);
}

#[test]
fn every_format_is_detected_on_standard_input() {
    let folder = Folder::new();
    for name in ["a.tsv", "a.json", "a.graphml", "a.gml"] {
        folder.ok(&format!("convert links.csv {name}"));
        assert_eq!(folder.pipe(&folder.read(name), "convert - -").stdout, LINKS);
        assert_eq!(
            json(&folder.pipe(&folder.read(name), "solve - --json").stdout)["revenue"],
            36.95
        );
    }
}

#[test]
fn generated_instances_follow_their_seed() {
    let folder = Folder::new();
    for family in [
        "series-parallel 9",
        "k-tree 9 3",
        "grid 3 3",
        "dense 9 50",
        "random 9 12",
        "fan 9",
        "cover random 9",
    ] {
        let generate = |seed| folder.ok(&format!("generate {family} --seed {seed}"));
        assert_eq!(generate(1), generate(1));
        assert_ne!(generate(1), generate(2));
    }
    let cube = folder.pipe(&folder.ok("generate cover cube"), "solve - --json");
    assert_eq!(json(&cube.stdout)["revenue"], 21);
    assert_eq!(folder.pipe("", "generate grid 100000 100000").code, 2);
}

#[test]
fn a_report_shows_a_solve_or_a_file() {
    let folder = Folder::new();
    assert!(folder.ok("report links.csv --output solved.html").contains("36.95"));
    folder.ok("solve links.csv --output best.json");
    folder.ok("report links.csv best.json --output read.html");
    assert_eq!(folder.read("read.html"), folder.read("solved.html"));

    folder.write("typed.csv", "u,v,price\nOslo,Bergen,11.9\n");
    folder.ok("report links.csv typed.csv --title Offer --output typed.svg");
    let picture = folder.read("typed.svg");
    assert!(picture.starts_with("<svg") && picture.contains("Offer") && picture.contains("11.9"));
    for refused in ["--output a.png", "typed.csv --output a.svg --threads 1"] {
        assert_eq!(folder.pipe("", &format!("report links.csv {refused}")).code, 2);
    }
}

#[test]
fn a_report_draws_at_the_coordinates() {
    let draw = |x: u32| {
        let table =
            format!("u,v,color,cost,x1,y1,x2,y2\na,b,red,1,0,0,{x},5\nb,c,red,1,{x},5,9,0\n");
        Folder::new().pipe(&table, "report - --output -").stdout
    };
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(8));
}

#[test]
fn generated_costs_come_from_a_list_or_from_streets() {
    let folder = Folder::new();
    let table = folder.ok("generate dense 30 20 --cost-list 1.5,70");
    let mut costs =
        Vec::from_iter(table.lines().filter_map(|row| Some(row.split_once(",red,")?.1)));
    costs.sort_unstable();
    costs.dedup();
    assert_eq!(costs, ["1.5", "70"]);
    assert_ne!(folder.ok("generate streets 50"), folder.ok("generate streets 50 split"));
}
