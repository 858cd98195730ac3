//! Reading a solution in JSON, or a table of prices.

use std::path::Path;
use std::str::FromStr;

use serde_json::value::RawValue;
use stackmst_graph::{Cost, CostError, EdgeId, Instance, Status, Stop};

use super::entries::{Entries, Offer};
use super::ids::Ids;
use super::{PROFIT_FORMAT, PriceList, REVENUE_FORMAT};
use crate::edge::is_blue;
use crate::error::{Result, invalid, quote};
use crate::field::Field;
use crate::input::Input;
use crate::json::{self, Document, Object};
use crate::money::Denomination;
use crate::number::Numbers;
use crate::table::{self, Layout, Row, Table, Wanted};
use crate::value::Value;
use crate::{DecimalMark, Format, Network, ReadOptions, Source};

const PRICE: Field = Field::named(&["price", "prices"]);
const EDGE: Field = Field::named(&["edge", "edgeid"]);

/// What stays the same if a file must be read again with another decimal mark.
struct Reading<'a> {
    instance: &'a Instance,
    /// The network of the instance, if it is known.
    network: Option<&'a Network>,
    options: &'a ReadOptions,
    /// The price, the number of the edge, and its ends.
    fields: [Field<'a>; 4],
}

impl PriceList {
    /// Reads a file as [`PriceList::parse`] reads bytes.
    pub fn read(
        path: impl AsRef<Path>,
        instance: &Instance,
        options: &ReadOptions,
    ) -> Result<PriceList> {
        PriceList::from_source(&options.source(path), instance, options)
    }

    /// Reads a solution in JSON, or a table with a `price` column and either `edge` or `u` and `v`.
    /// That may be the table of all edges, whose red rows are skipped.
    ///
    /// The options for the ends and the colour apply where the table has those columns. An entry
    /// that fits no blue edge of `instance` is an error of the kind
    /// [`Mismatch`](crate::ReadErrorKind::Mismatch), unless [`ReadOptions::replay`] is set.
    pub fn parse(bytes: &[u8], instance: &Instance, options: &ReadOptions) -> Result<PriceList> {
        let mut notes = Vec::new();
        let input = Input::detect(bytes, options, &mut notes)?;
        PriceList::from_input(&input, instance, None, options, notes)
    }

    /// As [`PriceList::parse`], for a file, bytes or columns.
    pub fn from_source(
        source: &Source,
        instance: &Instance,
        options: &ReadOptions,
    ) -> Result<PriceList> {
        let (content, mut notes) = (source.fetch()?, Vec::new());
        let input = Input::of(&content, options, &mut notes)?;
        PriceList::from_input(&input, instance, None, options, notes)
    }

    fn from_input(
        input: &Input,
        instance: &Instance,
        network: Option<&Network>,
        options: &ReadOptions,
        mut notes: Vec<String>,
    ) -> Result<PriceList> {
        let [u, v] = options.end_fields().map(Field::lenient);
        let fields = [PRICE.or("--price-column", &options.price_column), EDGE, u, v];
        let (reading, mark) =
            (Reading { instance, network, options, fields }, options.decimal_mark);
        let list = match input {
            Input::Document(Format::Json, text) => reading.json(text, mark, &mut notes),
            Input::Document(..) => Err(invalid!("this is a graph, not a solution or a price list")),
            Input::Tables(tables) => {
                let enough = |has: &[bool]| {
                    has[0] && (has[2] && has[3] || has[1] || has[4..].contains(&true))
                };
                let ids = network.into_iter().flat_map(Ids::fields);
                let fields: Vec<Field> = fields.into_iter().chain(ids).collect();
                let wanted = Wanted { fields: &fields, enough, example: "u,v,price" };
                table::open(tables, options, &wanted, |table| {
                    reading.table(table, mark, &mut notes)
                })
            }
        }?;
        let list = PriceList { notes, ..list };
        Ok(if options.replay { list.without_claims() } else { list })
    }
}

impl Network {
    /// Reads prices for this network, as [`PriceList::parse`] does. Where the list has a column of
    /// the network that tells its blue edges apart, that goes before their numbers, so the rows of
    /// either may have been sorted. A list in another currency is refused.
    pub fn price_list(&self, source: &Source, options: &ReadOptions) -> Result<PriceList> {
        let (content, mut notes) = (source.fetch()?, Vec::new());
        let input = Input::of(&content, options, &mut notes)?;
        PriceList::from_input(&input, &self.instance, Some(self), options, notes)
    }
}

