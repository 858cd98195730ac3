//! Reading prices from any input, and from a table in particular.

use std::path::Path;

use stackmst_graph::Instance;

use super::entries::{self, Entries, Offer, amount, edge_number};
use super::ids::Ids;
use super::{PriceList, json};
use crate::edge::is_blue;
use crate::error::{Result, invalid};
use crate::field::Field;
use crate::input::Input;
use crate::money::Denomination;
use crate::number::Numbers;
use crate::table::{self, Layout, Row, Table, Wanted};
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
            Input::Document(Format::Json, text) => {
                json::read(text, instance, options.replay, mark, &mut notes)
            }
            Input::Document(..) => Err(invalid!("this is a graph, not a solution or a price list")),
            Input::Tables(tables) => {
                let enough = |has: &[bool]| {
                    has[0] && (has[2] && has[3] || has[1] || has[4..].contains(&true))
                };
                let ids = Ids::fields(instance, network);
                let fields: Vec<Field> = fields.into_iter().chain(ids).collect();
                let wanted = Wanted { fields: &fields, enough, example: "u,v,price" };
                table::open(tables, options, &wanted, &mut notes, |table, notes| {
                    reading.table(table, mark, notes)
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
        let ids = Ids::among(instance, *network, table.names());
        let (price, u, v) = match edge.or(ids.as_ref().map(|(column, _)| *column)) {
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
            Layout { ends: u.zip(v).map(Into::into), number: Some(price), ..Layout::new(&is_data) };
        let remarks = table.rows(layout, |row, _| {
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
            let (price, bought) = (
                amount(&mut numbers, row.cell(price), row.line)?,
                entries::bought(row.cell(bought))?,
            );
            let spare = price.is_none() && bought.is_none();
            let own_cost = row.cell(own_cost).text.parse().ok();
            let offer = Offer { price, bought, own_cost, line: row.line, spare, entry: 0 };
            let ends = [row.name(u), row.name(v)];
            // A guess only chooses among parallel edges, unless the row has nothing else to go by.
            let serves = |(column, ids): &&(usize, Ids)| {
                let (id, has_ends) = (row.name(*column), !ends.contains(&""));
                let is_borne_out =
                    || ids.edge(id).is_some_and(|edge| entries.check_ends(edge, ends).is_ok());
                !id.is_empty()
                    && (!ids.is_guess || if has_ends { is_borne_out() } else { edge.is_none() })
            };
            match ids.as_ref().filter(serves) {
                Some((column, ids)) => entries.add_by_id(ids, row.name(*column), ends, offer),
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
        notes.extend(found.into_iter().chain(remarks.notes));
        if priced_red > 0 {
            notes.push(format!("rows of red edges, whose prices are not used: {priced_red}"));
        }
        // The own costs of a table only tell parallel edges apart. They are no rule.
        Ok(PriceList { max_price, own_costs: None, ..entries.finish(notes)?.0 })
    }
}
