use stackmst_formats::{PriceList, SolutionFormat, write_solution};
use stackmst_graph::{Cost, EdgeId, Instance, Price, Solution, Status};

use crate::{flags, noted, read, read_with, refused_with};

const TABLE: &str = "u,v,color,cost,own_cost\na,b,red,10,\na,b,blue,9,4\nb,c,red,5,\nb,c,blue,,\n";
/// As this release writes it. Later ones must read it as it is.
const FORMAT_2: &str = include_str!("../data/format-2.json");

fn own_costs(instance: &Instance) -> Vec<Cost> {
    instance.blue_edges().map(|edge| instance.own_cost(edge.id)).collect()
}

#[test]
fn own_costs_and_todays_prices_need_their_flags() {
    let plain = read(TABLE);
    assert!(!plain.instance.maximizes_profit() && !plain.instance.has_today_prices());
    noted(&plain, "1 blue edge has a cost, which is not used");
    let both = read_with(TABLE, "own-cost-column=own cost;today-column=cost");
    assert_eq!((own_costs(&both.instance), both.notes.len()), (vec![4.into(), 0.into()], 0));
    assert!(both.instance.today_prices().eq([(EdgeId::new(1), 9.into())]));
    assert_eq!(own_costs(&read_with(TABLE, "own-cost-column=cost").instance), [9.into(), 0.into()]);
}

#[test]
fn a_faulty_own_cost_is_not_zero() {
    for (cell, expected) in
        [("#N/A", "is not a number"), ("-1", "is negative"), ("1e-35", "more than 36 digits")]
    {
        for part in ["line 6: ", expected] {
            refused_with(format!("{TABLE}a,c,blue,,{cell}\n"), "own-cost-column=own_cost", part);
        }
    }
    refused_with(TABLE, "own-cost-column=upkeep", "the header has no \"upkeep\"");
    refused_with(
        r#"[{"u": 0, "v": 1, "color": "blue"}]"#,
        "own-cost-column=upkeep",
        "has no \"upkeep\"",
    );
}

#[test]
fn a_solution_about_profit_has_format_2() {
    let mut instance = read_with(TABLE, "own-cost-column=own_cost").instance;
    instance.set_undercut(Some(1.into())).unwrap();
    let prices =
        [(1, 9), (3, 4)].map(|(edge, price)| Price::new(EdgeId::new(edge), Some(price.into())));
    let solution = Solution::new(Status::Optimal, 13.into(), 9.into(), prices.into())
        .with_profit(Some(Cost::from(9).into()));
    let mut bytes = Vec::new();
    write_solution(&mut bytes, &instance, &solution, SolutionFormat::Json).unwrap();
    let before_stats = |text: &str| text.split_once("\"stats\"").unwrap().0.to_owned();
    assert_eq!(before_stats(str::from_utf8(&bytes).unwrap()), before_stats(FORMAT_2));
}

#[test]
fn claims_about_profit_are_checked() {
    let verdict = |text: &str, given: &str| {
        let mut instance = read_with(TABLE, given).instance;
        let list = PriceList::parse(text.as_bytes(), &instance, &flags("")).unwrap();
        list.adopt_rules(&mut instance).unwrap();
        list.verify(&instance)
            .map_or_else(|cause| cause.to_string(), |reply| reply.profit.to_string())
    };
    assert_eq!([verdict(FORMAT_2, ""), verdict(FORMAT_2, "own-cost-column=own_cost")], ["9", "9"]);
    assert!(
        verdict(FORMAT_2, "own-cost-column=cost").contains("a profit of 9, but the prices earn 4")
    );
    for (from, to, expected) in [
        ("\"profit\": 9", "\"profit\": -9", "claims a profit of -9"),
        ("\"upper_bound\": 9", "\"upper_bound\": 13", "the upper bound 13 is above the profit 9"),
        (
            "\"undercut\": 1",
            "\"undercut\": 1.01",
            "edge 1 (\"a\" - \"b\") is not 1.01 cheaper than its rival",
        ),
        // In format 1 the bound is about revenue, whatever other keys the file has.
        ("\"format\": 2", "\"format\": 1", "the upper bound 9 is below the revenue 13"),
    ] {
        let verdict = verdict(&FORMAT_2.replace(from, to), "");
        assert!(verdict.contains(expected), "{verdict}");
    }
}
