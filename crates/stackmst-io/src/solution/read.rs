//! Reading prices, and tying each to a blue edge by its number or by the names of its ends.

use std::path::Path;

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;
use stackmst_graph::{Cost, EdgeId, Instance, Status, Stop, VertexId};

use super::{FORMAT, PriceList};
use crate::error::{ReadError, Result, invalid, quote};
use crate::field::Field;
use crate::input::{Input, load_file};
use crate::json::{self, Document, Object};
use crate::names::find_vertex;
use crate::number::{Numbers, Value};
use crate::table::{self, Table, Wanted};
use crate::{DecimalMark, Format, ReadErrorKind, ReadOptions};

impl PriceList {
    /// Reads a file as [`PriceList::parse`] reads bytes.
    pub fn read(
        path: impl AsRef<Path>,
        instance: &Instance,
        options: &ReadOptions,
    ) -> Result<PriceList> {
        PriceList::parse(&load_file(path)?, instance, options)
    }

    /// Reads a solution in JSON, or a table with a `price` column and either `edge` or `u` and `v`.
    ///
    /// Of the options, only the format, encoding, separator, decimal mark and sheet apply. An entry
    /// that fits no blue edge of `instance` is an error of the kind [`ReadErrorKind::Mismatch`].
    pub fn parse(bytes: &[u8], instance: &Instance, options: &ReadOptions) -> Result<PriceList> {
        let mut notes = Vec::new();
        let input = Input::detect(bytes, options, &mut notes)?;
        let list = match &input {
            Input::Text(Format::Json, text) => {
                from_json(text, instance, options.decimal_mark, &mut notes)
            }
            Input::Text(Format::GraphMl | Format::Gml, _) => {
                Err(invalid!("this is a graph, not a solution or a price list"))
            }
            _ => {
                let enough = |has: &[bool]| has[0] && (has[1] || has[2] && has[3]);
                let wanted = Wanted {
                    fields: &[PRICE, EDGE, Field::U, Field::V],
                    enough,
                    example: "u,v,price",
                };
                table::open(&input, options, &wanted, |table| {
                    from_table(table, instance, options.decimal_mark, &mut notes)
                })
            }
        }?;
        Ok(PriceList { notes, ..list })
    }
}

const PRICE: Field = Field::named(&["price", "prices"]);
const EDGE: Field = Field::named(&["edge", "edgeid"]);

