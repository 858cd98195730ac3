//! Several customers, and circuits.

use insta::assert_snapshot;

use crate::{Folder, json};

const NETWORK: &str = "\
u,v,color,cost,for
a,b,red,100,
b,c,red,60,
a,b,blue,,
b,c,blue,,
b,c,red,20,shop
";

/// One list earns 2 x 80 + 80 on a - b, and 2 x 60 on b - c, which the shop then rents elsewhere.
const CUSTOMERS: &str = "customer,site,weight,discount\nbank,,2,\nshop,,1,20\n";
const GAME: &str = "net.csv --customers buyers.csv --customer-column for";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("net.csv", NETWORK);
    folder.write("buyers.csv", CUSTOMERS);
    folder
}

#[test]
fn one_list_is_found_proven_and_replayed_for_every_customer() {
    let folder = folder();
    let solved = folder.ok(&format!("solve {GAME} --json -o best.json --proof best.proof"));
    assert_eq!((&json(&solved)["format"], &json(&solved)["profit"]), (&3.into(), &360.into()));
    let verdict = json(&folder.ok(&format!("verify {GAME} best.json --proof best.proof --json")));
    assert_eq!(
        (&verdict["shown"], &verdict["customers"][1]["revenue"]),
        (&"optimal".into(), &80.into())
    );

    assert_eq!(json(&folder.ok(&format!("explain {GAME} --json")))["edges"][3]["worth"], 120);
    assert!(folder.ok(&format!("report {GAME} best.json --output -")).contains("shop"));

    folder.write("boast.json", &solved.replace("360", "400"));
    assert_eq!(folder.pipe("", &format!("verify {GAME} boast.json")).code, 1);
    let before = folder.read("buyers.csv");
    assert_eq!(folder.pipe("", &format!("solve {GAME} --publish buyers.csv")).code, 2);
    assert_eq!(folder.read("buyers.csv"), before);
}

#[test]
fn what_people_see() {
    let folder = folder();
    folder.write("tender.csv", "customer,site\nbank,a\nbank,c\n");
    folder.write("stranger.csv", "customer,site\nbank,a\nbank,z\n");
    folder.write("direct.csv", &format!("{NETWORK}a,c,blue,,\n").replace("shop", ""));
    let transcript = folder.transcript(&[
        &format!("solve {GAME}"),
        &format!("solve {GAME} --quiet --output best.json"),
        &format!("verify {GAME} best.json"),
        "verify net.csv best.json",
        "solve direct.csv --customers tender.csv --circuits",
        "solve direct.csv --customers tender.csv",
        "solve net.csv --customers stranger.csv",
        &format!("convert {GAME} model.lp"),
    ]);
    assert_snapshot!(transcript);
}
