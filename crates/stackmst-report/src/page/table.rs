//! The page's table of blue edges. A column appears only if the instance has its figures.

use std::fmt::{self, Formatter};

use stackmst_graph::{Attribute, Cost, Edge, EdgeId, Profit};

use super::why::why;
use crate::facts::Facts;
use crate::money::{grouped, signed};
use crate::text::{Escaped, Isolated};

/// A column of amounts.
struct Column {
    heading: &'static str,
    cell: fn(&Facts, EdgeId) -> Option<String>,
}

const PRICE: Column =
    Column { heading: "Price", cell: |facts, edge| facts.fate(edge).price.map(grouped) };
const TODAY: Column =
    Column { heading: "Today", cell: |facts, edge| facts.instance.today_price(edge).map(grouped) };
const CHANGE: Column =
    Column { heading: "Change", cell: |facts, edge| facts.change(edge).map(signed) };
const BUILD_COST: Column = Column {
    heading: "To build",
    cell: |facts, edge| {
        Some(facts.instance.build_cost(edge)).filter(|&own| own > Cost::ZERO).map(grouped)
    },
};
const OWN_COST: Column = Column {
    heading: "Own cost",
    cell: |facts, edge| Some(grouped(facts.instance.own_cost(edge))),
};
const MARGIN: Column =
    Column { heading: "Margin", cell: |facts, edge| facts.margin(edge).map(grouped) };
const WORTH: Column = Column { heading: "Worth", cell: worth };

/// An edge that must be on offer may be worth less than nothing.
fn worth(facts: &Facts, edge: EdgeId) -> Option<String> {
    let fate = facts.fate(edge);
    let stake = fate.stake?;
    let (mut low, mut high) = (Profit::from(stake.low), Profit::from(stake.high));
    if let Some(burden) = fate.burden {
        let Some(cost) = burden.cost else { return Some(format!("{} or less", grouped(high))) };
        low = low.checked_sub(cost.high.into())?;
        high = high.checked_sub(cost.low.into())?;
    }
    Some(if low == high { grouped(low) } else { format!("{} to {}", grouped(low), grouped(high)) })
}

pub(super) fn write(f: &mut Formatter, facts: &Facts) -> fmt::Result {
    let instance = facts.instance;
    let mut columns = vec![PRICE];
    columns.extend(instance.has_today_prices().then_some([TODAY, CHANGE]).into_iter().flatten());
    columns.extend(instance.has_own_costs().then_some([OWN_COST, MARGIN]).into_iter().flatten());
    columns.extend(instance.has(Attribute::BuildCost).then_some(BUILD_COST));
    columns.extend(facts.cut.map(|_| WORTH));
    let worth = facts.cut.map(|_| " A link's worth is what is lost without it, after repricing.");
    let principle = match facts.bills.is_empty() {
        true => {
            "A price can rise until its rival, the cheapest red link that could take its place, is the better buy."
        }
        false => {
            "Every customer sees these prices. A higher one earns more from some, and loses others."
        }
    };
    let (first, sought) = match instance.has_labels() {
        true => ("<th><button>Id</button>", "Find a site or an id"),
        false => (r#"<th class="number"><button>No.</button>"#, "Find a site"),
    };
    writeln!(
        f,
        r#"<div class="heading"><h2>Prices</h2><input id="filter" type="search" placeholder="{sought}" aria-label="{sought}"></div>
<p class="note">{principle}{}</p>
<div class="wide"><table id="prices">
<thead><tr>
{first}<th><button>From</button><th><button>To</button>"#,
        worth.unwrap_or_default()
    )?;
    for (place, column) in columns.iter().enumerate() {
        let sorted = if place == 0 { r#" aria-sort="descending""# } else { "" };
        let heading = facts.currency.heading(column.heading);
        writeln!(f, r#"<th class="number"{sorted}><button>{}</button>"#, Escaped(&heading))?;
    }
    writeln!(f, "<th><button>Why</button>\n</thead>\n<tbody>")?;
    let mut edges: Vec<Edge> = instance.blue_edges().collect();
    edges.sort_by_key(|edge| std::cmp::Reverse(facts.fate(edge.id).price));
    for edge in edges {
        let fate = facts.fate(edge.id);
        write!(f, r#"<tr data-edge="{}""#, edge.id)?;
        if let Some(rival) = fate.cap.and_then(|cap| cap.rival) {
            write!(f, r#" data-rival="{rival}""#)?;
        }
        let [u, v] = facts.ends(edge.id).map(Isolated);
        let class = if fate.bought { "" } else { r#" class="unsold""# };
        match instance.has_labels() {
            true => write!(
                f,
                r#"{class}><td class="id">{}"#,
                Isolated(instance.label(edge.id).unwrap_or_default())
            ),
            false => write!(f, "{class}><td>{}", edge.id),
        }?;
        write!(f, "<td>{u}<td>{v}")?;
        for column in &columns {
            write!(f, "<td>{}", (column.cell)(facts, edge.id).unwrap_or_default())?;
        }
        writeln!(f, "<td>{}</tr>", why(facts, edge))?;
    }
    writeln!(f, "</tbody>\n</table></div>")
}
