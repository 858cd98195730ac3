//! Networks without colours, and the business columns, from the command line.

use std::path::Path;

use crate::{Folder, json};

const SHEET: &str = "\
Link;A-End;B-End;Owner;List price (EUR);Upkeep
T1;Oslo;Bergen;Telco;12,5;
U1;Oslo;Bergen;Us;14;4
G1;Bergen;Alta;Grid;6;
U2;Bergen;Alta;Us;5;7
";
const CONFIG: &str = "\
u-column = 'A-End'
v-column = 'B-End'
color-column = 'Owner'
cost-column = 'List price'
blue = 'Us'
others-red = true
keep-column = 'Link'
";

fn with_sheet() -> Folder {
    let folder = Folder::new();
    folder.write("sheet.csv", SHEET);
    folder.write("read.toml", CONFIG);
    folder
}

#[test]
fn the_maps_earn_what_their_page_says() {
    let (folder, datasets) =
        (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../../datasets"));
    for file in std::fs::read_dir(datasets.join("maps")).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
    }
    let page = std::fs::read_to_string(datasets.join("README.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `solve "));
    let checked = rows.map(|row| {
        let (arguments, cells) = row.split_once('`').unwrap();
        let revenue = &json(&folder.ok(&format!("solve {arguments} --json")))["revenue"];
        assert!(cells.ends_with(&format!("| {revenue} |")), "{row}: {revenue}");
    });
    assert!(checked.count() >= 3);
}

#[test]
fn every_command_takes_a_rival() {
    let folder = Folder::new();
    folder.write("ours.csv", "from,to\na,b\n");
    folder.write("theirs.csv", "from,to,price\nb,a,7\n");
    folder.write("sites.csv", "name,x,y\na,0,0\nb,3,4\n");
    let plain = folder.pipe("", "solve ours.csv");
    assert!(
        plain.code == 2 && plain.stderr.contains("--rival or --rival-rate"),
        "{}",
        plain.stderr
    );
    assert!(folder.ok("decompose ours.csv").starts_with("s td"));
    for rival in ["--rival theirs.csv", "--nodes sites.csv --rival-rate 1 --rival-fee 2"] {
        folder.ok(&format!("solve ours.csv {rival} --output best.json"));
        assert_eq!(
            json(&folder.ok(&format!("verify ours.csv best.json {rival} --json")))["revenue"],
            7
        );
        assert_eq!(json(&folder.ok(&format!("inspect ours.csv {rival} --json")))["red_edges"], 1);
        assert!(folder.ok(&format!("convert ours.csv - {rival}")).contains(",red,7"));
        assert!(folder.ok(&format!("report ours.csv {rival} --output -")).contains("<svg"));
    }
    let run = folder.pipe("", "solve ours.csv --rival theirs.csv --output theirs.csv");
    assert!(run.code == 2 && run.stderr.contains("is the input"));
}

#[test]
fn an_unbounded_revenue_names_the_likely_typo() {
    let run =
        Folder::new().pipe("u,v,color,cost\nOslo,Bergen,red,1\nOslo,Bergn,blue,\n", "solve -");
    assert!(run.code == 3 && run.stderr.contains("\"Bergen\" and \"Bergn\""), "{}", run.stderr);
}

#[test]
fn a_configuration_gives_way_to_the_command_line() {
    let folder = with_sheet();
    folder.ok("solve sheet.csv --config read.toml --output prices.csv");
    assert_eq!(
        folder.read("prices.csv"),
        "edge,u,v,price,bought,Link\n1,Oslo,Bergen,12.5,true,U1\n3,Bergen,Alta,6,true,U2\n"
    );
    let other = folder.ok("convert sheet.csv - --config read.toml --blue Grid");
    assert!(other.contains("Bergen,Alta,blue,,G1\nBergen,Alta,red,5,U2"), "{other}");
}

#[test]
fn own_costs_and_an_undercut_travel() {
    let folder = with_sheet();
    let game = "sheet.csv --config read.toml --own-cost-column Upkeep";
    let earned = |arguments: &str| {
        let answer = json(&folder.ok(&format!("{arguments} --json")));
        format!("{} {}", answer["revenue"], answer["profit"])
    };
    assert_eq!(earned(&format!("solve {game} --output tied.json")), "12.5 8.5");
    assert_eq!(earned(&format!("verify {game} tied.json --ties rival")), "0 0");
    assert_eq!(earned(&format!("solve {game} --undercut 0.5 --output safe.xlsx")), "12 8");
    assert_eq!(earned(&format!("verify {game} safe.xlsx --ties rival")), "12 8");
    assert_eq!(earned(&format!("verify {game} sheet.csv --price-column list_price")), "5 -2");
    assert_eq!(folder.pipe("", &format!("verify {game} tied.json --undercut 0.5")).code, 1);

    folder.ok(&format!("convert {game} plain.xlsx"));
    assert_eq!(earned("solve plain.xlsx --own-cost-column own_cost"), "12.5 8.5");
    assert_eq!(earned("verify plain.xlsx tied.json"), "12.5 8.5");
    // The best revenue is not the best profit, so its status is not passed on.
    folder.ok("solve plain.xlsx --output revenue.json");
    assert!(!folder.ok(&format!("verify {game} revenue.json")).contains("optimal"));
    assert!(
        folder
            .ok(&format!("convert {game} - --to lp --undercut 0.5"))
            .contains("profit: + 1.5 sell_1_0 + 8 sell_1_1 - 1.5 sell_3_0")
    );
}

#[test]
fn a_solution_is_replayed_on_a_changed_network() {
    let folder = Folder::new();
    folder.ok("solve links.csv --output best.json");
    folder.write("later.csv", "u,v,color,cost\nBodø,Tromsø,blue,\nBodø,Tromsø,red,21\nOslo,Bergen,blue,\nOslo,Bergen,red,12\n");
    assert_eq!(folder.pipe("", "verify later.csv best.json").code, 1);
    assert_eq!(json(&folder.ok("verify later.csv best.json --replay --json"))["revenue"], 20.35);
    assert_eq!(
        json(&folder.ok("solve later.csv --start best.json --replay --json"))["revenue"],
        33
    );
    assert!(folder.ok("report later.csv best.json --replay --output -").contains("20.35"));
}

#[test]
fn lines_on_a_map_are_joined_priced_and_written_back() {
    let folder = Folder::new();
    let rows = ["\"LINESTRING (0 0, 300 400)\"", "\"LINESTRING (300 401, 300 800)\""];
    folder.write("lines.csv", &format!("shape\n{}\n", rows.join("\n")));
    let game = "lines.csv --geometry-column shape --crs plane --rival-fee 7";
    let vertices =
        |more| json(&folder.ok(&format!("inspect {game} --json {more}")))["vertices"].clone();
    assert_eq!([vertices(""), vertices("--join-within 2")], [4, 3]);
    folder.ok(&format!("solve {game} --join-within 2 --output prices.geojson"));
    assert_eq!(json(&folder.read("prices.geojson"))["features"][0]["properties"]["price"], 7);
}
