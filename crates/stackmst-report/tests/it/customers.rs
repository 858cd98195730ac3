use stackmst_graph::market::{Alone, Customer, Market};
use stackmst_graph::{EdgeId, Price, Solution, Status, Ties};
use stackmst_report::{Content, Report, ReportError};

use crate::content::assert_says;
use crate::rules::path;

#[test]
fn a_market_shows_each_bill_and_tree_and_the_cost_of_one_list() {
    let instance = path(&[100, 200]);
    let (mut bank, mut school) = (Customer::new("<Bank>"), Customer::new("School"));
    (bank.weight, school.discount) = (3.into(), 20.into());
    school.sites = ["s0", "s1"].map(|name| instance.find_vertex(name).unwrap()).into();
    let market = Market::new(&instance, vec![bank, school]).unwrap();
    let offers = [(EdgeId::new(1), 100.into()), (EdgeId::new(3), 200.into())];
    let prices = offers.map(|(edge, price)| Price::new(edge, Some(price)));
    let mut solution = Solution::new(Status::Optimal, 900.into(), 900.into(), prices.into());
    solution.customers = market.follow(&instance, offers, Ties::Leader).unwrap().customers;
    for (bill, alone) in solution.customers.iter_mut().zip([300, 80]) {
        bill.alone = Some(Alone::new(alone.into(), alone.into()));
    }

    let report = Report::of(&instance, Some(&market), Content::Solution(&solution)).unwrap();
    assert_says(
        &report,
        &[
            "2 customers read one price list",
            r#"The cost of having one list<dd class="value">80<"#,
            "a list for each earns 980",
            r#"data-blue="1 3" data-red="" title="Show its links">&lt;Bank&gt;</button><td>3<td>2 of 2<td>0<td>300<td>300"#,
            r#"data-blue="" data-red="0" title="Show its links">School</button><td>1<td>0 of 1<td>80<td>0<td>80"#,
            "s1 – s2</span><strong>600<",
            "Bought by &lt;Bank&gt;</tr>",
        ],
    );
    assert!(report.svg().contains(">School</text>"));
    assert!(matches!(Report::new(&instance, &solution), Err(ReportError::WrongRevenue { .. })));
}
