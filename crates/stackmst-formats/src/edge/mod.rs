//! What an edge has beside its ends, the same in every format.

mod amounts;
mod fields;

use rustc_hash::FxHashMap;
use stackmst_graph::{Color, Cost, EdgeId, Instance, InstanceError};

use crate::error::{Origin, ReadError, Result, invalid, quote, quote_some};
use crate::field::{same_word, unit};
use crate::money::{Denomination, currency_in};
use crate::network::EdgeLines;
use crate::number::Numbers;
use crate::value::Value;
use crate::{Column, Coordinates, DecimalMark, Network, Owners, ReadOptions};
use amounts::Amounts;
pub(crate) use fields::{COLOR, COST, EdgeFields, Holder, is_blue};
use fields::{CUSTOMER, ID, KEPT};

/// Reads the values of the edges in one pass over a file.
pub(crate) struct EdgeReader<'a> {
    options: &'a ReadOptions,
    holder: Holder,
    numbers: Numbers,
    count: u32,
    lines: EdgeLines,
    unused_costs: usize,
    /// The owners, if the options name any, and the number of each word among them.
    owners: Option<(Owners, FxHashMap<Box<str>, u32>)>,
    amounts: Vec<Amounts>,
    /// The slot and the cells of each column of text.
    texts: Vec<(usize, Vec<String>)>,
}

