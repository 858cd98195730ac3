//! The customers of a solution: in JSON, and as sheets of a workbook.

use std::io::{self, Write};

use serde_json::Value;
use stackmst_graph::market::Bill;
use stackmst_graph::{Color, Cost, EdgeId, Profit};

use super::subject::Subject;
use crate::error::quote;
use crate::{Cell, TableFormat, TableWriter};

/// What a file says about one customer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) customer: String,
    pub(super) weight: Option<Cost>,
    pub(super) revenue: Option<Cost>,
    pub(super) profit: Option<Profit>,
    /// By rising id.
    pub(super) bought: Option<Vec<EdgeId>>,
}

impl Claim {
    /// What is wrong with it, if `bill` is the truth.
    pub(super) fn fault(&self, bill: &Bill) -> Option<String> {
        let name = quote(&self.customer);
        let figures = [
            ("weight", self.weight.map(Profit::from), bill.weight.into()),
            ("revenue", self.revenue.map(Profit::from), bill.revenue.into()),
            ("profit", self.profit, bill.profit),
        ];
        let wrong = figures.into_iter().find_map(|(noun, claim, fact)| {
            let claim = claim.filter(|&claim| claim != fact)?;
            Some(format!("the file claims a {noun} of {claim} for {name}, but it is {fact}"))
        });
        let bought = self.bought.as_ref().filter(|&bought| *bought != bill.bought);
        wrong.or(bought.map(|_| format!("{name} buys other edges than the file claims")))
    }
}

/// Writes the member `customers`, if there are any.
pub(super) fn write_json(out: &mut impl Write, bills: &[Bill]) -> io::Result<()> {
    for (at, Bill { customer, weight, revenue, profit, bought, .. }) in bills.iter().enumerate() {
        let bought: Vec<usize> = bought.iter().map(|edge| edge.index()).collect();
        write!(
            out,
            "{}\n    {{\"customer\": {}, \"weight\": {weight}, \"revenue\": {revenue}, \"profit\": {profit}, \"bought\": {bought:?}}}",
            if at == 0 { "  \"customers\": [" } else { "," },
            Value::from(customer.as_str())
        )?;
    }
    if bills.is_empty() { Ok(()) } else { out.write_all(b"\n  ],\n") }
}

/// Adds a sheet of the bills and one of the trees, if there are customers.
pub(super) fn write_sheets(
    table: &mut TableWriter<impl Write>,
    subject: &Subject,
) -> io::Result<()> {
    let (instance, bills) = (subject.instance, &subject.solution.customers);
    if bills.is_empty() {
        return Ok(());
    }
    let header = [
        "customer",
        "weight",
        "links bought",
        "revenue",
        "profit",
        "paid to rivals",
        "profit under its own list",
        "at most",
    ];
    table.next_sheet("Bills", &header)?;
    for bill in bills {
        let weight = bill.weight.to_string();
        table.row([
            Cell::Text(&bill.customer),
            Cell::Decimal(&weight),
            Cell::Whole(bill.bought.len()),
            Cell::Amount(bill.revenue),
            Cell::Gain(bill.profit),
            Cell::Amount(bill.red_cost),
            bill.alone.map(|alone| alone.low).into(),
            bill.alone.map(|alone| alone.high).into(),
        ])?;
    }

    let mut prices = vec![None; instance.edge_count()];
    subject.solution.offers().for_each(|(edge, price)| prices[edge.index()] = Some(price));
    // No column is called `price`, so that the workbook still reads as one price list.
    let ours = ["customer", "edge", "id", "u", "v", "color", "listed at"];
    let header = subject.header(
        &ours.into_iter().filter(|&name| name != "id" || instance.has_labels()).collect::<Vec<_>>(),
        TableFormat::Xlsx,
    );
    table.next_sheet("Trees", &header.iter().map(String::as_str).collect::<Vec<_>>())?;
    let owners = subject.network.and_then(|network| network.owners.as_ref());
    for bill in bills {
        for edge in bill.bought.iter().chain(&bill.red).map(|&edge| instance.edge(edge)) {
            let (color, amount) = match edge.color {
                Color::Blue => ("blue", prices[edge.id.index()]),
                Color::Red(cost) => ("red", Some(cost)),
            };
            let id = instance.has_labels().then(|| instance.label(edge.id).unwrap_or(""));
            let owner = owners.and_then(|owners| owners.of(edge.id)).unwrap_or(color);
            let texts = id.into_iter().chain([instance.name(edge.u), instance.name(edge.v), owner]);
            let first = [Cell::Text(&bill.customer), Cell::Whole(edge.id.index())];
            table.row(first.into_iter().chain(texts.map(Cell::Text)).chain([amount.into()]))?;
        }
    }
    Ok(())
}
