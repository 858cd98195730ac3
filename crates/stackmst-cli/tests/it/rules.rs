//! Price rules, ids, the list to publish, and the weekly review.

use insta::assert_snapshot;

use crate::{Folder, json};

/// Each blue edge has a rival on its own route, but for the last, which has a cap.
const RULED: &str = "\
Link,u,v,color,cost,own,today,cap,floor,deal,must
K1,a,b,Kestrel,104,,,,,,
K2,b,c,Kestrel,87,,,,,,
O1,c,d,Osprey,60,,,,,,
O2,d,e,Osprey,33,,,,,,
H1,a,b,Heron,,20,90,95,,,
H2,b,c,Heron,,10,50,,,,
H3,c,d,Heron,,5,58,,65,,
H4,d,e,Heron,,8,,,,41,
H5,e,f,Heron,,30,,70,,,x
";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("ruled.csv", RULED);
    let owners = "blue = \"Heron\"\nothers-red = true\nid-column = \"Link\"\n";
    folder.write("c.toml", &format!("{owners}own-cost-column = \"own\"\ncap-column = \"cap\"\n"));
    folder
}

#[test]
fn each_rule_changes_the_profit_and_is_proven_recorded_and_exported() {
    let folder = folder();
    for (rule, key, profit) in [
        ("", "caps", 75.0 + 77.0 + 55.0 + 25.0 + 40.0),
        ("--undercut 10%", "undercut_percent", 252.6),
        ("--floor-column floor", "floors", 272.0 - 55.0),
        ("--today-column today --max-rise 20%", "max_rise", 272.0 - 27.0),
        ("--price-step 10", "price_step", 70.0 + 70.0 + 55.0 + 22.0 + 40.0),
        ("--price-menu 50,85", "price_menu", 65.0 + 75.0 + 45.0 + 20.0),
        ("--contract-column deal", "contracts", 272.0 - 25.0),
        ("--must-offer-column must", "must_offer", 272.0),
    ] {
        let game = format!("ruled.csv --config c.toml {rule}");
        let solved =
            json(&folder.ok(&format!("solve {game} --json -o best.json --proof best.proof")));
        assert_eq!(
            (solved["format"].as_u64(), solved["profit"].as_f64()),
            (Some(3), Some(profit)),
            "{rule}"
        );
        let verify = "best.json --proof best.proof --json";
        let verdict = json(&folder.ok(&format!("verify {game} {verify} --strict")));
        assert!(verdict["shown"] == "optimal" && !verdict["rules"][key].is_null(), "{verdict}");

        // The file brings the rule along, but not past --strict.
        let bare = format!("verify ruled.csv --blue Heron --others-red {verify}");
        assert_eq!(json(&folder.ok(&bare))["rules"], verdict["rules"], "{rule}");
        assert_eq!(folder.pipe("", &format!("{bare} --strict")).code, 1, "{rule}");

        let resumed = folder.ok(&format!("solve {game} --start best.json --time-limit 0 --json"));
        assert_eq!(json(&resumed)["profit"], solved["profit"], "{rule}");
        assert_eq!(json(&folder.ok(&format!("explain {game} --json")))["profit"], solved["profit"]);
        assert!(folder.ok(&format!("report {game} best.json --output -")).contains("H5"));
        assert!(folder.ok(&format!("convert {game} - --to lp")).contains("sell_"));
    }
}

#[test]
fn what_people_see() {
    let folder = folder();
    let game =
        "ruled.csv --config c.toml --contract-column deal --floor-column floor --price-step 5";
    let transcript = folder.transcript(&[
        &format!("solve {game} --publish list.csv"),
        &format!("explain {game} --cut-owner kestrel"),
        "solve ruled.csv --blue Heron --others-red --id-column Link",
        "solve ruled.csv --config c.toml --floor-column today --cap-column own",
        "solve ruled.csv --config c.toml --max-rise 5",
        "solve ruled.csv --config c.toml --price-menu=",
        "solve ruled.csv --config c.toml --price-step 0",
        "solve ruled.csv --config c.toml --undercut 100%",
        "solve ruled.csv --config c.toml --publish list.pdf",
        "solve ruled.csv --config c.toml --publish ruled.csv",
        "explain ruled.csv --config c.toml --cut-owner Heron",
    ]);
    assert_snapshot!(transcript);
    assert_eq!(
        folder.read("list.csv"),
        "id,u,v,price\nH1,a,b,95\nH2,b,c,85\nH4,d,e,41\nH5,e,f,70\n"
    );
}

#[test]
fn a_list_is_reviewed_on_a_changed_network() {
    let folder = folder();
    folder.ok("solve ruled.csv --config c.toml -o best.csv --publish list.csv");
    let later =
        RULED.replace("Kestrel,87", "Kestrel,80").replace("K1,", "O9,a,c,Osprey,200,,,,,,\nK1,");
    folder.write("later.csv", &later);
    folder.write("edited.csv", "id,price\nH1,99\nH3,61\n");
    let transcript = folder.transcript(&[
        "explain later.csv --config c.toml --prices best.csv",
        "explain ruled.csv --config c.toml --prices list.csv --cut-owner Osprey --cut 5 --json",
        "explain later.csv --config c.toml --prices edited.csv --output -",
        "verify later.csv list.csv --config c.toml",
        "verify later.csv list.csv --config c.toml --output review.csv",
        "verify later.csv best.csv --config c.toml --output rejected.csv",
    ]);
    assert_snapshot!(transcript);
    let review = folder.read("review.csv");
    assert!(review.contains("6,H2,b,c,87,lost,2,K2,b - c,Kestrel,80,-7,80,10\n"), "{review}");
    assert_eq!(folder.read("rejected.csv"), review);
}

#[test]
fn a_limit_on_work_stops_at_one_answer_on_any_number_of_threads() {
    let folder = Folder::new();
    folder.ok("generate dense 60 30 --costs 7 --output dense.csv");
    let [one, two] = [1, 2].map(|threads| {
        let flags = format!("--json --work-limit 2e6 --threads {threads}");
        let mut solved = json(&folder.ok(&format!("solve dense.csv {flags}")));
        assert!(solved["stats"].take()["work"].as_u64() > Some(0));
        solved
    });
    assert_eq!((&one["stopped"], &one), (&"work-limit".into(), &two));
}
