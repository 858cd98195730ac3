//! The small tables below the drawing. Each answers one question, and is left out if that does not
//! arise.

use stackmst::{CurvePoint, Rule, RuleCost};
use stackmst_graph::market::Bill;
use stackmst_graph::{Cost, EdgeId};

use crate::cards::estimate;
use crate::facts::{Facts, Fall};
use crate::money::{grouped, grouped_count};
use crate::plot::Plot;
use crate::point::Point;

const MOST_COLUMNS_IN_HALF_A_ROW: usize = 3;

pub(crate) struct Panel {
    pub(crate) heading: &'static str,
    /// Short lines on what the table says.
    pub(crate) notes: Vec<String>,
    /// The first column has words, and the others amounts.
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Row>,
    /// It stands before the table.
    pub(crate) plot: Option<Plot>,
}

impl Panel {
    /// Whether it needs a row of its own.
    pub(crate) fn is_wide(&self) -> bool {
        self.plot.is_some() || self.headings.len() > MOST_COLUMNS_IN_HALF_A_ROW
    }
}

pub(crate) struct Row {
    pub(crate) cells: Vec<String>,
    /// The blue and the red edges that the page marks when the row is chosen.
    pub(crate) tree: Option<[Vec<EdgeId>; 2]>,
}

impl FromIterator<String> for Row {
    fn from_iter<Cells: IntoIterator<Item = String>>(cells: Cells) -> Row {
        Row { cells: cells.into_iter().collect(), tree: None }
    }
}

pub(crate) fn panels(facts: &Facts) -> Vec<Panel> {
    let all = [Some(bills(facts)), curve(facts), Some(fragility(facts)), Some(rule_costs(facts))];
    all.into_iter().flatten().filter(|panel| !panel.rows.is_empty()).collect()
}

fn fragility(facts: &Facts) -> Panel {
    let is_solved = facts.falls.iter().any(|fall| fall.best.is_some());
    let row = |&Fall { percent, kept, best }: &Fall| {
        let best = best.map(|best| estimate(&facts.currency, best));
        [format!("{percent}%"), facts.currency.show(kept)].into_iter().chain(best).collect()
    };
    let headings = ["All rivals fall by", "These prices earn", "The best list for that margin"];
    Panel {
        heading: "If the competition gets cheaper",
        notes: vec!["A safety margin in percent keeps every sale through such a fall.".to_owned()],
        headings: headings[..if is_solved { 3 } else { 2 }].iter().map(|&own| own.into()).collect(),
        rows: facts.falls.iter().filter(|_| facts.sales().next().is_some()).map(row).collect(),
        plot: None,
    }
}

fn bills(facts: &Facts) -> Panel {
    let money = &facts.currency;
    let has_profit = facts.instance.has_own_costs();
    let has_alone = facts.bills.len() > 1 && facts.bills.iter().all(|bill| bill.alone.is_some());
    let row = |bill: &Bill| {
        let links = [bill.bought.len(), bill.bought.len() + bill.red.len()].map(grouped_count);
        let mut cells = vec![bill.customer.clone(), grouped(bill.weight), links.join(" of ")];
        cells.extend([bill.red_cost, bill.revenue].map(|paid| money.show(paid)));
        cells.extend(has_profit.then(|| money.show(bill.profit)));
        cells.extend(bill.alone.filter(|_| has_alone).map(|own| money.range(own.low, own.high)));
        Row { cells, tree: Some([bill.bought.clone(), bill.red.clone()]) }
    };
    let mut headings = vec!["Customer", "Weight", "Links from us", "Pays rivals", "Pays us"];
    headings.extend(has_profit.then_some("Profit"));
    headings.extend(has_alone.then_some("With its own list"));
    Panel {
        heading: "Each customer's bill",
        notes: vec![
            "The amounts are for one purchase; the totals count each by its weight.".to_owned(),
        ],
        headings: headings.into_iter().map(str::to_owned).collect(),
        rows: facts.bills.iter().map(row).collect(),
        plot: None,
    }
}

fn rule_costs(facts: &Facts) -> Panel {
    let row = |&RuleCost { rule, cost, .. }: &RuleCost| {
        let name = match rule {
            Rule::Undercut => "The safety margin",
            Rule::Cap => "The caps",
            Rule::Floor => "The floors",
            Rule::MaxRise => "The maximum rise",
            Rule::Step => "The price step",
            Rule::Menu => "The price menu",
            Rule::MustOffer => "The duty to offer",
            Rule::Contract => "The contracts",
            Rule::Budget => "The budget",
            other => other.name(),
        };
        let cost = cost.map_or("no bound".to_owned(), |cost| estimate(&facts.currency, cost));
        [name.to_owned(), cost].into_iter().collect()
    };
    Panel {
        heading: "What each rule costs",
        notes: vec!["Each alone, while the others stay. These amounts do not add up.".to_owned()],
        headings: ["Rule", "Earned more without it"].map(str::to_owned).into(),
        rows: facts.rule_costs.iter().map(row).collect(),
        plot: None,
    }
}

fn curve(facts: &Facts) -> Option<Panel> {
    let (curve, money) = (facts.curve.as_ref()?, &facts.currency);
    let (points, last) = (&curve.points, curve.points.last()?);
    let row = |(place, point): (usize, &CurvePoint)| {
        let step = |of: fn(&CurvePoint) -> Cost| {
            Some(of(point).to_f64() - of(&points[place.checked_sub(1)?]).to_f64())
        };
        let rate = step(|own| own.profit).zip(step(|own| own.spent));
        let rate = rate.map(|(earned, spent)| format!("{:.1}%", 100.0 * earned / spent));
        let profit = money.range(point.profit, point.upper_bound);
        [money.show(point.spent), profit, rate.unwrap_or_default()].into_iter().collect()
    };
    let end = match curve.stopped {
        None => format!("More than {} earns nothing more.", money.show(last.spent)),
        Some(_) => "A limit came first, so better plans may exist.".to_owned(),
    };
    let plan = Point { x: facts.spent.to_f64(), y: facts.profit.to_f64() };
    Some(Panel {
        heading: "What more capital would earn",
        notes: vec!["Each dot is a plan, with its own best prices.".to_owned(), end],
        headings: ["Spent", "Profit", "Return on the step"].map(str::to_owned).into(),
        rows: points.iter().enumerate().map(row).collect(),
        plot: Some(Plot { points: points.clone(), plan }),
    })
}