impl<'a> EdgeReader<'a> {
    pub(crate) fn new(
        options: &'a ReadOptions,
        holder: Holder,
        mark: Option<DecimalMark>,
    ) -> Result<EdgeReader<'a>> {
        let ReadOptions { red, blue, others_red, .. } = options;
        let is_blue = |word: &&String| blue.iter().any(|blue| same_word(word.trim(), blue.trim()));
        if let Some(both) = red.iter().find(is_blue) {
            return Err(invalid!("{} is given to both --red and --blue", quote(both)));
        }
        let names_owners = !red.is_empty() || !blue.is_empty() || *others_red;
        let fields = EdgeFields::new(options, holder).values;
        let amounts = fields::amount_slots().filter(|&(slot, _)| fields[slot].is_some());
        let texts = [ID, CUSTOMER]
            .into_iter()
            .chain(KEPT..fields.len())
            .filter(|&slot| fields[slot].is_some());
        Ok(EdgeReader {
            options,
            holder,
            numbers: Numbers::new("cost", mark),
            count: 0,
            lines: EdgeLines::default(),
            unused_costs: 0,

            owners: (names_owners && holder == Holder::Both).then(Default::default),
            amounts: amounts.map(|(slot, attribute)| Amounts::new(attribute, slot)).collect(),
            texts: texts.map(|slot| (slot, Vec::new())).collect(),
        })
    }

    /// Starts an edge with the value of its colour, and tells whether it is blue.
    #[inline]
    pub(crate) fn owner(&mut self, value: &Value) -> Result<bool> {
        if self.holder != Holder::Both {
            return Ok(self.holder == Holder::Leader);
        }
        let (options, word) = (self.options, value.computed()?);
        let judge = || match is_blue(options, word).or_else(|| is_blue(options, word.trim())) {
            Some(blue) => Ok(blue),
            None if options.others_red && !value.is_missing() && !value.is_failed() => Ok(false),
            None => Err(unknown_color(options, word)),
        };
        let Some((owners, numbers)) = &mut self.owners else { return judge() };
        let number = match numbers.get(word) {
            Some(&number) => number,
            None => *numbers.entry(word.into()).or_insert(owners.add(word.trim(), judge()?)),
        };
        Ok(owners.push(number))
    }

    /// Ends the edge that [`EdgeReader::owner`] began. `value` gives each of its values.
    #[inline]
    pub(crate) fn values<'v>(
        &mut self,
        blue: bool,
        value: impl Fn(usize) -> &'v Value<'v>,
        line: usize,
    ) -> Result<Color> {
        let (edge, cost) = (EdgeId::new(self.count), value(COST));
        self.count += 1;
        self.lines.push(line);
        for (slot, cells) in &mut self.texts {
            cells.push(value(*slot).computed()?.to_owned());
        }
        // A column may hold the costs of the red edges, and an amount of the blue ones.
        let shares_cost = |amounts: &Amounts| std::ptr::eq(cost, value(amounts.slot));
        if !blue {
            if cost.is_empty() {
                return Err(invalid!("a red edge has no cost"));
            }
            for amounts in self.amounts.iter_mut().filter(|amounts| !shares_cost(amounts)) {
                amounts.pass_red(value(amounts.slot), line);
            }
            return self.numbers.read(cost, line).map(Color::Red);
        }
        if !cost.is_empty() && !cost.is_missing() {
            self.unused_costs += usize::from(!self.amounts.iter().any(shares_cost));
        }
        for amounts in &mut self.amounts {
            amounts.read_blue(edge, value(amounts.slot), line, &mut self.numbers)?;
        }
        Ok(Color::Blue)
    }

    /// Explains why the edge on `line` does not fit in its instance.
    #[cold]
    pub(crate) fn blame(&self, error: InstanceError, line: usize) -> ReadError {
        // A residue such as 5.55e-17 uses up the digits, but a later, ordinary cost meets the limit.
        let residue = self.numbers.finest().filter(|(cost, _)| cost.scale() > Cost::MAX_DIGITS / 2);
        match (error, residue) {
            (InstanceError::Precision(_), Some((cost, line))) => {
                ReadError::from(InstanceError::Precision(cost)).on_line(line)
            }
            (error, _) => ReadError::from(error).on_line(line),
        }
    }

    /// Ends the pass, as [`Numbers::finish`] does.
    pub(crate) fn finish(
        &self,
        origin: &Origin,
        separator: Option<u8>,
        notes: &mut Vec<String>,
    ) -> Result<Option<DecimalMark>> {
        if let Some(again) = self.numbers.finish(separator, notes)? {
            return Ok(Some(again));
        }
        notes.extend(self.amounts.iter().flat_map(|amounts| amounts.notes(origin)));
        match self.unused_costs {
            0 => {}
            1 => notes.push("1 blue edge has a cost, which is not used".into()),
            count => notes.push(format!("{count} blue edges have a cost, which is not used")),
        }
        if let Some((owners, _)) = self.owners.as_ref().filter(|_| self.options.others_red) {
            let red = quote_some(owners.red());
            let none = if owners.blue().next().is_none() { ", and no edge is blue" } else { "" };
            notes.extend((!red.is_empty()).then(|| format!("the red owners are {red}{none}")));
        }
        Ok(None)
    }

    /// Gives `instance` what the pass found. `name` tells how the file names each slot, and
    /// `spelling` gives the end of a cell that is its text.
    pub(crate) fn into_network<'n>(
        self,
        mut instance: Instance,
        coordinates: Coordinates,
        origin: Origin,
        name: impl Fn(usize) -> Option<&'n str>,
        spelling: fn(&str) -> &str,
    ) -> Result<Network> {
        for amounts in &self.amounts {
            amounts.give_to(&mut instance).map_err(|(error, edge)| {
                match edge.and_then(|edge| self.lines.of(edge)) {
                    Some(line) => self.blame(error, line),
                    None => error.into(),
                }
            })?;
        }
        let mut network = Network::new(instance, coordinates);
        let prices = self.amounts.iter().filter(|amounts| amounts.is_like_a_price());
        let prices: Vec<&str> = [COST]
            .into_iter()
            .chain(prices.map(|amounts| amounts.slot))
            .filter_map(&name)
            .collect();
        network.denomination = Denomination::of_cells(self.numbers.currency());
        for column in prices {
            network.denomination.agree(&Denomination::of_column(column))?;
        }
        let unit = name(COST).and_then(unit);
        network.currency =
            self.numbers.currency().or_else(|| currency_in(unit?)).map(str::to_owned);
        network.unit = unit.map(str::to_owned);
        let named = self.amounts.iter().map(|amounts| (amounts.attribute.name(), amounts.slot));
        let named = named.chain([("id", ID), ("color", COLOR), ("cost", COST)]);
        network.headings =
            named.filter_map(|(ours, slot)| Some((ours, name(slot)?.to_owned()))).collect();
        (network.origin, network.lines) = (origin, self.lines);
        network.owners = self.owners.map(|(owners, _)| owners);
        for (slot, mut cells) in self.texts {
            for cell in &mut cells {
                cell.drain(..cell.len() - spelling(cell).len());
            }
            match (slot, name(slot)) {
                (ID | CUSTOMER, None) => {}
                (CUSTOMER, Some(_)) => network.offered_to = Some(cells),
                (ID, Some(_)) => give_ids(&mut network, &cells)?,
                (_, name) => network.columns.push(Column::new(name.unwrap_or_default(), cells)),
            }
        }
        Ok(network)
    }
}

/// Gives the edges their ids. No two blue edges may share one, since prices find their edges by it.
fn give_ids(network: &mut Network, cells: &[String]) -> Result<()> {
    let ids = (0..).map(EdgeId::new).zip(cells.iter().map(|cell| cell.trim()));
    let ids = ids.filter(|(_, id)| !Value::text(*id).is_missing());
    let mut first = FxHashMap::default();
    for (edge, id) in ids.clone().filter(|&(edge, _)| network.instance.edge(edge).is_blue()) {
        if let Some(twin) = first.insert(id, edge) {
            return Err(network
                .blame(edge, format_args!("the id {} is that of edge {twin} too", quote(id))));
        }
    }
    Ok(network.instance.set_labels(ids)?)
}

#[cold]
fn unknown_color(options: &ReadOptions, word: &str) -> ReadError {
    let remedy = match options.blue.is_empty() || options.others_red {
        true => "name your words with --red and --blue",
        false => "name it with --red or --blue, or add --others-red",
    };
    let error = match word {
        "" => invalid!("the edge has no colour"),
        _ => invalid!("the colour {} is neither red nor blue; {remedy}", quote(word)),
    };
    error.about_colors()
}
