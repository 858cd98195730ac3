use stackmst::{Settings, explain};
use stackmst_formats::{Network, ReadOptions};
use stackmst_graph::{EdgeId, Instance, InstanceBuilder, Price, Solution, Status, Stop};
use stackmst_report::{Report, ReportError};

/// A red path a-b-c of costs 3 and 10. Blue edges 2 and 3 run beside it, and 4 joins its ends.
fn triangle([a, b, c]: [&str; 3]) -> Instance {
    let mut builder = InstanceBuilder::new();
    builder.red(a, b, 3.into()).unwrap();
    builder.red(b, c, 10.into()).unwrap();
    for (u, v) in [(a, b), (b, c), (a, c)] {
        builder.blue(u, v).unwrap();
    }
    builder.build().unwrap()
}

fn solution(status: Status, revenue: u64, bound: u64) -> Solution {
    let prices = [(2, Some(3)), (3, Some(10)), (4, None)];
    let prices = prices.map(|(id, price)| Price::new(EdgeId::new(id), price.map(u64::into)));
    Solution::new(status, revenue.into(), bound.into(), prices.to_vec())
}

pub(crate) fn assert_says(report: &Report, phrases: &[&str]) {
    let page = report.html().replace("<bdi>", "").replace("</bdi>", "");
    for phrase in phrases {
        assert!(page.contains(phrase), "{phrase:?} is not in\n{page}");
    }
}

