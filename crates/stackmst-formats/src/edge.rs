//! What an edge has beside its ends, the same in every format.

use rustc_hash::FxHashMap;
use stackmst_graph::{Color, Cost, EdgeId, Instance, InstanceError};

use crate::error::{Origin, ReadError, Result, invalid, quote, quote_some};
use crate::field::{Field, same_word, unit};
use crate::money::{Denomination, currency_in};
use crate::network::EdgeLines;
use crate::number::Numbers;
use crate::value::Value;
use crate::{Column, Coordinates, DecimalMark, Network, Owners, ReadOptions};

/// Whose edges a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    /// Both players', told apart by a colour.
    Both,
    Leader,
    Rival,
}

/// The places of an edge's values in [`EdgeFields::values`]. The kept columns come last.
pub(crate) const COLOR: usize = 0;
pub(crate) const COST: usize = 1;
const OWN_COST: usize = 2;
const TODAY: usize = 3;
pub(crate) const KEPT: usize = 4;

/// The columns or attributes to look for.
pub(crate) struct EdgeFields<'a> {
    pub(crate) ends: [Field<'a>; 2],
    /// `None` for a value that is not read.
    pub(crate) values: Vec<Option<Field<'a>>>,
    /// The colour of a file whose edges all have one holder. It only earns a note.
    pub(crate) unused_color: Option<Field<'a>>,
}

impl<'a> EdgeFields<'a> {
    pub(crate) fn new(options: &'a ReadOptions, holder: Holder) -> EdgeFields<'a> {
        let ends = options.end_fields();
        let color = options.color_field();
        let cost = options.cost_field();
        let flagged = |flag, name: &'a Option<String>| Some(Field::flagged(flag, name.as_ref()?));
        let unused_color = (holder != Holder::Both).then_some(color);
        if holder == Holder::Rival {
            let values = vec![None, Some(cost), None, None];
            return EdgeFields { ends: ends.map(Field::lenient), values, unused_color };
        }
        let mut values = vec![
            (holder == Holder::Both).then_some(color),
            (holder == Holder::Both).then_some(cost),
            flagged("--own-cost-column", &options.own_cost_column),
            flagged("--today-column", &options.today_column),
        ];
        let kept = options.keep_columns.iter().map(|name| Field::flagged("--keep-column", name));
        values.extend(kept.map(Some));
        EdgeFields { ends, values, unused_color }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Field<'a>> {
        self.ends.into_iter().chain(self.values.iter().flatten().copied())
    }

    /// A note if one of these `names` is a colour that is not read.
    pub(crate) fn note_on_color<'n>(
        &self,
        mut names: impl Iterator<Item = &'n str>,
    ) -> Option<String> {
        let color = self.unused_color?;
        let name = quote(names.find(|name| color.fits(name))?);
        let all = if self.values[COST].is_some() { "red" } else { "blue" };
        Some(format!("every edge of this file is {all}, so its {name} is not used"))
    }
}

/// Whether `word` is given or known as blue or as red; `None` if it is neither.
#[inline]
pub(crate) fn is_blue(options: &ReadOptions, word: &str) -> Option<bool> {
    let ReadOptions { red, blue, .. } = options;
    let listed = |words: &[String]| words.iter().any(|listed| same_word(word, listed.trim()));
    let is =
        |name: &str, code: &str| word.eq_ignore_ascii_case(name) || word.eq_ignore_ascii_case(code);
    if listed(blue) {
        Some(true)
    } else if listed(red) || red.is_empty() && is("red", "#ff0000") {
        Some(false)
    } else {
        (blue.is_empty() && is("blue", "#0000ff")).then_some(true)
    }
}

