use stackmst_formats::{PriceList, ReadErrorKind, ReadOptions, SolutionFormat, write_solution};
use stackmst_graph::{Cost, EdgeId, Instance, Price, Solution, Status, Stop};

use crate::workbooks::{rows, workbook};
use crate::{flags, read, read_with};

/// A file as the first release wrote it. Later versions must read it as it is.
const FORMAT_1: &str = include_str!("../data/format-1.json");

fn instance() -> Instance {
    read("u,v,color,cost\na,b,red,12.5\na,b,blue,\na,b,blue,\nb,=A1,red,30\nb,=A1,blue,\n").instance
}

/// The revenue, or the kind of failure with its message.
fn verdict(bytes: impl AsRef<[u8]>) -> String {
    let mut instance = instance();
    match PriceList::parse(bytes.as_ref(), &instance, &ReadOptions::default()) {
        Err(error) if error.kind() == ReadErrorKind::Mismatch => format!("mismatch: {error}"),
        Err(error) => format!("invalid: {error}"),
        Ok(list) => {
            instance.set_max_price(list.max_price).unwrap();
            list.verify(&instance).map_or_else(
                |cause| format!("rejected: {cause}"),
                |reply| reply.revenue.to_string(),
            )
        }
    }
}

#[test]
fn format_1_stays_readable_and_later_ones_are_refused() {
    let list = PriceList::parse(FORMAT_1.as_bytes(), &instance(), &ReadOptions::default()).unwrap();
    let cost = |text: &str| text.parse::<Cost>().ok();
    assert_eq!(list.prices, [(EdgeId::new(1), cost("12.5").unwrap())]);
    assert_eq!([list.revenue, list.upper_bound, list.max_price], ["12.5", "32.5", "20"].map(cost));
    assert_eq!(list.status, Some(Status::Feasible(Stop::TimeLimit)));
    assert_eq!(verdict(FORMAT_1), "12.5");
    assert!(
        verdict(r#"{"format": 4, "prices": {}}"#)
            .contains("has format 4, and this version reads only formats up to 3")
    );
}

#[test]
fn a_price_list_keeps_formulas_as_text_and_records_the_cap() {
    let mut instance = instance();
    instance.set_max_price(Some(20.into())).unwrap();
    let prices =
        vec![Price::new(EdgeId::new(1), None), Price::new(EdgeId::new(4), Some(20.into()))];
    let mut text = Vec::new();
    let solution = Solution::new(Status::Optimal, 20.into(), 20.into(), prices);
    write_solution(&mut text, &instance, &solution, SolutionFormat::Csv).unwrap();
    assert_eq!(
        str::from_utf8(&text).unwrap(),
        "edge,u,v,price,bought,max_price\n1,a,b,,false,20\n4,b,'=A1,20,true,20\n"
    );
    assert_eq!(verdict(text), "20");
}

#[test]
fn typed_lists_are_replayed() {
    for (text, revenue) in [
        ("u,v,price\nb,a,10\n=A1,b,31\n", "10"),
        ("From;To;Price\na;b;12,5\na;b;3\n", "3"),
        ("edge,price\n4.0,30\n1,\n", "30"),
        ("edge,u,v,price\n,a,b,5\n1,,,7\n", "5"),
        ("u,v,price\n", "0"),
        (r#"[{"u": "a", "v": "b", "price": 0.1}, {"edge": 4, "price": "0.2"}]"#, "0.3"),
        // The follower is free to take either of two equal offers.
        ("edge,price,bought\n1,5,no\n2,5,yes\n", "5"),
    ] {
        assert_eq!(verdict(text), revenue, "{text}");
    }
    assert_eq!(verdict(workbook(&[rows("u;v;price\na;b;1.234")])), "1.234");
}

#[test]
fn false_claims_and_strange_edges_are_named() {
    let changed = |from: &str, to: &str| FORMAT_1.replace(from, to);
    for (text, expected) in [
        (
            changed("\"revenue\": 12.5", "\"revenue\": 12.6"),
            "rejected: the file claims a revenue of 12.6",
        ),
        (
            changed("\"max_price\": 20", "\"max_price\": 12"),
            "rejected: the file claims a revenue of 12.5, but the follower pays 0",
        ),
        (changed("32.5", "12"), "rejected: the upper bound 12 is below"),
        (changed("feasible", "optimal"), "rejected: the status is optimal, but the upper bound"),
        (
            changed("feasible", "optimal").replace("32.5", "12.5"),
            "rejected: the status is optimal, but the run stopped",
        ),
        (changed("true", "false"), "rejected: edge 1 (\"a\" - \"b\") is marked not bought"),
        (changed("false", "true"), "rejected: edge 2 (\"a\" - \"b\") is marked bought"),
        ("edge,price,bought\n1,5,no\n2,6,yes\n".into(), "rejected: edge 1"),
        ("edge,price,bought\n1,0,no\n".into(), "rejected: edge 1"),
        (changed("=A1", "c"), "mismatch: line 11: entry 2: edge 4 joins \"b\" and \"=A1\", not"),
        (changed("\"edge\": 2", "\"edge\": 1"), "mismatch: line 10: edge 1 is listed twice"),
        ("edge,price\n0,1\n".into(), "mismatch: line 2: edge 0 is red"),
        ("edge,price\n5,1\n".into(), "mismatch: line 2: the instance has no edge 5"),
        ("u,v,price\na,z,1\n".into(), "mismatch: line 2: the instance has no vertex \"z\""),
        ("u,v,price\na,=A1,1\n".into(), "mismatch: line 2: no blue edge joins"),
        ("u,v,price\na,b,1\na,b,1\na,b,1\n".into(), "mismatch: line 4: no further blue edge"),
        ("u,v,price\na,b,-1\n".into(), "invalid: line 2: the price \"-1\" is negative"),
        ("u,v,cost\na,b,1\n".into(), "invalid: line 1: the header has no \"price\""),
        (changed("feasible", "great"), "invalid: the status \"great\""),
    ] {
        let verdict = verdict(&text);
        assert!(verdict.starts_with(expected), "wanted {expected:?} in: {verdict}");
    }
}

#[test]
fn no_bound_holds_where_revenue_is_unbounded() {
    let instance = read("u,v,color,cost\na,b,blue,\n").instance;
    let verify = |claim: &str| {
        let text = format!(r#"{{{claim} "prices": [{{"edge": 0, "price": 5}}]}}"#);
        PriceList::parse(text.as_bytes(), &instance, &ReadOptions::default())
            .unwrap()
            .verify(&instance)
    };
    assert_eq!(verify("").unwrap().revenue, 5.into());
    assert!(verify(r#""status": "optimal","#).unwrap_err().to_string().contains("unbounded"));
}

#[test]
fn an_accent_may_be_one_character_or_two() {
    let instance = read("u,v,color,cost\n\u{e9},o\u{308},red,2\n\u{e9},o\u{308},blue,\n").instance;
    for edge in ["1", ""] {
        let text = format!("edge,u,v,price\n{edge},e\u{301},\u{f6},2\n");
        let list = PriceList::parse(text.as_bytes(), &instance, &ReadOptions::default()).unwrap();
        assert_eq!(list.prices, [(EdgeId::new(1), 2.into())]);
    }
}

#[test]
fn the_table_of_all_edges_is_a_price_list() {
    for text in [
        "u,v,color,cost,price\na,b,red,12.5,\na,b,blue,,12\na,b,blue,,\nb,=A1,red,30,\nb,=A1,blue,,30\n",
        "u,v,color,price\na,b,red,12.5\na,b,blue,12\nb,=A1,red,30\nb,=A1,blue,30\n",
        "u,v,price\na,b,\na,b,12\na,b,\nb,=A1,30\nb,=A1,\n",
        "edge,price\n0,\n1,12\n3,\n4,30\n",
    ] {
        assert_eq!(verdict(text), "42", "{text}");
    }
    let text = "A;B;Owner;Fee;Offer\na;b;Them;5;1\na;b;Us;;4\n";
    let given = "u-column=A;v-column=B;color-column=Owner;cost-column=Fee;blue=Us;others-red=true;price-column=Offer";
    let list = PriceList::parse(text.as_bytes(), &read_with(text, given).instance, &flags(given));
    assert_eq!(list.unwrap().prices, [(EdgeId::new(1), 4.into())]);
    assert!(verdict("u,v,price\n\"#1\",b,3\n").contains("no vertex \"#1\""));
    assert_eq!(verdict("u,v,price\n#a,b,3\n"), "0");
}

#[test]
fn an_old_solution_is_replayed_by_names() {
    let old = FORMAT_1.replace("\"=A1\", \"price\": null", "\"=A1\", \"price\": 3");
    let changed = read("u,v,color,cost\nc,a,blue,\nc,a,red,1\nb,a,red,10\nb,a,blue,\n").instance;
    assert!(PriceList::parse(old.as_bytes(), &changed, &flags("")).is_err());
    let list = PriceList::parse(old.as_bytes(), &changed, &flags("replay=true")).unwrap();
    assert_eq!(list.prices, [(EdgeId::new(3), "12.5".parse().unwrap())]);
    assert_eq!(list.verify(&changed).unwrap().revenue, 0.into());
    assert!(list.notes[0].contains("gone: 1") && list.notes[1].contains("not for sale: 1"));
}

#[test]
fn kept_columns_follow_the_released_ones() {
    let text = "Link ID,u,v,color,cost,Price\nR1,a,b,red,5,\n=L1,a,b,blue,,low\n";
    let network = read_with(text, "keep-column=link id;keep-column=Price");
    let solution = Solution::new(
        Status::Optimal,
        5.into(),
        5.into(),
        vec![Price::new(EdgeId::new(1), Some(5.into()))],
    );
    let mut bytes = Vec::new();
    network.write_solution(&mut bytes, &solution, SolutionFormat::Csv).unwrap();
    assert_eq!(
        str::from_utf8(&bytes),
        Ok("edge,u,v,price,bought,Link ID,input Price\n1,a,b,5,true,'=L1,low\n")
    );
    for &format in stackmst_formats::Format::ALL {
        let mut bytes = Vec::new();
        network.write(&mut bytes, format).unwrap();
        assert_eq!(
            read_with(&bytes, "keep-column=Link ID").columns[0].cells,
            ["R1", "=L1"],
            "{format}"
        );
    }
}