#[test]
fn a_solution_shows_its_figures_and_rivals() {
    let instance = triangle(["a", "b", "c"]);
    let optimal = Report::new(&instance, &solution(Status::Optimal, 13, 13)).unwrap();
    assert_says(&optimal, &["proven optimal", "+30.0%", "10 on every link earns 10"]);
    assert_says(&optimal, &["<td>10<td>Capped by red b – c (no. 1)", "Not offered"]);
    assert_says(&optimal, &[r#"ties are lost<dd class="value">0<"#, "--undercut"]);
    assert_says(&optimal, &["asks 10, which caps 1 price"]);
    assert!(!optimal.html().contains("Upper bound"), "it would repeat the revenue");
    let stopped = Report::new(&instance, &solution(Status::Feasible(Stop::TimeLimit), 13, 20));
    assert_says(&stopped.unwrap(), &["gap 35.0%, stopped at the time limit"]);
}

#[test]
fn own_prices_may_be_low_or_too_high() {
    let mut instance = triangle(["a", "b", "c"]);
    instance.set_max_price(Some(8.into())).unwrap();
    let prices = [(EdgeId::new(2), 4.into()), (EdgeId::new(3), 6.into())];
    let report = Report::of_prices(&instance, prices).unwrap();
    assert_says(&report, &["−25.0%", "Could rise by 2, up to the maximum price"]);
    assert_says(&report, &["<td>4<td>Not sold: the customer joins its ends"]);
}

#[test]
fn a_business_sees_its_gain_and_margins_in_its_own_words() {
    let mut builder = InstanceBuilder::new();
    builder.red("a", "b", 3000.into()).unwrap();
    let link = builder.blue("a", "b").unwrap();
    builder.own_cost(link, 1500.into()).unwrap();
    builder.today_price(link, 1400.into()).unwrap();
    let mut instance = builder.build().unwrap();
    instance.set_undercut(Some("0.5".parse().unwrap())).unwrap();
    let report = |price: &str| {
        let report = Report::of_prices(&instance, [(link, price.parse().unwrap())]).unwrap();
        report.with_currency("£").with_blue_name("Fibre").with_red_name("Copper")
    };
    let safe = report("2999.5");
    assert_says(
        &safe,
        &[r#"<dl>
<div><dt>Gain over today's prices<dd class="value">+£1,599.50<"#],
    );
    assert_says(&safe, &["they earn −£100 on 1 link", "1 of 1 link sold for £2,999.50"]);
    assert_says(&safe, &["Fibre sets", "the same if ties are lost", "Price (£)"]);
    assert_says(
        &safe,
        &["<td>2,999.5<td>1,400<td>+1,599.5<td>1,500<td>1,499.5<td>Capped by a – b of Copper"],
    );
    assert_says(&report("3000"), &["Within the undercut of", "Profit if ties are lost"]);

    let prices = vec![Price::new(link, Some(2000.into()))];
    let blind = Solution::new(Status::Optimal, 2000.into(), 2000.into(), prices);
    assert!(matches!(Report::new(&instance, &blind), Err(ReportError::WrongProfit { .. })));
}

#[test]
fn an_explanation_adds_worths_losses_and_the_owners_of_the_file() {
    let sheet =
        "u,v,owner,cost (€/year)\na,b,Copper,30\nb,c,Radio,100\na,b,Us,\nb,c,Us,\na,c,Us,\n";
    let mut options = ReadOptions::default();
    let flags = [("color-column", "owner"), ("cost-column", "cost (€/year)"), ("blue", "Us")];
    for (name, value) in flags.into_iter().chain([("others-red", "true")]) {
        options.set(name, value).unwrap();
    }
    let network = Network::parse(sheet.as_bytes(), &options).unwrap();
    let explanation = explain(&network.instance, &Settings::default(), 10.into()).unwrap();
    let report = Report::of_explanation(&network.instance, &explanation).unwrap();
    let report = report.with_details(&network).unwrap();
    assert_says(&report, &["from Copper and Radio. Amounts are in €/year.", "Worth (€)"]);
    assert_says(&report, &["<span>b – c</span><strong>€10</strong>", "Radio asks €100"]);
    assert_says(&report, &[r#"all rivals cut 10%<dd class="value">€117<"#, "€0 if these are kept"]);
    assert_says(&report, &["Withdraw it: sold links already join its ends"]);
}

#[test]
fn names_stay_text_in_the_picture() {
    let names = ["</text><script>1</script>", "\"&amp;' ]]>", "bell\u{7}\u{ffff}"];
    let instance = triangle(names);
    let svg = Report::of_prices(&instance, []).unwrap().with_title("<!-- & -->").svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let titles = document.descendants().filter(|node| node.has_tag_name("title"));
    let titles: Vec<_> = titles.filter_map(|node| node.text()).collect();
    assert_eq!(titles, ["<!-- & -->", names[0], names[1], "bell\u{fffd}\u{fffd}"]);
    assert!(!document.descendants().any(|node| node.has_tag_name("script")));
}

#[test]
fn what_does_not_fit_is_refused() {
    let instance = triangle(["a", "b", "c"]);
    let refusal = |solution| Report::new(&instance, &solution).unwrap_err();
    assert_eq!(
        refusal(solution(Status::Optimal, 14, 14)),
        ReportError::WrongRevenue { claimed: 14.into(), earned: 13.into() }
    );
    assert_eq!(refusal(solution(Status::Optimal, 13, 14)), ReportError::WrongBound(14.into()));
    let low_bound = solution(Status::Feasible(Stop::Gap), 13, 12);
    assert_eq!(refusal(low_bound), ReportError::WrongBound(12.into()));
    for coordinates in [&[[0.0; 2]; 2][..], &[[f64::NAN; 2]; 3]] {
        let report = Report::of_prices(&instance, []).unwrap().with_coordinates(coordinates);
        assert_eq!(report.unwrap_err(), ReportError::Coordinates);
    }

    let mut builder = InstanceBuilder::new();
    for _ in 0..=Report::MAX_EDGES {
        builder.red("a", "b", 1.into()).unwrap();
    }
    let too_large = ReportError::TooLarge { vertices: 2, edges: Report::MAX_EDGES + 1 };
    assert_eq!(Report::of_prices(&builder.build().unwrap(), []).unwrap_err(), too_large);
}
