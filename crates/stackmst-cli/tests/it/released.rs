//! Files that a release wrote open whole in every later one. Never write them anew.

use std::fs;
use std::path::Path;

use crate::{Folder, json};

fn stored() -> Folder {
    let folder = Folder::new();
    for entry in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/released")).unwrap()
    {
        let path = entry.unwrap().path();
        fs::copy(&path, folder.0.path().join(path.file_name().unwrap())).unwrap();
    }
    folder
}

#[test]
fn instances_keep_every_name_and_cost() {
    let folder = stored();
    for format in ["csv", "tsv", "json", "graphml", "gml"] {
        assert_eq!(
            folder.ok(&format!("convert links.{format} -")),
            folder.read("links.csv"),
            "{format}"
        );
    }
    let [mut now, mut then] =
        [folder.ok("solve links.csv --td links.td --json"), folder.read("best.json")]
            .map(|text| json(&text));
    (now["stats"], then["stats"]) = Default::default();
    assert_eq!(now, then);
}

#[test]
fn solutions_verify_start_a_solve_and_make_a_report() {
    let folder = stored();
    for (instance, solution, flags, revenue) in [
        ("links.csv", "best.json", "", "32.85"),
        ("links.gml", "best.csv", "", "32.85"),
        ("links.json", "best.tsv", "", "32.85"),
        ("links.csv", "capped.json", "--max-price 9", "23"),
        ("links.csv", "capped.csv", "--max-price 9", "23"),
        ("dense.csv", "stopped.json", "", "52"),
    ] {
        let verdict = json(&folder.ok(&format!("verify {instance} {solution} --json")));
        assert_eq!(verdict["revenue"].to_string(), revenue, "{solution}");
        let resumed = folder
            .ok(&format!("solve {instance} --start {solution} --time-limit 0 --json {flags}"));
        assert_eq!(json(&resumed)["revenue"].to_string(), revenue, "{solution}");
        assert!(folder.ok(&format!("report {instance} {solution} --output -")).contains(revenue));
    }
}

#[test]
fn proofs_with_components_rules_a_budget_and_customers_show_their_optimum() {
    let folder = stored();
    let rules = "--cap-column cap --floor-column floor --contract-column contract --undercut 10% \
                 --price-step 5 --build-cost-column build --budget 11";
    let customers = "--own-cost-column own --customer-column customer --customers customers.csv";
    for (name, flags, best) in
        [("complete", "", 86), ("ruled", rules, 185), ("market", customers, 11462)]
    {
        let verify = format!("verify {name}.csv {name}.json --proof {name}.proof --strict --json");
        let verdict = json(&folder.ok(&format!("{verify} {flags}")));
        assert_eq!(verdict["shown"], "optimal", "{name}");
        assert_eq!(verdict["proven_upper_bound"], best, "{name}");
    }
}
