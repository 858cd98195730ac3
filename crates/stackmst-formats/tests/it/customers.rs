//! The table of customers, and their bills in solutions.

use stackmst_formats::{Format, Network, Preview, ReadError, SolutionFormat, Source};
use stackmst_graph::{EdgeId, Solution, Status, Ties};

use crate::workbooks::{rows, workbook};
use crate::{edges, fails, flags, noted, read_beside, refused_with};

const LINKS: &str =
    "u,v,color,cost,for\na,b,red,100,\nb,c,red,50,\na,b,red,60,bank\na,b,blue,,\nb,c,blue,,\n";
const TABLE: &str = "Customer;Site;Weight;Discount (%)\nbank;a;2,5;\nbank;b;;\nshop;;;20%\n";

fn market(links: &str, table: &str) -> Result<Network, ReadError> {
    read_beside(links, "customer-column=for", &[("customers", table)])
}

fn told(network: &Network) -> Vec<String> {
    let customers = network.market.as_ref().unwrap().customers().iter();
    customers
        .map(|one| {
            let sites: String = one.sites.iter().map(|&site| network.instance.name(site)).collect();
            let own: Vec<usize> = one.red_edges.iter().map(|edge| edge.index()).collect();
            format!("{} {sites} {} {} {own:?}", one.name, one.weight, one.discount)
        })
        .collect()
}

#[test]
fn customers_come_from_a_file_or_a_sheet_and_survive_a_conversion() {
    let (network, expected) =
        (market(LINKS, TABLE).unwrap(), ["bank ab 2.5 0 [2]", "shop  1 20 []"]);
    assert_eq!(told(&network), expected);
    assert_eq!(told(&network.without_edge(EdgeId::new(0)).unwrap())[0], "bank ab 2.5 0 [1]");
    let titled = format!("Customers\n{}", TABLE.replace("Customer", "Customer (name)"));
    assert_eq!(told(&market(LINKS, &titled).unwrap()), expected);
    let mut graph = Vec::new();
    network.write(&mut graph, Format::GraphMl).unwrap();
    assert_eq!(
        told(&read_beside(graph, "customer-column=customer", &[("customers", TABLE)]).unwrap()),
        expected
    );

    let book = workbook(&[rows(&LINKS.replace(',', ";").replace("for", "customer")), rows(TABLE)]);
    let mut options = flags("customers=book;customer-column=customer");
    options.supply(Source::bytes("book", book));
    assert_eq!(told(&Network::read("book", &options).unwrap()), expected);
}

#[test]
fn faults_name_their_lines() {
    for (from, to, expected) in [
        ("bank;b", "bank;z", "customers: line 3: the network has no site \"z\""),
        ("b;;", "b;3;", "line 3: \"bank\" has two weights, 2.5 and 3"),
        ("2,5", "0", "line 2: the weight must be above 0"),
        ("2,5", "-1", "line 2: the weight \"-1\" is negative"),
        ("20%", "100", "line 4: the discount must be below 100"),
        ("shop", "", "line 4: the row names no customer"),
    ] {
        fails(market(LINKS, &TABLE.replace(from, to)), expected);
    }
    fails(
        market(&LINKS.replace("bank", "bnak"), TABLE),
        "line 4: \"bnak\" is not in the table of customers",
    );
    fails(
        market(&LINKS.replace("a,b,blue,,", "a,b,blue,,shop"), TABLE),
        "line 5: a blue edge is on offer to all",
    );
    fails(market(&LINKS.replace("for", "to whom"), TABLE), "the edges have no \"for\"");
    let crowd: String = (0..1001).map(|number| format!("c{number}\n")).collect();
    fails(market(LINKS, &format!("customer\n{crowd}")), "line 1002: more than 1000 customers");
    refused_with(LINKS, "customer-column=for", "need a table of customers");
    noted(&market(LINKS, &TABLE.replace("20%", "0,2")).unwrap(), "write 15 for 15%");
    noted(
        &market(LINKS, &TABLE.replace("Site", "Town")).unwrap(),
        "each customer has all sites; not used: \"Town\"",
    );
}

