//! An explanation as a table with a row for each edge.

use std::io::{self, Write};

use stackmst::{Color, Edge, Explanation, Figure, Finding, Instance};
use stackmst_formats::{Cell, Column, TableFormat, TableWriter};

use super::totals::{Total, totals};

/// The columns. `low` and `high` hold a worth or a loss that is not proven.
const HEADER: [&str; 16] = [
    "edge",
    "u",
    "v",
    "color",
    "cost",
    "own_cost",
    "today",
    "price",
    "rival",
    "rival_name",
    "worth",
    "loss",
    "low",
    "high",
    "reason",
    "advice",
];

pub(crate) fn write(
    out: impl Write,
    instance: &Instance,
    columns: &[Column],
    found: &Explanation,
    format: TableFormat,
) -> io::Result<()> {
    let is_shown = HEADER.map(|name| match name {
        "own_cost" => instance.has_own_costs(),
        "today" => instance.has_today_prices(),
        "low" | "high" => found.stopped.is_some(),
        _ => true,
    });
    let own_names: Vec<String> = columns.iter().map(|column| column.name_beside(&HEADER)).collect();
    let header: Vec<&str> =
        shown(HEADER, is_shown).chain(own_names.iter().map(String::as_str)).collect();
    let mut table = TableWriter::new(out, format, "Edges", &header)?;
    for (edge, &finding) in instance.edges().zip(&found.edges) {
        let words = words(instance, finding);
        let own = columns.iter().map(|column| Cell::Text(column.of(edge.id)));
        table.row(shown(cells(instance, edge, finding, &words), is_shown).chain(own))?;
    }
    if format == TableFormat::Xlsx {
        summary(&mut table, instance, found)?;
    }
    table.finish()
}

fn shown<T>(row: [T; HEADER.len()], is_shown: [bool; HEADER.len()]) -> impl Iterator<Item = T> {
    row.into_iter().zip(is_shown).filter_map(|(cell, is_shown)| is_shown.then_some(cell))
}

/// The name of a sold edge's rival, or the advice on an unsold one.
fn words(instance: &Instance, finding: Finding) -> String {
    match finding {
        Finding::Sold { rival: Some(rival), .. } => {
            let edge = instance.edge(rival);
            format!("{} - {}", instance.name(edge.u), instance.name(edge.v))
        }
        Finding::Sold { rival: None, .. } => "the maximum price".to_owned(),
        Finding::Unsold { reason, .. } => reason.advice(),
        Finding::Red { .. } => String::new(),
    }
}

fn cells<'a>(
    instance: &'a Instance,
    edge: Edge,
    finding: Finding,
    words: &'a str,
) -> [Cell<'a>; HEADER.len()] {
    let (color, cost, own_cost) = match edge.color {
        Color::Red(cost) => ("red", Some(cost), None),
        Color::Blue => ("blue", None, Some(instance.own_cost(edge.id))),
    };
    let ([mut price, mut rival, mut rival_name], [mut reason, mut advice]) =
        ([Cell::Empty; 3], [Cell::Empty; 2]);
    match finding {
        Finding::Sold { price: own, rival: id, .. } => {
            (price, rival_name) = (Cell::Amount(own), Cell::Text(words));
            rival = id.map_or(Cell::Empty, |id| Cell::Whole(id.index()));
        }
        Finding::Unsold { reason: own, .. } => {
            (reason, advice) = (Cell::Text(own.name()), Cell::Text(words))
        }
        Finding::Red { .. } => {}
    }
    let open = finding.worth().or(finding.loss()).filter(|figure| figure.exact().is_none());
    [
        Cell::Whole(edge.id.index()),
        Cell::Text(instance.name(edge.u)),
        Cell::Text(instance.name(edge.v)),
        Cell::Text(color),
        cost.into(),
        own_cost.into(),
        instance.today_price(edge.id).into(),
        price,
        rival,
        rival_name,
        finding.worth().and_then(Figure::exact).into(),
        finding.loss().and_then(Figure::exact).into(),
        open.map(|figure| figure.low).into(),
        open.map(|figure| figure.high).into(),
        reason,
        advice,
    ]
}

fn summary(
    table: &mut TableWriter<impl Write>,
    instance: &Instance,
    found: &Explanation,
) -> io::Result<()> {
    table.next_sheet("Summary", &["figure", "value"])?;
    totals(instance, found)?.into_iter().try_for_each(|(key, total)| match total {
        Total::Word(None) => Ok(()),
        Total::Word(Some(word)) => table.row([Cell::Text(key), Cell::Text(&word)]),
        Total::Amount(amount) => table.row([Cell::Text(key), Cell::Decimal(&amount.to_string())]),
        Total::Figure(figure) => table.row([Cell::Text(key), Cell::Decimal(&figure.to_string())]),
    })
}