fn from_table(
    table: &Table,
    instance: &Instance,
    mark: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<PriceList> {
    let mut found = Vec::new();
    let price = table.require(&PRICE, &mut found)?;
    let edge = table.column(&EDGE, &mut found)?;
    let [u, v] = [Field::U, Field::V].map(|end| match edge {
        Some(_) => table.column(&end, &mut found),
        None => table.require(&end, &mut found).map(Some),
    });
    let (u, v) = (u?, v?);
    let bought = table.column(&Field::named(&["bought"]), &mut found)?;
    let most = table.column(&Field::named(&["maxprice"]), &mut found)?;
    let mut entries = Entries::new(instance, mark);
    let mut max_price = None;
    let is_data = |row: &table::Row| instance.find_vertex(row.name(0)).is_some();
    table.rows(price, is_data, |row, _| {
        if let Some(most) = entries.amount(row.cell(most), row.line)?
            && max_price.replace(most).is_some_and(|earlier| earlier != most)
        {
            return Err(invalid!("max_price differs from that of an earlier row"));
        }
        let names = [row.name(u), row.name(v)];
        entries.add(row.cell(edge), names, row.cell(price), row.cell(bought), row.line)
    })?;
    if let Some(mark) = entries.numbers.finish(table.separator(), notes)? {
        return from_table(table, instance, Some(mark), notes);
    }
    notes.append(&mut found);
    Ok(PriceList { max_price, ..entries.finish()? })
}

fn from_json(
    text: &str,
    instance: &Instance,
    mark: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<PriceList> {
    let document = Document::new(text)?;
    let root = if document.is_array() { Object(Vec::new()) } else { document.root()? };
    check_format(&root.value("format")?)?;
    let list: Vec<&RawValue> = match root.get("prices")? {
        Some(list) => json::parse(list).map_err(|error| document.locate(error, list))?,
        None if document.is_array() => document.root()?,
        None => return Err(invalid!("there is no list of \"prices\", so this is not a solution")),
    };
    let mut entries = Entries::new(instance, mark);
    document.each_object(list, "entry", |entry, line| {
        let price = entry.get("price")?.ok_or_else(|| invalid!("there is no \"price\""))?;
        let (u, v) = (entry.value("u")?, entry.value("v")?);
        let (edge, bought) = (entry.value("edge")?, entry.value("bought")?);
        entries.add(&edge, [&u.text, &v.text], &json::value(price)?, &bought, line)
    })?;
    if let Some(mark) = entries.numbers.finish(Some(b','), notes)? {
        return from_json(text, instance, Some(mark), notes);
    }
    let amount = |name: &str| {
        let text = root.value(name)?.text;
        let parsed = (!text.is_empty()).then(|| text.trim().parse::<Cost>()).transpose();
        parsed.map_err(|error| invalid!("the {name} {} {error}", quote(&text)))
    };
    let (status, stray_stop) = status(&root)?;
    Ok(PriceList {
        max_price: amount("max_price")?,
        revenue: amount("revenue")?,
        upper_bound: amount("upper_bound")?,
        status,
        stray_stop,
        ..entries.finish()?
    })
}

/// A whole number, also in the form `7.0` that pandas gives it.
fn whole(value: &Value) -> Option<u32> {
    let text = value.text.trim();
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

fn check_format(format: &Value) -> Result<()> {
    match whole(format) {
        Some(1..=FORMAT) => Ok(()),
        None if format.text.is_empty() => Ok(()),
        Some(later) if later > FORMAT => Err(invalid!(
            "the solution has format {later}, and this version reads only format {FORMAT}; update stackmst"
        )),
        _ => Err(invalid!("{} is not a format number", quote(&format.text))),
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

#[derive(Clone, Copy)]
struct Offer {
    price: Option<Cost>,
    bought: Option<bool>,
    line: usize,
}

/// The entries of one pass over a file.
struct Entries<'a> {
    instance: &'a Instance,
    numbers: Numbers,
    numbered: Vec<(EdgeId, Offer)>,
    named: Vec<([VertexId; 2], Offer)>,
}

fn mismatch(error: ReadError) -> ReadError {
    error.of_kind(ReadErrorKind::Mismatch)
}

fn ordered(u: VertexId, v: VertexId) -> [VertexId; 2] {
    [u.min(v), u.max(v)]
}

impl<'a> Entries<'a> {
    fn new(instance: &'a Instance, mark: Option<DecimalMark>) -> Entries<'a> {
        Entries {
            instance,
            numbers: Numbers::new("price", mark),
            numbered: Vec::new(),
            named: Vec::new(),
        }
    }

    fn amount(&mut self, value: &Value, line: usize) -> Result<Option<Cost>> {
        (!value.is_missing()).then(|| self.numbers.read(value, line)).transpose()
    }

    fn add(
        &mut self,
        edge: &Value,
        names: [&str; 2],
        price: &Value,
        bought: &Value,
        line: usize,
    ) -> Result<()> {
        let offer = Offer { price: self.amount(price, line)?, bought: flag(bought)?, line };
        if !edge.is_missing() {
            let id = whole(edge)
                .ok_or_else(|| invalid!("{} is not an edge number", quote(&edge.text)))?;
            self.check_edge(EdgeId::new(id), names).map_err(mismatch)?;
            self.numbered.push((EdgeId::new(id), offer));
        } else if names.contains(&"") {
            return Err(invalid!("a price needs an \"edge\", or both \"u\" and \"v\""));
        } else {
            let [u, v] = names.map(|name| {
                let vertex = find_vertex(self.instance, name);
                vertex
                    .ok_or_else(|| mismatch(invalid!("the instance has no vertex {}", quote(name))))
            });
            self.named.push((ordered(u?, v?), offer));
        }
        Ok(())
    }

    fn check_edge(&self, id: EdgeId, [u, v]: [&str; 2]) -> Result<()> {
        if id.index() >= self.instance.edge_count() {
            return Err(invalid!("the instance has no edge {id}"));
        }
        let edge = self.instance.edge(id);
        let (a, b) = (self.instance.name(edge.u), self.instance.name(edge.v));
        let fits = |given: &str, name: &str| {
            let respelled = || find_vertex(self.instance, given).map(|end| self.instance.name(end));
            given.is_empty() || given == name || !given.is_ascii() && respelled() == Some(name)
        };
        if !(fits(u, a) && fits(v, b) || fits(u, b) && fits(v, a)) {
            let [a, b, u, v] = [a, b, u, v].map(quote);
            return Err(invalid!("edge {id} joins {a} and {b}, not {u} and {v}"));
        }
        if edge.is_blue() {
            Ok(())
        } else {
            Err(invalid!("edge {id} is red, so it has no price to set"))
        }
    }

    /// Gives each entry without a number the first blue edge between its ends that is still free.
    /// Parallel blue edges are alike, so the choice does not matter.
    fn number_the_named(&mut self) -> Result<()> {
        let mut taken = vec![false; self.instance.edge_count()];
        self.numbered.iter().for_each(|(id, _)| taken[id.index()] = true);
        let mut parallel: FxHashMap<[VertexId; 2], (usize, Vec<EdgeId>)> =
            self.named.iter().map(|&(ends, _)| (ends, Default::default())).collect();
        for edge in self.instance.blue_edges() {
            parallel.entry(ordered(edge.u, edge.v)).and_modify(|(_, edges)| edges.push(edge.id));
        }
        for &(ends, offer) in &self.named {
            let (next, edges) = parallel.entry(ends).or_default();
            *next += edges[*next..].iter().take_while(|id| taken[id.index()]).count();
            let Some(&id) = edges.get(*next) else {
                let [u, v] = ends.map(|end| quote(self.instance.name(end)));
                let further = if edges.is_empty() { "" } else { " further" };
                return Err(mismatch(invalid!("no{further} blue edge joins {u} and {v}"))
                    .on_line(offer.line));
            };
            *next += 1;
            self.numbered.push((id, offer));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<PriceList> {
        if !self.named.is_empty() {
            self.number_the_named()?;
        }
        self.numbered.sort_unstable_by_key(|(id, offer)| (*id, offer.line));
        if let Some([_, (id, again)]) = self.numbered.windows(2).find(|pair| pair[0].0 == pair[1].0)
        {
            return Err(mismatch(invalid!("edge {id} is listed twice")).on_line(again.line));
        }
        let offers = || self.numbered.iter();
        Ok(PriceList {
            prices: offers().filter_map(|(id, offer)| Some((*id, offer.price?))).collect(),
            bought: offers().filter_map(|(id, offer)| Some((*id, offer.bought?))).collect(),
            ..PriceList::default()
        })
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
        Err(invalid!("\"bought\" is {}, not true or false", quote(&value.text)))
    }
}