#[test]
fn a_tariff_gives_each_customer_its_own_tree() {
    let others =
        [("customers", "customer,site\nends,a\nends,c\n"), ("rival", "u,v,cost,for\na,c,9,ends\n")];
    let links = "u,v,x1,y1,x2,y2\na,b,0,0,3,0\nb,c,3,0,3,4\n";
    let network = read_beside(links, "rival-rate=1;customer-column=for", &others).unwrap();
    assert_eq!(edges(&network.instance), "a-b blue, b-c blue, a-c 9, a-c 5");
    assert_eq!(told(&network), ["ends ac 1 0 [2, 3]"]);
}

#[test]
fn every_bill_is_written_and_checked() {
    let network = market(LINKS, TABLE).unwrap();
    let (instance, market) = (&network.instance, network.market.as_ref().unwrap());
    let offers = [(EdgeId::new(3), 60.into()), (EdgeId::new(4), 40.into())];
    let bills = market.follow(instance, offers, Ties::Leader).unwrap();
    let mut solution = Solution::new(
        Status::Optimal,
        bills.revenue,
        bills.revenue,
        bills.prices(instance, &offers),
    );
    (solution.profit, solution.customers) = (Some(bills.profit), bills.customers);
    let written = |format| {
        let mut bytes = Vec::new();
        network.write_solution(&mut bytes, &solution, format).map(|()| bytes).unwrap()
    };
    let list =
        |bytes: Vec<u8>| network.price_list(&Source::bytes("list", bytes), &flags("")).unwrap();
    for format in [SolutionFormat::Json, SolutionFormat::Xlsx, SolutionFormat::GeoJson] {
        assert_eq!(
            list(written(format)).verify_market(instance, market).unwrap().revenue,
            250.into()
        );
    }
    let text = String::from_utf8(written(SolutionFormat::Json)).unwrap();
    assert!(text.contains(
        r#"{"customer": "shop", "weight": 1, "revenue": 100, "profit": 100, "bought": [3, 4]}"#
    ));
    assert!(
        list(text.clone().into()).verify(instance).unwrap_err().to_string().contains("--customers")
    );
    for (from, to, expected) in [
        ("\"revenue\": 100", "\"revenue\": 99", "a revenue of 99 for \"shop\""),
        ("[3, 4]", "[4]", "\"shop\" buys other edges"),
        ("shop", "mall", "\"mall\" is not in the table"),
        ("\"upper_bound\": 250", "\"upper_bound\": 251", "the status is optimal"),
    ] {
        let rejection =
            list(text.replace(from, to).into()).verify_market(instance, market).unwrap_err();
        assert!(rejection.to_string().contains(expected), "{rejection}");
    }
    let sheet = |name| {
        let preview =
            Preview::of(&Source::bytes("", written(SolutionFormat::Xlsx)), &flags(name), 9)
                .unwrap();
        preview.rows.into_iter().map(|(_, cells)| cells.join("|")).collect::<Vec<_>>()
    };
    assert_eq!(sheet("sheet=Bills"), ["bank|2.5|1|60|60|0||", "shop|1|2|100|100|0||"]);
    assert_eq!(
        sheet("sheet=Trees"),
        ["bank|3|a|b|blue|60", "shop|3|a|b|blue|60", "shop|4|b|c|blue|40"]
    );
}

#[test]
fn customers_can_come_later_unless_the_red_edges_depend_on_them() {
    let mut options = flags("customers=table");
    options.supply(Source::bytes("table", TABLE.into()));
    let mut plain = crate::read(LINKS);
    plain.add_customers(&options).unwrap();
    assert_eq!(told(&plain)[0], "bank ab 2.5 0 []");
    for mut network in [market(LINKS, TABLE).unwrap(), crate::read_with(LINKS, "rival-fee=1")] {
        assert!(
            network
                .add_customers(&options)
                .unwrap_err()
                .to_string()
                .contains("depend on the customers")
        );
    }
}
