//! Which links to build.

use insta::assert_snapshot;

use crate::{Folder, json};

/// Per unit of capital the last link pays best, but a budget of 10 is best spent on the other two.
const PLAN: &str = "\
u,v,color,cost,build
a,b,red,7,
b,c,red,6,
c,d,red,9,
d,e,red,1,
a,b,blue,,5
b,c,blue,,5
c,d,blue,,6
d,e,blue,,
";
const GAME: &str = "plan.csv --build-cost-column build";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("plan.csv", PLAN);
    folder
}

#[test]
fn each_budget_has_a_proven_optimum() {
    let folder = folder();
    for (budget, profit, spent) in [(0, 1, 0), (9, 10, 6), (10, 14, 10), (99, 23, 16)] {
        let game = format!("{GAME} --budget {budget}");
        let solved =
            json(&folder.ok(&format!("solve {game} --json -o best.json --proof best.proof")));
        assert_eq!([&solved["profit"], &solved["spent"]], [profit, spent], "{budget}");
        let verdict =
            json(&folder.ok(&format!("verify {game} best.json --proof best.proof --json")));
        assert!(verdict["shown"] == "optimal" && verdict["rules"]["budget"] == budget, "{verdict}");
    }
    assert_eq!(folder.pipe("", &format!("verify {GAME} --budget 15 best.json")).code, 1);
}

#[test]
fn the_curve_ends_where_capital_stops_paying() {
    let folder = folder();
    folder.ok(&format!("solve {GAME} --budget 10 --json --curve curve.csv"));
    let curve = folder.read("curve.csv");
    assert!(
        curve.starts_with("spent,profit,upper_bound\n0,1,1\n") && curve.ends_with("16,23,23\n"),
        "{curve}"
    );
    let explained = json(&folder.ok(&format!("explain {GAME} --budget 10 --json")));
    assert_eq!(explained["budget_curve"].as_array().unwrap().len(), curve.lines().count() - 1);
}

#[test]
fn what_people_see() {
    let folder = folder();
    folder.write("negative.csv", &PLAN.replace(",,6", ",,-6"));
    let transcript = folder.transcript(&[
        &format!("solve {GAME} --budget 10"),
        &format!("solve {GAME}"),
        "solve plan.csv --budget 10",
        "solve plan.csv --curve curve.csv",
        "solve negative.csv --build-cost-column build --budget 10",
    ]);
    assert_snapshot!(transcript);
}
