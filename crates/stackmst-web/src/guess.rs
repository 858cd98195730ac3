//! Guesses at the columns and owners that the reader would not take by itself.
//!
//! The reader refuses where it is in doubt, since nobody watches a script. The page shows each guess
//! as such, in a list that corrects it, so it can afford to be bolder.

use std::collections::BTreeSet;

use stackmst_formats::Preview;

use crate::protocol::Choices;

const OWNER_WORDS: [&str; 8] =
    ["owner", "carrier", "operator", "provider", "supplier", "vendor", "company", "firm"];
const PRICE_WORDS: [&str; 7] = ["price", "tariff", "charge", "rate", "rent", "mrc", "cost"];
const OWN_WORDS: [&str; 3] = ["our", "own", "internal"];
const UPKEEP_WORDS: [&str; 2] = ["upkeep", "opex"];
const TODAY_WORDS: [&str; 3] = ["today", "current", "present"];
const ID_WORDS: [&str; 4] = ["id", "link", "circuit", "ref"];
/// The two ends name the same sites, so among many columns they share most words: at least this many.
const LEAST_SHARED_SITES: usize = 2;

struct Column<'a> {
    place: usize,
    name: &'a str,
    /// Of the name, in lower case.
    words: Vec<String>,
    cells: Vec<&'a str>,
    /// The cells that are not empty.
    values: BTreeSet<&'a str>,
}

impl<'a> Column<'a> {
    fn of(seen: &'a Preview, place: usize) -> Column<'a> {
        let name = &seen.columns[place];
        let words = name.split(|letter: char| !letter.is_alphanumeric()).map(str::to_lowercase);
        let cells: Vec<&str> = seen.rows.iter().map(|(_, cells)| cells[place].trim()).collect();
        let values = cells.iter().copied().filter(|cell| !cell.is_empty()).collect();
        Column { place, name, words: words.collect(), cells, values }
    }

    fn says(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word| words.contains(&word.as_str()))
    }

    /// Most cells have more digits than letters, which leaves room for a currency.
    fn has_amounts(&self) -> bool {
        let count = |cell: &str, is: fn(&char) -> bool| cell.chars().filter(is).count();
        let is_amount = |cell: &&&str| {
            let digits = count(cell, char::is_ascii_digit);
            digits > 0 && digits >= count(cell, char::is_ascii_alphabetic)
        };
        2 * self.values.iter().filter(is_amount).count() > self.values.len()
    }
}

/// The columns that have no role yet, and the choices so far.
struct Guesser<'a> {
    free: Vec<&'a Column<'a>>,
    choices: Choices,
}

impl<'a> Guesser<'a> {
    /// Gives the first free column that `fits` to `option`.
    fn take(&mut self, option: &str, fits: impl Fn(&Column) -> bool) -> Option<&'a Column<'a>> {
        let column = self.free.remove(self.free.iter().position(|column| fits(column))?);
        self.choose(option, column.name);
        Some(column)
    }

    fn choose(&mut self, option: &str, value: &str) {
        self.choices.insert(option.to_owned(), vec![value.to_owned()]);
    }

    fn take_ends(&mut self) {
        let named: Vec<_> = self.free.iter().filter(|column| !column.says(&PRICE_WORDS)).collect();
        let pairs = named
            .iter()
            .enumerate()
            .flat_map(|(at, u)| named[at + 1..].iter().map(move |v| (u, v)));
        let shared =
            pairs.map(|(u, v)| (u.values.intersection(&v.values).count(), u.place, v.place));
        if let Some((LEAST_SHARED_SITES.., u, v)) = shared.max() {
            self.take("u-column", |column| column.place == u);
            self.take("v-column", |column| column.place == v);
        }
    }
}

pub(crate) fn choices(seen: &Preview) -> Choices {
    let columns: Vec<Column> = (0..seen.columns.len()).map(|at| Column::of(seen, at)).collect();
    let taken = [seen.u, seen.v, seen.color, seen.cost];
    let free =
        columns.iter().filter(|own| !own.name.is_empty() && !taken.contains(&Some(own.place)));
    let mut guesser = Guesser { free: free.collect(), choices: Choices::new() };
    let detected = |place: Option<usize>| place.map(|place| &columns[place]);

    if seen.u.is_none() && seen.v.is_none() {
        guesser.take_ends();
    }
    let owner =
        detected(seen.color).or_else(|| guesser.take("color-column", |own| own.says(&OWNER_WORDS)));
    let own_cost = guesser.take("own-cost-column", |column| {
        let is_own = column.says(&OWN_WORDS) && column.says(&["cost", "costs"]);
        (is_own || column.says(&UPKEEP_WORDS)) && column.has_amounts()
    });
    let today = guesser.take("today-column", |own| own.says(&TODAY_WORDS) && own.has_amounts());
    let cost = detected(seen.cost).or_else(|| {
        let mut words = PRICE_WORDS.iter();
        words.find_map(|word| {
            guesser.take("cost-column", |own| own.says(&[word]) && own.has_amounts())
        })
    });
    guesser.take("id-column", |own| own.says(&ID_WORDS) && own.values.len() == own.cells.len());

    let are_owners_known =
        seen.color.is_some() && seen.owners.iter().all(|(_, ours)| ours.is_some());
    if let Some(owner) = owner.filter(|_| !are_owners_known) {
        let having = |column: Option<&Column>, is_filled: bool| -> BTreeSet<&str> {
            let rows = owner.cells.iter().zip(column.into_iter().flat_map(|own| &own.cells));
            let rows = rows.filter(|(name, cell)| !name.is_empty() && cell.is_empty() != is_filled);
            rows.map(|(&name, _)| name).collect()
        };
        // Only we know our own costs, and only our links can do without a price.
        let signs = [having(own_cost, true), having(today, true), having(cost, false)];
        if let Some(ours) = signs.iter().find(|names| names.len() == 1).and_then(BTreeSet::first) {
            guesser.choose("blue", ours);
            guesser.choose("others-red", "true");
            if let Some(cost) =
                cost.filter(|_| today.is_none() && having(cost, true).contains(ours))
            {
                guesser.choose("today-column", cost.name);
            }
        }
    }
    guesser.choices
}
