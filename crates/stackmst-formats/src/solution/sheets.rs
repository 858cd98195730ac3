//! A solution as tables: its prices, and in a workbook its totals too.

use std::io::{self, Write};

use stackmst_graph::market::Bill;
use stackmst_graph::{Attribute, Cost, Price, Profit};

use super::subject::Subject;
use super::{RULES_FORMAT, market, rules};
use crate::write::{amount, attributes};
use crate::{Cell, Column, TableFormat, TableWriter};

pub(super) fn write(out: impl Write, subject: &Subject, format: TableFormat) -> io::Result<()> {
    let mut table = prices(out, subject, format)?;
    if format == TableFormat::Xlsx {
        summary(&mut table, subject)?;
        market::write_sheets(&mut table, subject)?;
    }
    table.finish()
}

/// A price less today's, and that in percent to one decimal.
fn change(price: Option<Cost>, today: Option<Cost>) -> (Cell<'static>, String) {
    let Some((price, today)) = price.zip(today) else { return (Cell::Empty, String::new()) };
    let Some(change) = Profit::from(price).checked_sub(today.into()) else {
        return (Cell::Empty, String::new());
    };
    let percent =
        (today != Cost::ZERO).then(|| format!("{:.1}", 100.0 * change.to_f64() / today.to_f64()));
    (Cell::Gain(change), percent.unwrap_or_default())
}

fn prices<W: Write>(out: W, subject: &Subject, format: TableFormat) -> io::Result<TableWriter<W>> {
    let instance = subject.instance;
    let (most, has_ids, is_ruled) =
        (instance.max_price(), instance.has_labels(), instance.has_price_rules());
    let shows_change = format == TableFormat::Xlsx && instance.has_today_prices();
    let attributes: Vec<Attribute> = attributes(instance).collect();
    let mut ours = vec!["edge"];
    ours.extend(has_ids.then_some("id"));
    ours.extend(["u", "v", "price", "bought"]);
    ours.extend(is_ruled.then_some("binding"));
    ours.extend(most.map(|_| "max_price"));
    ours.extend(attributes.iter().map(|attribute| attribute.name()));
    ours.extend(["change", "change in percent"].into_iter().filter(|_| shows_change));
    let names = subject.header(&ours, format);
    let mut header: Vec<&str> = names.iter().map(String::as_str).collect();
    // A kept column that the table has already, as its ids perhaps, is not repeated.
    let kept = subject.network.iter().flat_map(|network| &network.columns);
    let kept: Vec<&Column> =
        kept.filter(|column| !has_ids || column.name != header[1] || column.name == "id").collect();
    let taken = [&header[..], &ours, &["max_price"]].concat();
    let kept_names: Vec<String> = kept.iter().map(|column| column.name_beside(&taken)).collect();
    header.extend(kept_names.iter().map(String::as_str));

    let mut table = TableWriter::new(out, format, "Prices", &header)?;
    table.set_currency(subject.currency());
    subject.each_price(|entry @ &Price { edge, price, .. }, [u, v]| {
        table.cell(Cell::Whole(edge.index()))?;
        if has_ids {
            table.cell(Cell::Text(instance.label(edge).unwrap_or("")))?;
        }
        table.cell(Cell::Text(u))?;
        table.cell(Cell::Text(v))?;
        table.cell(price.into())?;
        table.cell(Cell::Flag(entry.bought()))?;
        if is_ruled {
            table.cell(Cell::Text(entry.binding.map_or("", |binding| binding.name())))?;
        }
        most.into_iter().try_for_each(|most| table.cell(Cell::Amount(most)))?;
        for &attribute in &attributes {
            table.cell(match amount(instance, attribute, instance.edge(edge)) {
                Some(mark) if attribute == Attribute::MustOffer => Cell::Flag(mark != Cost::ZERO),
                amount => amount.into(),
            })?;
        }
        if shows_change {
            let (amount, percent) = change(price, instance.today_price(edge));
            table.cell(amount)?;
            table.cell(Cell::Decimal(&percent))?;
        }
        table.row(kept.iter().map(|column| Cell::Text(column.of(edge))))
    })?;
    Ok(table)
}

fn summary(table: &mut TableWriter<impl Write>, subject: &Subject) -> io::Result<()> {
    let (status, stopped) = subject.status();
    table.next_sheet("Summary", &["status", status])?;
    if let Some(stop) = stopped {
        table.row([Cell::Text("stopped"), Cell::Text(&stop)])?;
    }
    subject
        .totals()
        .try_for_each(|(key, figure)| table.row([Cell::Text(key), Cell::Gain(figure)]))?;
    if let Some(apart) = Bill::list_for_each(&subject.solution.customers)
        .filter(|_| !subject.solution.customers.is_empty())
    {
        table.row([Cell::Text("profit with a list for each customer"), Cell::Amount(apart.low)])?;
        table.row([Cell::Text("at most"), Cell::Amount(apart.high)])?;
    }
    for (key, amount) in subject.rules() {
        let (is_percent, text) =
            (matches!(key, "undercut_percent" | "max_rise"), amount.to_string());
        table.row([
            Cell::Text(key),
            if is_percent { Cell::Decimal(&text) } else { Cell::Amount(amount) },
        ])?;
    }
    match subject.instance.rules().price_menu.as_ref().filter(|_| subject.format() == RULES_FORMAT)
    {
        Some(menu) => table.row([Cell::Text("price_menu"), Cell::Text(&rules::menu_text(menu))]),
        None => Ok(()),
    }
}
