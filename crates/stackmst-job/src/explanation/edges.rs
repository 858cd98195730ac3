//! What an explanation says of each edge.

use stackmst::{Color, Edge, Explanation, Finding, Instance, Price};

use crate::range::Range;
use crate::records::{Record, Value};
use crate::text::{ends, no_rival};

/// The columns that a table can have. `low` and `high` hold a worth or a loss that is not proven.
#[rustfmt::skip]
const COLUMNS: [&str; 20] = [
    "edge", "id", "u", "v", "color", "cost", "own_cost", "today", "price", "bought", "binding",
    "rival", "rival_id", "rival_name", "worth", "loss", "low", "high", "reason", "advice",
];

/// Those that it has.
pub(super) fn columns(instance: &Instance, found: &Explanation) -> Vec<&'static str> {
    let is_shown = |name: &&str| match *name {
        "id" | "rival_id" => instance.has_labels(),
        "own_cost" => instance.has_own_costs(),
        "today" => instance.has_today_prices(),
        "bought" | "binding" => instance.has_price_rules() || !found.solution.customers.is_empty(),
        "low" | "high" => found.stopped.is_some(),
        _ => true,
    };
    COLUMNS.into_iter().filter(is_shown).collect()
}

/// Each edge with the keys that apply to it, as JSON has them.
pub(super) fn records<'a>(
    instance: &'a Instance,
    found: &'a Explanation,
) -> impl Iterator<Item = Record> + 'a {
    let is_ruled = columns(instance, found).contains(&"bought");
    let mut prices = found.solution.prices.iter();
    instance.edges().zip(&found.edges).map(move |(edge, &finding)| {
        let mut record = as_read(instance, edge);
        if let Some(&Price { price, binding, .. }) = edge.is_blue().then(|| prices.next()).flatten()
        {
            record.push(("price", price.into()));
            if is_ruled {
                record.push(("bought", Value::Flag(matches!(finding, Finding::Sold { .. }))));
                record.push(("binding", binding.map(|own| own.name()).into()));
            }
        }
        let stake = Range::at_stake(found, edge.id).into();
        match finding {
            Finding::Red { .. } => record.push(("loss", stake)),
            Finding::Sold { rival, .. } => {
                record.push(("rival", rival.into()));
                record.extend(
                    rival.and_then(|own| instance.label(own)).map(|id| ("rival_id", id.into())),
                );
                record.push(("worth", stake));
            }
            Finding::Unsold { reason, .. } => record.extend([
                ("rival", Value::Empty),
                ("worth", stake),
                ("reason", reason.name().into()),
                ("advice", reason.advice().into()),
            ]),
        }
        record
    })
}

fn as_read(instance: &Instance, edge: Edge) -> Record {
    let mut record = vec![("edge", edge.id.into())];
    record.extend(instance.label(edge.id).map(|id| ("id", id.into())));
    record.extend([("u", instance.name(edge.u).into()), ("v", instance.name(edge.v).into())]);
    match edge.color {
        Color::Red(cost) => record.extend([("color", "red".into()), ("cost", cost.into())]),
        Color::Blue => record.push(("color", "blue".into())),
    }
    let has_own_cost = edge.is_blue() && instance.has_own_costs();
    record.extend(has_own_cost.then(|| ("own_cost", instance.own_cost(edge.id).into())));
    record.extend(instance.today_price(edge.id).map(|price| ("today", price.into())));
    record
}

/// An edge's cell in a column. A table names the rival too, and gives a range two columns.
pub(super) fn cell(instance: &Instance, record: &Record, finding: Finding, column: &str) -> Value {
    let find = |name| record.iter().find(|(key, _)| *key == name).map(|(_, value)| value);
    match (column, finding, find("worth").or(find("loss"))) {
        ("rival_name", Finding::Sold { rival, .. }, _) => {
            rival.map_or(no_rival(instance).into(), |own| ends(instance, own)).into()
        }
        ("worth" | "loss", _, Some(Value::Range(_))) => Value::Empty,
        ("low", _, Some(Value::Range(open))) => open.low.into(),
        ("high", _, Some(Value::Range(open))) => open.high.into(),
        _ => find(column).cloned().into(),
    }
}