impl Reading<'_> {
    fn table(
        &self,
        table: &Table,
        mark: Option<DecimalMark>,
        notes: &mut Vec<String>,
    ) -> Result<PriceList> {
        let (Reading { instance, network, options, fields: [price, edge, u, v] }, mut found) =
            (self, Vec::new());
        let edge = table.column(edge, &mut found)?.filter(|_| !options.replay);
        let ids = network.and_then(|network| Ids::among(network, table.names()));
        let (price, u, v) = match edge.or(ids.as_ref().map(|ids| ids.column)) {
            Some(_) => {
                let price = table.require(&[*price], &mut found)?[0];
                (price, table.column(u, &mut found)?, table.column(v, &mut found)?)
            }
            None => {
                let all = table.require(&[*price, *u, *v], &mut found)?;
                (all[0], Some(all[1]), Some(all[2]))
            }
        };
        let bought = table.column(&Field::named(&["bought"]), &mut found)?;
        let own_cost = Field::named(&["owncost"]).or("--own-cost-column", &options.own_cost_column);
        let own_cost =
            own_cost.lenient().find(table.names()).ok().flatten().map(|found| found.index);
        let most = table.column(&Field::named(&["maxprice"]), &mut found)?;
        let color = options.color_field().lenient().find(table.names()).ok().flatten();
        let color = color.filter(|_| !options.has_rival()).map(|found| found.index);
        let is_red = |word: &str| {
            is_blue(options, word).map_or(options.others_red && !word.is_empty(), |blue| !blue)
        };

        let (mut entries, mut numbers) =
            (Entries::new(instance, options.replay), Numbers::new("price", mark));
        let (mut max_price, mut priced_red) = (None, 0);
        let is_data = |row: &Row| {
            let is_vertex =
                |column: Option<usize>| instance.find_vertex(row.name(column)).is_some();
            is_vertex(Some(0)) || is_vertex(u) && is_vertex(v) && !row.name(0).starts_with("# ")
        };
        let layout =
            Layout { ends: u.zip(v).map(Into::into), number: Some(price), is_data: &is_data };
        table.rows(layout, |row, _| {
            if color.is_some() && is_red(&row.cell(color).text) {
                priced_red += usize::from(!row.cell(price).is_missing());
                return Ok(());
            }
            if let Some(most) = amount(&mut numbers, row.cell(most), row.line)?
                && max_price.replace(most).is_some_and(|earlier| earlier != most)
            {
                return Err(invalid!("max_price differs from that of an earlier row"));
            }
            [u, v].iter().try_for_each(|&end| row.cell(end).computed().map(drop))?;
            let (price, bought) =
                (amount(&mut numbers, row.cell(price), row.line)?, flag(row.cell(bought))?);
            let spare = price.is_none() && bought.is_none();
            let own_cost = row.cell(own_cost).text.parse().ok();
            let offer = Offer { price, bought, own_cost, line: row.line, spare };
            let ends = [row.name(u), row.name(v)];
            match ids.as_ref().filter(|ids| !row.name(ids.column).is_empty()) {
                Some(ids) => entries.add_by_id(ids, row.name(ids.column), ends, offer),
                None => entries.add(edge_number(row.cell(edge))?, ends, offer),
            }
        })?;
        if let Some(mark) = numbers.finish(table.separator(), notes)? {
            return self.table(table, Some(mark), notes);
        }
        if let Some(network) = network {
            let mut denomination = network.denomination.clone();
            denomination.agree(&Denomination::of_cells(numbers.currency()))?;
            denomination.agree(&Denomination::of_column(table.name(price)))?;
        }
        notes.append(&mut found);
        if priced_red > 0 {
            notes.push(format!("rows of red edges, whose prices are not used: {priced_red}"));
        }
        // The own costs of a table only tell parallel edges apart. They are no rule.
        Ok(PriceList { max_price, own_costs: None, ..entries.finish(notes)? })
    }

    fn json(
        &self,
        text: &str,
        mark: Option<DecimalMark>,
        notes: &mut Vec<String>,
    ) -> Result<PriceList> {
        let document = Document::new(text)?;
        let root = if document.is_array() { Object(Vec::new()) } else { document.root()? };
        // In a file of the first format, these keys were free for any use.
        let about_profit = format(&root.value("format")?)? == PROFIT_FORMAT;
        let list: Vec<&RawValue> = match root.get("prices")? {
            Some(list) => document.parse(list)?,
            None if document.is_array() => document.root()?,
            None => {
                return Err(invalid!("there is no list of \"prices\", so this is not a solution"));
            }
        };
        let mut entries = Entries::new(self.instance, self.options.replay);
        let mut numbers = Numbers::new("price", mark);
        document.each_object(&list, "entry", |entry, line| {
            let price = entry.get("price")?.ok_or_else(|| invalid!("there is no \"price\""))?;
            let price = amount(&mut numbers, &json::value(price)?, line)?;
            let own_cost = if about_profit { claim(&entry, "own_cost")? } else { None };
            let offer = Offer {
                price,
                bought: flag(&entry.value("bought")?)?,
                own_cost,
                line,
                spare: false,
            };
            let (u, v) = (entry.value("u")?, entry.value("v")?);
            entries.add(edge_number(&entry.value("edge")?)?, [&u.text, &v.text], offer)
        })?;
        if let Some(mark) = numbers.finish(Some(b','), notes)? {
            return self.json(text, Some(mark), notes);
        }
        let (status, stray_stop) = status(&root)?;
        let mut list = PriceList {
            max_price: claim(&root, "max_price")?,
            revenue: claim(&root, "revenue")?,
            upper_bound: claim(&root, "upper_bound")?,
            status,
            stray_stop,
            ..entries.finish(notes)?
        };
        if about_profit {
            (list.profit, list.undercut) = (claim(&root, "profit")?, claim(&root, "undercut")?);
            if list.profit.is_none() && (status.is_some() || list.upper_bound.is_some()) {
                return Err(invalid!("a solution of format {PROFIT_FORMAT} needs a \"profit\""));
            }
        }
        Ok(list)
    }
}