/// Reads the values of the edges in one pass over a file.
pub(crate) struct EdgeReader<'a> {
    options: &'a ReadOptions,
    holder: Holder,
    numbers: Numbers,
    count: u32,
    lines: EdgeLines,
    unused_costs: usize,
    /// The first own cost that is a word for no value, with its line, and how many there are.
    unknown_own_costs: Option<(String, usize, usize)>,
    /// The owners, if the options name any, and the number of each word among them.
    owners: Option<(Owners, FxHashMap<Box<str>, u32>)>,
    own_costs: Option<Vec<(EdgeId, Cost, usize)>>,
    today: Option<Vec<(EdgeId, Cost)>>,
    kept: Vec<Vec<String>>,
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
        Ok(EdgeReader {
            options,
            holder,
            numbers: Numbers::new("cost", mark),
            count: 0,
            lines: EdgeLines::default(),
            unused_costs: 0,
            unknown_own_costs: None,
            owners: (names_owners && holder == Holder::Both).then(Default::default),
            own_costs: fields[OWN_COST].map(|_| Vec::new()),
            today: fields[TODAY].map(|_| Vec::new()),
            kept: vec![Vec::new(); fields.len() - KEPT],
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
        for (at, cells) in (KEPT..).zip(&mut self.kept) {
            cells.push(value(at).computed()?.to_owned());
        }
        if !blue {
            if cost.is_empty() {
                return Err(invalid!("a red edge has no cost"));
            }
            return self.numbers.read(cost, line).map(Color::Red);
        }
        if !cost.is_empty() && !cost.is_missing() {
            let serves = |other| std::ptr::eq(cost, value(other));
            self.unused_costs += usize::from(!serves(OWN_COST) && !serves(TODAY));
        }
        if let Some(costs) = &mut self.own_costs
            && let Some(cost) = self.numbers.read_optional("own cost", value(OWN_COST), line)?
        {
            costs.push((edge, cost, line));
        }
        if !value(OWN_COST).is_empty() && value(OWN_COST).is_missing() {
            self.unknown_own_costs
                .get_or_insert_with(|| (quote(&value(OWN_COST).text), line, 0))
                .2 += 1;
        }
        if let Some(prices) = &mut self.today
            && let Some(price) = self.numbers.read_optional("price", value(TODAY), line)?
        {
            prices.push((edge, price));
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
        if let Some((word, line, count)) = &self.unknown_own_costs {
            let more =
                if *count > 1 { format!(", as are {} more", count - 1) } else { String::new() };
            notes.push(origin.note(*line, format!("the own cost {word} is taken as 0{more}")));
        }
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

    /// Gives `instance` what the pass found. `name` tells how the file names each value.
    pub(crate) fn into_network<'n>(
        mut self,
        mut instance: Instance,
        coordinates: Coordinates,
        origin: Origin,
        name: impl Fn(usize) -> Option<&'n str>,
    ) -> Result<Network> {
        if let Some(costs) = self.own_costs.take() {
            let mut line = 0;
            let each = costs.into_iter().inspect(|cost| line = cost.2).map(|cost| (cost.0, cost.1));
            instance.set_own_costs(each).map_err(|error| self.blame(error, line))?;
        }
        if let Some(prices) = self.today {
            instance.set_today_prices(prices)?;
        }
        let mut network = Network::new(instance, coordinates);
        let unit = name(COST).and_then(unit);
        let sign = self.numbers.currency().map(String::from);
        network.currency = sign.or_else(|| currency_in(unit?).map(str::to_owned));
        network.denomination = Denomination::of_cells(self.numbers.currency());
        for column in [COST, OWN_COST, TODAY].into_iter().filter_map(&name) {
            network.denomination.agree(&Denomination::of_column(column))?;
        }
        (network.origin, network.lines) = (origin, self.lines);
        network.unit = unit.map(str::to_owned);
        network.owners = self.owners.map(|(owners, _)| owners);
        let column = |(at, cells)| Column::new(name(at).unwrap_or_default(), cells);
        network.columns = (KEPT..).zip(self.kept).map(column).collect();
        Ok(network)
    }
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
