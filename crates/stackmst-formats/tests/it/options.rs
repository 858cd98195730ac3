use std::fs;

use stackmst_formats::ReadOptions;
use stackmst_graph::EdgeId;

use crate::{edges, noted, read_with, refused, refused_with};

const OWNED: &str =
    "u,v,Owner,List price (EUR/month)\na,b,Telco,1\na,b,us,\nb,c,Grid,2\nb,c,TELCO,3\n";

#[test]
fn a_flag_finds_its_column_as_the_usual_names_do() {
    let text = "u,v,color,Fee (€),Fee (£),List price (EUR),Rent\na,b,red,1,2,3,4\n";
    for (name, cost) in [
        ("fee (£)", 2),
        ("Fee [€]", 1),
        ("List price", 3),
        ("list_price", 3),
        ("list_price_eur", 3),
        ("Rent (EUR)", 4),
    ] {
        assert_eq!(
            edges(&read_with(text, &format!("cost-column={name}")).instance),
            format!("a-b {cost}")
        );
    }
    refused_with(text, "cost-column=Fee", "both \"Fee (€)\" and \"Fee (£)\"");
    refused_with(text, "cost-column=List price (USD)", "has no \"List price (USD)\"");
}

#[test]
fn one_message_lists_all_that_is_missing() {
    refused(
        OWNED,
        "line 1: the header has no \"color\" or \"cost\", only \"u\", \"v\", \"Owner\", \"List price (EUR/month)\"; \
         name the right ones with --color-column and --cost-column. If all edges are yours, name the competitor with --rival",
    );
    refused("graph [ edge [ source 0 target 1 km 5 ] ]", "the edge has no \"color\" or \"cost\"");
}

#[test]
fn all_other_owners_can_be_red() {
    let given = "color-column=owner;cost-column=list price;blue=Us";
    refused_with(OWNED, given, "add --others-red");
    let network = read_with(OWNED, &format!("{given};others-red=true"));
    assert_eq!(edges(&network.instance), "a-b 1, a-b blue, b-c 2, b-c 3");
    noted(&network, "the red owners are \"Telco\", \"Grid\"");
    assert_eq!(
        (network.unit.as_deref(), network.currency.as_deref()),
        (Some("EUR/month"), Some("EUR"))
    );
    let owners = network.owners.unwrap();
    assert_eq!((owners.of(EdgeId::new(3)), owners.blue().next()), (Some("Telco"), Some("us")));
    for owner in ["", "NaN", "#REF!"] {
        refused_with(
            format!("{OWNED}a,c,{owner},1\n"),
            &format!("{given};others-red=true"),
            "line 6: ",
        );
    }
}

#[test]
fn a_file_holds_the_flags() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("flags.toml");
    let config =
        |text: &str| fs::write(&path, text).map(|()| ReadOptions::from_config(&path)).unwrap();
    let options = config("\u{feff}# ours\r\ncost_column = 'Fee'\r\nblue = [\"Us\", 7]\r\nothers-red = true\r\nrival-rate = 0.10\r\nnodes = \"sites.csv\"").unwrap();
    assert_eq!(
        (options.cost_column.unwrap(), options.blue, options.others_red),
        ("Fee".into(), vec!["Us".into(), "7".into()], true)
    );
    assert_eq!(
        (options.rival_rate, options.nodes),
        ("0.1".parse().ok(), Some(folder.path().join("sites.csv")))
    );
    for (line, expected) in [
        ("cost-colum = 'Fee'", "\"cost-colum\" is not a reading flag"),
        ("cost-column = List price", "a line reads like"),
        ("cost-column = ['a', 'b']", "takes one value"),
        ("rival-rate = -1", "it is negative"),
        ("others-red = 'maybe'", "give true or false"),
    ] {
        let error = config(&format!("sheet = 'S'\n{line}")).unwrap_err().to_string();
        assert!(error.contains("flags.toml: line 2: ") && error.contains(expected), "{error}");
    }
}
