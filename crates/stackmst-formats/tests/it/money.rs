//! Currencies and periods, and prices that must find their own edges.

use stackmst_formats::{Network, PriceList, Source, TableFormat};

use crate::{edges, flags, read, read_with, refused, refused_with};

#[test]
fn units_of_columns_must_agree() {
    let table =
        |cost, own| format!("u,v,color,cost ({cost}),own ({own})\na,b,red,9,\na,b,blue,,1\n");
    for (cost, own, kind) in [
        ("€/month", "£/year", "currency"),
        ("€/month", "EUR p.a.", "period"),
        ("k€", "€", "unit"),
        ("USD", "kUSD", "unit"),
    ] {
        refused_with(table(cost, own), "own-cost-column=own", &format!("differ in their {kind}"));
    }
    for (cost, own) in
        [("€/month", "EUR per month"), ("$", "USD/yr"), ("net", "est."), ("€/m", "€")]
    {
        assert!(read_with(table(cost, own), "own-cost-column=own").instance.has_own_costs());
    }
}

#[test]
fn currencies_may_be_letters() {
    for (cell, cost) in [
        ("R$ 1.250,50", "1250.5"),
        ("1\u{a0}250,50\u{a0}kr", "1250.5"),
        ("CHF 1'250.50", "1250.5"),
        ("Rs.12", "12"),
        ("$.50", "0.5"),
        (" $-   ", "0"),
        ("- €", "0"),
    ] {
        assert_eq!(
            edges(&read(format!("u;v;color;cost\na;b;red;{cell}\n")).instance),
            format!("a-b {cost}")
        );
    }
    refused("u,v,color,cost\na,b,red,12 km\n", "line 2");
    refused("u,v,color,cost\na,b,red,$-5\n", "negative");
    refused("u,v,color,cost\na,b,red,12 kr\na,b,red,12 zł\n", "follows costs in kr");
}

#[test]
fn two_currencies_are_refused_across_files() {
    let mut options = flags("rival=theirs;own-cost-column=own");
    options.supply(Source::bytes("theirs", "u,v,cost\na,b,€9\n".into()));
    let error = Network::parse(b"u,v,own\na,b,$1\n", &options).unwrap_err().to_string();
    assert!(error.starts_with("theirs: amounts in $ and amounts in €"), "{error}");
    let network = Network::parse(b"u,v,own\na,b,1\n", &options).unwrap();
    let list = Source::bytes("list", "u,v,price (£)\na,b,8\n".into());
    assert!(network.price_list(&list, &options).unwrap_err().to_string().contains("currency"));
}

#[test]
fn sorting_moves_no_price_to_a_parallel_edge() {
    let sorted = "link,u,v,color,cost,own\nX,a,b,red,100,\nleased,a,b,blue,,80\nown,a,b,blue,,20\n";
    let prices = "edge,u,v,price,own_cost,link\n1,a,b,99,20,own\n2,a,b,,80,leased\n";
    let network = read_with(sorted, "own-cost-column=own;keep-column=link");
    let list = network.price_list(&Source::bytes("list", prices.into()), &flags("")).unwrap();
    assert_eq!(list.verify(&network.instance).unwrap().profit.to_string(), "79");
    let error = PriceList::parse(prices.as_bytes(), &network.instance, &flags("")).unwrap_err();
    assert!(error.to_string().contains("own cost of the parallel edge 2"), "{error}");
}

#[test]
fn a_workbook_that_is_too_long_is_known_beforehand() {
    assert!(TableFormat::Xlsx.check_rows(1_048_575).is_ok());
    assert!(TableFormat::Xlsx.check_rows(1_048_576).is_err());
    assert!(TableFormat::Csv.check_rows(1_048_576).is_ok());
}

#[test]
fn a_kept_column_that_has_changed_is_no_id() {
    let network = read_with("u,v,km\na,b,7\nb,c,9\n", "rival-fee=1;keep-column=km");
    for given in ["", "replay=true"] {
        let list = Source::bytes("list", "u,v,price,km\na,b,1,9\nb,c,2,8\n".into());
        let prices = network.price_list(&list, &flags(given)).unwrap().prices;
        assert_eq!(
            prices.iter().map(|(_, price)| price.to_string()).collect::<Vec<_>>(),
            ["1", "2"]
        );
    }
}
