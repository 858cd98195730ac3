//! Finding a column or an attribute by its name.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::error::{ReadError, Result, invalid, listed, quote, quote_some};

/// Something that a file holds under one of several names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    /// In the form of [`key`]. The first is the proper name, which wins over the others.
    usual: &'static [&'static str],
    /// Tells further names, which count only where none of those is there.
    resembles: fn(&str) -> bool,
    /// The flag that names another, if there is one.
    flag: Option<&'static str>,
    chosen: Option<&'a str>,
    /// The usual names count even beside a chosen one.
    lenient: bool,
}

/// How well a name fits a field, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    ButForCase,
    ButForPunctuation,
    ButForUnit,
    ProperName,
    OtherName,
    Resembles,
}

/// Where a field was found among a list of names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub(crate) index: usize,
    /// A name that fits less well.
    pub(crate) passed_over: Option<usize>,
}

/// Drops case and punctuation: `Cost (EUR)` is `costeur`.
fn letters(name: &str) -> String {
    if name.is_ascii() {
        return name
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .map(|c| c.to_ascii_lowercase())
            .collect();
    }
    name.nfc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Drops case, punctuation and a unit in brackets: `Cost (EUR)` is `cost`.
#[inline]
pub(crate) fn key(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return name.into();
    }
    letters(name.split(['(', '[']).find(|part| !part.trim().is_empty()).unwrap_or("")).into()
}

/// The words of a name in lower case: `fromNode_X2 (m)` has `from`, `node`, `x` and `2`.
pub(crate) fn words(name: &str) -> Vec<String> {
    let (mut words, mut last) = (Vec::<String>::new(), ' ');
    for next in name.chars().take_while(|c| !matches!(c, '(' | '[')) {
        let goes_on = last.is_alphanumeric()
            && last.is_numeric() == next.is_numeric()
            && !(last.is_lowercase() && next.is_uppercase());
        match words.last_mut() {
            _ if !next.is_alphanumeric() => {}
            Some(word) if goes_on => word.extend(next.to_lowercase()),
            _ => words.push(next.to_lowercase().collect()),
        }
        last = next;
    }
    words
}

/// What stands in the brackets of `Cost (EUR)`.
pub(crate) fn unit(name: &str) -> Option<&str> {
    let (stem, rest) = name.split_once(['(', '['])?;
    let inside = rest.split([')', ']']).next()?.trim();
    (!stem.trim().is_empty() && !inside.is_empty()).then_some(inside)
}

/// Whether two words are the same but for case and Unicode form.
#[inline]
pub(crate) fn same_word(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || !a.is_ascii() && a.to_lowercase().nfc().eq(b.to_lowercase().nfc())
}

/// Two different units never fit: `Cost (EUR)` is not `Cost (USD)`.
fn fit_of_chosen(name: &str, chosen: &str) -> Option<Fit> {
    if name == chosen {
        return Some(Fit::Exact);
    }
    if same_word(name.trim(), chosen.trim()) {
        return Some(Fit::ButForCase);
    }
    let stem = key(name);
    if stem.is_empty() {
        return None;
    }
    // A unit may be one sign, which is no letter.
    let signs = |unit: &str| unit.replace(char::is_whitespace, "").to_lowercase();
    let same_stem = stem == key(chosen);
    match (unit(name), unit(chosen)) {
        (Some(a), Some(b)) if signs(a) != signs(b) => None,
        _ if letters(name) == letters(chosen) && unit(name).is_some() == unit(chosen).is_some() => {
            Some(Fit::ButForPunctuation)
        }
        _ => (same_stem || letters(name) == letters(chosen)).then_some(Fit::ButForUnit),
    }
}

