//! A table of customers, with a row for each of their sites.

use rustc_hash::FxHashMap;
use stackmst_graph::Cost;
use stackmst_graph::market::{Customer, Market};

use super::{Layout, Row, Table, Tables, Wanted};
use crate::error::{Origin, Result, invalid, quote, quote_some};
use crate::field::Field;
use crate::number::Numbers;
use crate::value::Value;
use crate::{DecimalMark, ReadOptions};

const FIELDS: [Field; 4] = [
    Field::named(&["customer", "customers", "client"]),
    Field::named(&["site", "sites", "vertex", "node"]),
    Field::named(&["weight"]),
    Field::named(&["discount"]),
];
/// A title may say "Customers" too, so a header with that alone is only the second choice.
const FULL: Wanted = Wanted {
    fields: &FIELDS,
    enough: |has| has[0] && has[1..].contains(&true),
    example: "customer,site,weight,discount",
};
const BARE: Wanted = Wanted { enough: |has| has[0], ..FULL };

/// The table as it stands: its sites are still names.
#[derive(Default)]
pub(crate) struct Customers {
    pub(crate) all: Vec<Customer>,
    pub(crate) numbers: FxHashMap<String, usize>,
    /// The number of a customer, the name of one of its sites, and the line.
    pub(crate) sites: Vec<(usize, String, usize)>,
    pub(crate) origin: Origin,
}

pub(crate) fn read(
    input: &Tables,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Customers> {
    let mut options = ReadOptions { sheet: options.customers_sheet.clone(), ..options.clone() };
    let is_full =
        super::likeliest(input, &options, &FULL).is_ok_and(|table| table.has_full_header());
    let wanted = if is_full { &FULL } else { &BARE };
    if options.sheet.is_none() {
        // The sheet of the edges may have a column of customers too.
        let has_ends =
            |table: &Table| options.end_fields().iter().all(|end| end.is_among(table.names()));
        let mut sheets = super::sheets(input, wanted).into_iter().filter(|table| !has_ends(table));
        let [first, second] =
            [sheets.next(), sheets.next()].map(|table| table?.origin().sheet().map(str::to_owned));
        if let Some([first, second]) =
            first.as_ref().zip(second).map(|(a, b)| [quote(a), quote(&b)])
        {
            return Err(invalid!(
                "the sheets {first} and {second} both fit; choose with --customers-sheet"
            ));
        }
        options.sheet = first;
    }
    super::open(input, &options, wanted, notes, |table, notes| {
        of_table(table, options.decimal_mark, notes)
    })
}

fn of_table(
    table: &Table,
    mark: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<Customers> {
    let mut found = Vec::new();
    let name = table.require(&FIELDS[..1], &mut found)?[0];
    let [site, weight, discount] = [1, 2, 3].map(|at| table.column(&FIELDS[at], &mut found));
    let (site, weight, discount) = (site?, weight?, discount?);
    let mut customers = Customers { origin: table.origin(), ..Customers::default() };
    let (mut numbers, mut given) = (Numbers::new("weight", mark), Vec::<[Option<Cost>; 2]>::new());
    let is_data =
        |row: &Row| !row.name(0).starts_with("# ") && row.cells.len() == table.names().count();
    let remarks = table.rows(
        Layout { number: weight.max(discount), ..Layout::new(&is_data) },
        |row, _| {
            row.cell(site).computed()?;
            let number = customers.number(row.cell(name), row.name(name))?;
            given.resize(customers.all.len(), [None; 2]);
            let percent = row.cell(discount);
            let percent =
                Value::new(percent.text.trim_end_matches(['%', ' ', '\u{a0}']), percent.kind);
            let own = [
                numbers.read_optional("weight", row.cell(weight), row.line)?,
                numbers.read_optional("discount", &percent, row.line)?,
            ];
            if own[0] == Some(Cost::ZERO) {
                return Err(invalid!("the weight must be above 0"));
            }
            if own[1].is_some_and(|percent| percent >= 100.into()) {
                return Err(invalid!("the discount must be below 100 percent"));
            }
            for ((known, own), noun) in
                given[number].iter_mut().zip(own).zip(["weights", "discounts"])
            {
                if let Some((known, own)) = known.zip(own).filter(|(known, own)| known != own) {
                    return Err(invalid!(
                        "{} has two {noun}, {known} and {own}",
                        quote(row.name(name))
                    ));
                }
                *known = known.or(own);
            }
            customers.sites.extend(
                (!row.cell(site).is_empty()).then(|| (number, row.name(site).to_owned(), row.line)),
            );
            Ok(())
        },
    )?;
    if let Some(mark) = numbers.finish(table.separator(), notes)? {
        return of_table(table, Some(mark), notes);
    }
    for (customer, [weight, discount]) in customers.all.iter_mut().zip(given) {
        (customer.weight, customer.discount) =
            (weight.unwrap_or(customer.weight), discount.unwrap_or_default());
    }
    // A spreadsheet stores a cell that shows 15% as 0.15.
    let largest = customers.all.iter().map(|customer| customer.discount).max();
    if let Some(largest) = largest.filter(|&largest| largest > Cost::ZERO && largest < 1.into()) {
        notes.push(format!(
            "discounts are in percent, so the largest is {largest}%; write 15 for 15%"
        ));
    }
    let used = [Some(name), site, weight, discount];
    let unused = table
        .names()
        .enumerate()
        .filter(|&(at, _)| !used.contains(&Some(at)))
        .map(|(_, name)| name);
    let unused = quote_some(unused);
    if site.is_none() && !unused.is_empty() {
        notes.push(format!(
            "no column is called \"site\", so each customer has all sites; not used: {unused}"
        ));
    }
    notes.extend(found.into_iter().chain(remarks.notes));
    Ok(customers)
}

impl Customers {
    fn number(&mut self, cell: &Value, name: &str) -> Result<usize> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        if cell.is_empty() || cell.check_end().is_err() {
            cell.computed()?;
            return Err(invalid!("the row names no customer"));
        }
        if self.all.len() == Market::MAX_CUSTOMERS {
            return Err(invalid!(
                "more than {} customers, which is the limit",
                Market::MAX_CUSTOMERS
            ));
        }
        self.numbers.insert(name.to_owned(), self.all.len());
        self.all.push(Customer::new(name));
        Ok(self.all.len() - 1)
    }
}