fn amount(numbers: &mut Numbers, value: &Value, line: usize) -> Result<Option<Cost>> {
    (!value.is_missing()).then(|| numbers.read(value, line)).transpose()
}

/// A number that stackmst wrote, and that therefore has one spelling.
fn claim<T: FromStr<Err = CostError>>(object: &Object, name: &str) -> Result<Option<T>> {
    let text = object.value(name)?.text;
    let parsed = (!text.is_empty()).then(|| text.trim().parse()).transpose();
    parsed.map_err(|error| invalid!("the {name} {} {error}", quote(&text)))
}

fn edge_number(value: &Value) -> Result<Option<EdgeId>> {
    if value.is_missing() {
        return Ok(None);
    }
    let (number, text) = (whole(value), value.computed()?);
    number
        .map(|id| Some(EdgeId::new(id)))
        .ok_or_else(|| invalid!("{} is not an edge number", quote(text)))
}

/// A whole number, also in the form `7.0` that pandas gives it.
fn whole(value: &Value) -> Option<u32> {
    let text = value.text.trim();
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

fn format(value: &Value) -> Result<u32> {
    match whole(value) {
        Some(known @ REVENUE_FORMAT..=PROFIT_FORMAT) => Ok(known),
        None if value.is_empty() => Ok(REVENUE_FORMAT),
        Some(later) if later > PROFIT_FORMAT => Err(invalid!(
            "the solution has format {later}, and this version reads only formats up to {PROFIT_FORMAT}; update stackmst"
        )),
        _ => Err(invalid!("{} is not a format number", quote(&value.text))),
    }
}

fn status(root: &Object) -> Result<(Option<Status>, Option<String>)> {
    let stopped = root.value("stopped")?;
    let stop = root.get("stopped")?.filter(|_| !stopped.is_missing()).map(json::parse::<Stop>);
    let stop = stop
        .transpose()
        .map_err(|_| invalid!("{} is no reason for a stop", quote(&stopped.text)))?;
    match root.value("status")?.text.trim().to_ascii_lowercase().as_str() {
        "optimal" => Ok((Some(Status::Optimal), stop.map(|stop| stop.to_string()))),
        "feasible" | "" => Ok((stop.map(Status::Feasible), None)),
        other => Err(invalid!("the status {} is neither optimal nor feasible", quote(other))),
    }
}

/// Reads true and false, also as spreadsheets save them in German, French and Spanish.
fn flag(value: &Value) -> Result<Option<bool>> {
    let among =
        |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(value.text.trim()));
    if among(&["true", "yes", "y", "t", "1", "1.0", "wahr", "vrai", "verdadero"]) {
        Ok(Some(true))
    } else if among(&["false", "no", "n", "f", "0", "0.0", "falsch", "faux", "falso"]) {
        Ok(Some(false))
    } else if value.is_missing() {
        Ok(None)
    } else {
        Err(invalid!("\"bought\" is {}, not true or false", quote(value.computed()?)))
    }
}
