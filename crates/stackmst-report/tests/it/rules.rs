use stackmst::{Finding, Settings, budget_curve, explain, fragility, solve};
use stackmst_graph::{Attribute, Cost, EdgeId, Instance, InstanceBuilder, Rules};
use stackmst_report::Report;

use crate::content::assert_says;

/// A red path with these costs. Blue edge 2i + 1 runs beside red edge 2i.
pub(crate) fn path(costs: &[u64]) -> Instance {
    let mut builder = InstanceBuilder::new();
    for (place, &cost) in costs.iter().enumerate() {
        let [u, v] = [place, place + 1].map(|site| format!("s{site}"));
        builder.red(&u, &v, cost.into()).unwrap();
        builder.blue(&u, &v).unwrap();
    }
    builder.build().unwrap()
}

pub(crate) fn give(instance: &mut Instance, attribute: Attribute, amounts: &[(u32, u64)]) {
    let amounts = amounts.iter().map(|&(edge, amount)| (EdgeId::new(edge), amount.into()));
    instance.set_amounts(attribute, amounts).unwrap();
}

#[test]
fn each_price_has_its_id_its_change_and_the_rule_that_binds_it() {
    let mut instance = path(&[100, 200, 300, 417, 500]);
    instance.set_labels((0..10).map(|edge| (EdgeId::new(edge), format!("<L{edge}>")))).unwrap();
    give(&mut instance, Attribute::Cap, &[(3, 150)]);
    give(&mut instance, Attribute::Contract, &[(5, 123)]);
    give(&mut instance, Attribute::Today, &[(1, 120), (9, 400)]);
    let mut rules = Rules::default();
    (rules.price_step, rules.max_rise) = (Some(10.into()), Some(10.into()));
    instance.set_rules(rules).unwrap();
    let report = Report::new(&instance, &solve(&instance, &Settings::default()).unwrap()).unwrap();
    assert_says(
        &report,
        &[
            "&lt;L1&gt;<td>s0<td>s1<td>100<td>120<td>−20<td>Capped by red s0 – s1 (&lt;L0&gt;)",
            "<td>150<td><td><td>Capped by its own price cap",
            "<td>123<td><td><td>A fixed price",
            "<td>410<td><td><td>Capped by the last price step below red s3 – s4",
            "<td>440<td>400<td>+40<td>Capped by the maximum rise",
            "proven optimal under the rules",
            "&lt;L6&gt;: asks 417, which caps 1 price",
        ],
    );
    assert!(!report.html().contains("asks 500"), "the maximum rise binds, and not this rival");
}

#[test]
fn a_list_that_breaks_a_rule_is_still_shown() {
    let mut instance = path(&[100, 200]);
    give(&mut instance, Attribute::Floor, &[(1, 150)]);
    let prices = [(EdgeId::new(1), 90.into()), (EdgeId::new(3), 190.into())];
    assert_says(
        &Report::of_prices(&instance, prices).unwrap(),
        &["<td>90<td>Its rival is red s0 – s1"],
    );
}

#[test]
fn falls_of_all_rivals_show_how_fragile_the_prices_are() {
    let instance = path(&[100, 200, 1000]);
    let prices =
        [(1, 100), (3, 196), (5, 920)].map(|(edge, price)| (EdgeId::new(edge), price.into()));
    let report = Report::of_prices(&instance, prices).unwrap();
    assert_says(&report, &["<td>1%<td>1,116</tr>", "<td>5%<td>920</tr>", "<td>10%<td>0</tr>"]);
    assert!(report.svg().contains(">1,116</text>"));
    let falls = fragility(&instance, prices, &Settings::default(), &[5.into()]).unwrap();
    assert_says(&report.with_fragility(&falls), &["<td>5%<td>920<td>1,235</tr>"]);
}

#[test]
fn unfinished_what_ifs_are_listed_and_counted() {
    let instance = path(&[10, 20, 30, 40, 50, 60, 70, 80]);
    let finished = explain(&instance, &Settings::default(), 10.into()).unwrap();
    let report_with = |open: &[(usize, u64)]| {
        let mut found = finished.clone();
        for &(edge, high) in open {
            let Finding::Red { loss } = &mut found.edges[edge] else { panic!("{edge} is blue") };
            (loss.low, loss.high) = (Cost::ZERO, high.into());
        }
        Report::of_explanation(&instance, &found).unwrap()
    };
    assert!(!report_with(&[]).html().contains("unfinished"));

    let one = report_with(&[(0, 99)]);
    let caveat = "A limit left 1 what-if unfinished, as ranges.";
    assert_says(&one, &["s0 – s1</span><strong>0 to 99<", caveat, "not listed is at most 4."]);
    assert!(one.svg().contains(caveat));

    let most = report_with(&[(0, 91), (2, 92), (4, 93), (6, 94), (8, 95), (10, 96)]);
    assert_says(&most, &["6 what-ifs", "s7 – s8</span><strong>8<", "not listed is at most 92."]);
}

#[test]
fn an_explanation_says_what_each_rule_costs() {
    let mut instance = path(&[100, 200]);
    give(&mut instance, Attribute::Cap, &[(3, 150)]);
    give(&mut instance, Attribute::Floor, &[(1, 120)]);
    let found = explain(&instance, &Settings::default(), 10.into()).unwrap();
    assert_says(
        &Report::of_explanation(&instance, &found).unwrap(),
        &["<td>The caps<td>50</tr>", "<td>The floors<td>100</tr>", "allow no price up to 100"],
    );
}

#[test]
fn a_budget_shows_what_is_spent_and_what_more_would_earn() {
    let mut instance = path(&[100, 200, 300]);
    give(&mut instance, Attribute::BuildCost, &[(3, 1000), (5, 3000)]);
    let mut rules = Rules::default();
    rules.budget = Some(2500.into());
    instance.set_rules(rules).unwrap();
    let settings = Settings::default();
    let report = Report::new(&instance, &solve(&instance, &settings).unwrap()).unwrap();
    let report = report.with_budget_curve(&budget_curve(&instance, &settings).unwrap());
    assert_says(&report, &[r#"on building<dd class="value">1,000<"#, "of a budget of 2,500"]);
    assert_says(&report, &["<td>1,000<td>300<td>20.0%", "<td>4,000<td>600<td>10.0%"]);
    assert_says(&report, &["More than 4,000 earns nothing more."]);

    let svg = report.svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let circles = document.descendants().filter(|node| node.has_tag_name("circle"));
    let number = |dot: roxmltree::Node, name| dot.attribute(name).unwrap().parse::<f64>().unwrap();
    let dots: Vec<[f64; 2]> = circles.map(|dot| [number(dot, "cx"), number(dot, "cy")]).collect();
    let [start, middle, end, plan] = dots[..] else { panic!("{dots:?}") };
    let share = |axis: usize| (middle[axis] - start[axis]) / (end[axis] - start[axis]);
    assert!((share(0) - 0.25).abs() < 0.01 && (share(1) - 0.4).abs() < 0.01 && plan == middle);
    assert!(svg.contains(">2,000</text>"), "the axis has round steps");
}