impl<'a> Field<'a> {
    pub(crate) const U: Field<'static> =
        Field::named(&["u", "source", "from", "src", "node1", "vertex1", "fromnode", "origin"])
            .or_like(|name| {
                matches!(&*key(name), "bus0" | "fromid" | "fromnodeid" | "frombus" | "sourceid")
            });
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
    ])
    .or_like(|name| matches!(&*key(name), "bus1" | "toid" | "tonodeid" | "tobus" | "targetid"));
    pub(crate) const COLOR: Field<'static> = Field::named(&["color", "colour"]);
    pub(crate) const COST: Field<'static> = Field::named(&["cost", "weight", "price", "costs"]);

    pub(crate) const fn named(usual: &'static [&'static str]) -> Field<'a> {
        Field { usual, resembles: |_| false, flag: None, chosen: None, lenient: false }
    }

    pub(crate) const fn or_like(self, resembles: fn(&str) -> bool) -> Field<'a> {
        Field { resembles, ..self }
    }

    /// A field that has no name but the one that `flag` gives it.
    pub(crate) fn flagged(flag: &'static str, name: &'a str) -> Field<'a> {
        Field { flag: Some(flag), chosen: Some(name), ..Field::named(&[]) }
    }

    /// As [`Field::flagged`], if the flag is given.
    pub(crate) fn flagged_by(flag: &'static str, name: &'a Option<String>) -> Option<Field<'a>> {
        Some(Field::flagged(flag, name.as_ref()?))
    }

    /// The same under the name that `flag` has `chosen`, if it has.
    pub(crate) fn or(self, flag: &'static str, chosen: &'a Option<String>) -> Field<'a> {
        Field { flag: Some(flag), chosen: chosen.as_deref(), ..self }
    }

    /// The same for a second file, which need not have the name that was chosen for the first.
    pub(crate) fn lenient(self) -> Field<'a> {
        Field { lenient: true, ..self }
    }

    fn fit(&self, name: &str) -> Option<Fit> {
        let by_usual = || {
            let key = key(name);
            match self.usual.iter().position(|&usual| usual == key) {
                Some(0) => Some(Fit::ProperName),
                Some(_) => Some(Fit::OtherName),
                None => (self.resembles)(name).then_some(Fit::Resembles),
            }
        };
        match self.chosen {
            Some(chosen) if self.lenient => fit_of_chosen(name, chosen).or_else(by_usual),
            Some(chosen) => fit_of_chosen(name, chosen),
            None => by_usual(),
        }
    }

    pub(crate) fn is_chosen(&self) -> bool {
        self.chosen.is_some()
    }

    pub(crate) fn fits(&self, name: &str) -> bool {
        self.fit(name).is_some()
    }

    /// Whether it fits one of these `names`.
    pub(crate) fn is_among<'n>(&self, mut names: impl Iterator<Item = &'n str>) -> bool {
        names.any(|name| self.fits(name))
    }

    /// The name to use in a message.
    fn title(&self) -> &str {
        self.chosen.or(self.usual.first().copied()).unwrap_or_default()
    }

    /// The name that fits best. Two that fit equally well are an error.
    pub(crate) fn find<'n>(&self, names: impl Iterator<Item = &'n str>) -> Result<Option<Found>> {
        let (mut best, mut next) = (None, None);
        for fitting in
            names.enumerate().filter_map(|(index, name)| Some((self.fit(name)?, index, name)))
        {
            if best.is_none_or(|best| fitting < best) {
                next = best.replace(fitting);
            } else if next.is_none_or(|next| fitting < next) {
                next = Some(fitting);
            }
        }
        let Some((fit, index, name)) = best else { return Ok(None) };
        match next {
            Some((equal, _, twin)) if equal == fit => {
                let (role, first, second) = (quote(self.title()), quote(name), quote(twin));
                let remedy = match self.flag {
                    Some(flag) if name != twin => format!("choose with {flag}"),
                    _ => "rename one".to_owned(),
                };
                Err(invalid!("both {first} and {second} could be {role}; {remedy}"))
            }
            next => {
                let passed_over = next
                    .filter(|next| self.chosen.is_none() && next.0 != Fit::Resembles)
                    .map(|next| next.1);
                Ok(Some(Found { index, passed_over }))
            }
        }
    }

    pub(crate) fn note_on_choice(&self, taken: &str, left: &str) -> String {
        let see = self.flag.map(|flag| format!("; see {flag}")).unwrap_or_default();
        format!("{} is used and {} is not{see}", quote(taken), quote(left))
    }
}

/// The flags that name these fields, as "--a and --b"; empty if they have none.
pub(crate) fn flags(fields: &[Field]) -> String {
    let mut flags: Vec<&str> = fields.iter().filter_map(|field| field.flag).collect();
    flags.dedup();
    listed(flags, "and")
}

/// The error for a `holder`, such as "the header", whose `names` lack these `fields`.
pub(crate) fn absent<'n>(
    fields: &[Field],
    holder: &str,
    names: impl Iterator<Item = &'n str>,
) -> ReadError {
    let wanted = listed(fields.iter().map(|field| quote(field.title())), "or");
    let mut cause = format!("{holder} has no {wanted}");
    let (names, flags) = (quote_some(names), flags(fields));
    if !names.is_empty() {
        cause += &format!(", only {names}");
    }
    if !flags.is_empty() {
        let one = if fields.len() == 1 { "one" } else { "ones" };
        cause += &format!("; name the right {one} with {flags}");
    }
    let lacks = |field: Field| fields.iter().any(|absent| absent.usual == field.usual);
    if lacks(Field::COLOR) {
        cause += ". If all edges are yours, name the competitor with --rival or --rival-rate";
    }
    let error = ReadError::new(cause);
    if lacks(Field::COLOR) || lacks(Field::COST) { error.about_colors() } else { error }
}
