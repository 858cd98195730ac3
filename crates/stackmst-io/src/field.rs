//! Finding a column or an attribute by its name.

use std::borrow::Cow;

use crate::ReadOptions;
use crate::error::{ReadError, Result, invalid, quote};

/// Something that a file holds under one of several names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    /// In the form of [`key`]. The first is the proper name, which wins over the others.
    usual: &'static [&'static str],
    /// The flag that names another, if there is one.
    flag: Option<&'static str>,
    chosen: Option<&'a str>,
}

/// Where a field was found among a list of names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub(crate) index: usize,
    /// A name that fits less well.
    pub(crate) passed_over: Option<usize>,
}

/// Drops case, punctuation and a unit in brackets: `Cost (EUR)` is `cost`.
pub(crate) fn key(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return name.into();
    }
    let stem = name.split(['(', '[']).find(|part| !part.trim().is_empty()).unwrap_or("");
    stem.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether two words are the same but for case.
pub(crate) fn same_word(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || !a.is_ascii() && a.to_lowercase() == b.to_lowercase()
}

impl<'a> Field<'a> {
    pub(crate) const fn named(usual: &'static [&'static str]) -> Field<'a> {
        Field { usual, flag: None, chosen: None }
    }

    fn or(self, flag: &'static str, chosen: &'a Option<String>) -> Field<'a> {
        Field { flag: Some(flag), chosen: chosen.as_deref(), ..self }
    }

    pub(crate) const U: Field<'static> =
        Field::named(&["u", "source", "from", "src", "node1", "vertex1", "fromnode", "origin"]);
    pub(crate) const V: Field<'static> = Field::named(&[
        "v",
        "target",
        "to",
        "dst",
        "node2",
        "vertex2",
        "tonode",
        "destination",
        "dest",
    ]);

    /// The two ends, the colour and the cost of an edge.
    pub(crate) fn of_edges(options: &'a ReadOptions) -> [Field<'a>; 4] {
        [
            Field::U.or("--u-column", &options.u_column),
            Field::V.or("--v-column", &options.v_column),
            Field::named(&["color", "colour"]).or("--color-column", &options.color_column),
            Field::named(&["cost", "weight", "price", "costs"])
                .or("--cost-column", &options.cost_column),
        ]
    }

    /// How well `name` fits; lower is better.
    fn rank(&self, name: &str) -> Option<u8> {
        match self.chosen {
            Some(chosen) if name == chosen => Some(0),
            Some(chosen) if same_word(name.trim(), chosen.trim()) => Some(1),
            Some(chosen) => (!name.is_empty() && key(name) == chosen.to_lowercase()).then_some(2),
            None => {
                let key = key(name);
                self.usual.iter().position(|&usual| usual == key).map(|at| u8::from(at > 0))
            }
        }
    }

    pub(crate) fn is_chosen(&self) -> bool {
        self.chosen.is_some()
    }

    pub(crate) fn fits(&self, name: &str) -> bool {
        self.rank(name).is_some()
    }

    /// The name that fits best. Two that fit equally well are an error.
    pub(crate) fn find<'n>(
        &self,
        names: impl Iterator<Item = &'n str> + Clone,
    ) -> Result<Option<Found>> {
        let fitting =
            names.enumerate().filter_map(|(index, name)| Some((self.rank(name)?, index, name)));
        let Some((rank, index, name)) = fitting.clone().min() else { return Ok(None) };
        match fitting.filter(|other| other.1 != index).min() {
            Some((equal, _, twin)) if equal == rank => {
                let (role, first, second) = (self.usual[0], quote(name), quote(twin));
                let remedy = match self.flag {
                    Some(flag) if name != twin => format!("choose with {flag}"),
                    _ => "rename one".to_owned(),
                };
                Err(invalid!("both {first} and {second} could be \"{role}\"; {remedy}"))
            }
            next => {
                let passed_over = next.filter(|_| self.chosen.is_none()).map(|next| next.1);
                Ok(Some(Found { index, passed_over }))
            }
        }
    }

    pub(crate) fn note_on_choice(&self, taken: &str, left: &str) -> String {
        let see = self.flag.map(|flag| format!("; see {flag}")).unwrap_or_default();
        format!("{} is used and {} is not{see}", quote(taken), quote(left))
    }

    /// The error for a `holder`, such as "the header", whose `names` lack this field.
    pub(crate) fn absent<'n>(
        &self,
        holder: &str,
        names: impl Iterator<Item = &'n str>,
    ) -> ReadError {
        let names: Vec<String> =
            names.filter(|name| !name.is_empty()).take(12).map(quote).collect();
        let only =
            if names.is_empty() { String::new() } else { format!(", only {}", names.join(", ")) };
        let wanted = quote(self.chosen.unwrap_or(self.usual[0]));
        let remedy = self.flag.map(|flag| format!("; name the right one with {flag}"));
        invalid!("{holder} has no {wanted}{only}{}", remedy.unwrap_or_default())
    }
}
