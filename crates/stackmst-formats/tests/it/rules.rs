//! Price rules, build costs and ids: in instances, in solutions and in price lists.

use stackmst_formats::{Format, Network, Preview, PriceList, SolutionFormat, Source};
use stackmst_graph::{Attribute, Binding, Cost, EdgeId, Instance, Price, Rules, Solution, Status};

use crate::opendocument::{spreadsheet, table};
use crate::workbooks::{rows, workbook};
use crate::{flags, noted, read, read_with, refused_with};

const LINKS: &str = "\
Link,A,B,color,Rent (€/month),Ours,Most,Least,Keep,Deal,Capex
X1,a,b,red,100,,,,,,
X2,b,c,red,50,,,,,,
L1,a,b,blue,80,10,90,20,,,5
L2,b,c,blue,70,,70,,x,,
L3,a,c,blue,,,,,no,200,
L4,a,b,blue,,99,,,,,
";
const COLUMNS: &str = "u-column=A;v-column=B;cost-column=Rent;today-column=Rent;own-cost-column=Ours;\
    cap-column=Most;floor-column=Least;must-offer-column=Keep;contract-column=Deal;\
    build-cost-column=Capex;id-column=Link";

fn network() -> Network {
    let (mut network, mut rules) = (read_with(LINKS, COLUMNS), Rules::default());
    (rules.budget, rules.price_step, rules.max_rise) =
        (Some(5.into()), Some(10.into()), Some(50.into()));
    network.instance.set_rules(rules).unwrap();
    network
}

/// L1 sells at its cap and L2 against its rival. L3 is on offer and lost, and L4 is withdrawn.
fn solution() -> Solution {
    let price = |edge, price: Option<u64>| Price::new(EdgeId::new(edge), price.map(Cost::from));
    let mut prices =
        vec![price(2, Some(90)), price(3, Some(50)), price(4, Some(200)), price(5, None)];
    (prices[0].binding, prices[2].lost) = (Some(Binding::Cap), true);
    let mut solution = Solution::new(Status::Optimal, 140.into(), 130.into(), prices);
    (solution.profit, solution.spent) = (Some(Cost::from(130).into()), Some(5.into()));
    solution
}

fn written(format: SolutionFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    network().write_solution(&mut bytes, &solution(), format).unwrap();
    bytes
}

/// Every amount but an own cost of 0, and every id.
fn attributes(instance: &Instance) -> String {
    let of = |edge: stackmst_graph::Edge| {
        let amounts = Attribute::ALL
            .iter()
            .filter_map(|&kind| Some((kind.name(), instance.amount(kind, edge.id)?)));
        let amounts = amounts.filter(|(_, amount)| *amount != Cost::ZERO);
        let amounts: String = amounts.map(|(name, amount)| format!(" {name} {amount}")).collect();
        format!("{}{amounts}", instance.label(edge.id).unwrap_or("?"))
    };
    instance.edges().map(of).collect::<Vec<_>>().join("; ")
}

#[test]
fn every_column_survives_every_format() {
    let network = network();
    assert_eq!(
        attributes(&network.instance),
        "X1; X2; L1 own_cost 10 today 80 cap 90 floor 20 build_cost 5; L2 today 70 cap 70 must_offer 1; \
         L3 contract 200; L4 own_cost 99"
    );
    assert_eq!(network.notes, [""; 0]);
    let given: String = network
        .options_to_read_back()
        .iter()
        .map(|(flag, name)| format!("{flag}={name};"))
        .collect();
    for &format in Format::ALL {
        let mut bytes = Vec::new();
        network.write(&mut bytes, format).unwrap();
        assert_eq!(
            attributes(&read_with(&bytes, &given).instance),
            attributes(&network.instance),
            "{format}"
        );
        assert!(!read(&bytes).instance.has_price_rules());
    }
}

#[test]
fn a_faulty_rule_names_its_line() {
    for (from, to, expected) in [
        (",90,", ",-90,", "line 4: the cap \"-90\" is negative"),
        (",20,", ",low,", "line 4: the floor \"low\""),
        (",x,", ",maybe,", "line 5: the must-offer mark is \"maybe\""),
        (",,,5", ",,,#N/A", "line 4: the build cost"),
        ("L4", "L1", "line 7: the id \"L1\" is that of edge 2 too"),
        ("Most", "Most (€/year)", "differ in their period"),
    ] {
        refused_with(LINKS.replace(from, to), COLUMNS, expected);
    }
    noted(
        &read_with(LINKS.replace("50,,", "50,,40"), COLUMNS),
        "line 3: the cap \"40\" is on a red edge",
    );
    noted(
        &read_with(LINKS.replace(",20,", ",n/a,"), COLUMNS),
        "line 4: the floor \"n/a\" is taken as no rule",
    );
    let mut crossed = read_with(LINKS.replace(",20,", ",95,"), COLUMNS);
    crossed.instance.remove(Attribute::BuildCost);
    let error = crossed.instance.check_rules().unwrap_err();
    assert_eq!(
        crossed.blame(error.edge().unwrap(), error).to_string(),
        "line 4: its floor 95 is above its cap 90"
    );
}

#[test]
fn a_solution_brings_its_rules_and_is_held_to_them() {
    let stored = include_str!("../data/format-3.json");
    let own = String::from_utf8(written(SolutionFormat::Json)).unwrap();
    assert_eq!(own.split("\"stats\"").next(), stored.split("\"stats\"").next());
    let verify = |text: &str| {
        let mut bare =
            read_with(LINKS, "u-column=A;v-column=B;cost-column=Rent;id-column=Link").instance;
        let list = PriceList::parse(text.as_bytes(), &bare, &flags(""))
            .map_err(|error| error.to_string())?;
        list.adopt_rules(&mut bare).unwrap();
        list.verify(&bare).map(|_| bare).map_err(|error| error.to_string())
    };
    let adopted = verify(stored).unwrap();
    assert_eq!(
        (attributes(&adopted), adopted.rules()),
        (attributes(&network().instance), network().instance.rules())
    );
    for (from, to, expected) in [
        ("\"cap\": 90", "\"cap\": 80", "is above its cap 80"),
        ("\"floor\": 20", "\"floor\": 95", "floor 95"),
        ("\"price\": 200", "\"price\": null", "must be on offer"),
        ("\"price_step\": 10", "\"price_step\": 20", "no multiple of the step"),
        ("\"max_rise\": 50", "\"max_rise\": 5", "the maximum rise"),
        ("\"budget\": 5", "\"budget\": 4", "above the budget of 4"),
        ("\"budget\": 5", "\"budget\": 5, \"undercut_percent\": 1", "the follower pays 90"),
        ("\"spent\": 5", "\"spent\": 4", "claims to spend 4"),
        ("\"budget\"", "\"tithe\"", "\"tithe\" is no rule that this version knows"),
    ] {
        let error = verify(&stored.replace(from, to)).map(drop).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn prices_find_their_edges_by_id_after_a_sort() {
    let mut lines: Vec<&str> = LINKS.lines().collect();
    lines[1..].reverse();
    let sorted = read_with(lines.join("\n"), COLUMNS);
    for format in [SolutionFormat::Json, SolutionFormat::Csv, SolutionFormat::Xlsx] {
        let mut published = Vec::new();
        network().write_price_list(&mut published, &solution(), format).unwrap();
        for bytes in [written(format), published] {
            let list = sorted.price_list(&Source::bytes("list", bytes), &flags(COLUMNS)).unwrap();
            let named = list
                .prices
                .iter()
                .map(|&(edge, price)| format!("{} {price}", sorted.instance.label(edge).unwrap()));
            assert_eq!(named.collect::<Vec<_>>(), ["L3 200", "L2 50", "L1 90"], "{format:?}");
        }
    }
    let by_hand = |text: &str| sorted.price_list(&Source::bytes("list", text.into()), &flags(""));
    assert_eq!(by_hand("Link;Price\nL4;7").unwrap().prices, [(EdgeId::new(0), 7.into())]);
    assert_eq!(
        by_hand("Link;Price\nL9;7").unwrap_err().to_string(),
        "line 2: no edge has the id \"L9\""
    );
    assert!(by_hand("u;v;price\na;b;7").unwrap().notes[0].contains("get their prices in order"));
}

#[test]
fn an_edge_leaves_with_all_that_is_known_of_it() {
    let network = read_with(LINKS, &format!("{COLUMNS};keep-column=Ours;blue=blue"));
    let (less, edge) = (network.without_edge(EdgeId::new(1)).unwrap(), EdgeId::new(1));
    assert_eq!((less.instance.label(edge), less.line(edge)), (Some("L1"), Some(4)));
    assert_eq!((less.columns[0].of(edge), less.owners.unwrap().of(edge)), ("10", Some("blue")));
}

#[test]
fn the_published_list_has_only_ids_ends_and_prices() {
    let mut text = Vec::new();
    network().write_price_list(&mut text, &solution(), SolutionFormat::Csv).unwrap();
    assert_eq!(text, b"id,u,v,price\nL1,a,b,90\nL2,b,c,50\nL3,a,c,200\n");
}

#[test]
fn a_workbook_speaks_the_users_language() {
    let bytes = written(SolutionFormat::Xlsx);
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(&bytes)).unwrap();
    let styles = std::io::read_to_string(archive.by_name("xl/styles.xml").unwrap()).unwrap();
    assert!(styles.contains("&quot;€&quot;#,##0.00"));
    let sheet = Preview::of(&Source::bytes("", bytes), &flags("sheet=Prices"), 1).unwrap();
    assert_eq!(
        sheet.columns.join("|"),
        "edge|Link|A|B|price (€/month)|bought|binding|Ours|Rent (€/month)|Most|Least|Keep|Deal|Capex|change (€/month)|change in percent"
    );
    assert_eq!(sheet.rows[0].1.join("|"), "2|L1|a|b|90|true|cap|10|80|90|20|||5|10|12.5");
}

#[test]
fn hidden_rows_are_read_with_a_note() {
    let text = "u;v;color;cost\na;b;red;1\na;b;blue";
    let filtered = rows(text).replace("<row r=\"3\"", "<row r=\"3\" hidden=\"1\"");
    let notes = read(workbook(&[rows("title"), filtered])).notes;
    assert_eq!(
        notes,
        ["sheet \"S1\", row 3: rows that are hidden or filtered out are read too: 1"]
    );
    let filtered = table("Links", text)
        .replace("<table:table-row>", "<table:table-row table:visibility='filter'>");
    noted(
        &read(spreadsheet(&filtered)),
        "row 4: rows that are hidden or filtered out are read too: 2",
    );
}
