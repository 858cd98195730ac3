//! One cell or attribute, and the ways in which files say "no value".

use std::borrow::Cow;

use crate::error::{ReadError, Result, invalid, quote};

/// What a format knows about a value beside its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Text that may stand for anything.
    #[default]
    Bare,
    /// Text that the file marks as text.
    Quoted,
    /// The format fixes its decimal mark as the point.
    Typed,
    /// A spreadsheet's error, such as `#N/A`.
    Failed,
    /// A formula that no spreadsheet has computed. The text is the formula.
    Uncomputed,
}

/// One cell or attribute.
#[derive(Clone, Debug, Default)]
pub(crate) struct Value<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) kind: Kind,
}

pub(crate) static EMPTY: Value<'static> = Value { text: Cow::Borrowed(""), kind: Kind::Bare };

/// How Excel, in its main languages, saves an error cell as text.
const SHEET_ERRORS: &[&str] = &[
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#NAME?",
    "#DIV/0!",
    "#NULL!",
    "#NUM!",
    "#SPILL!",
    "#CALC!",
    "#NV",
    "#BEZUG!",
    "#WERT!",
    "#VALEUR!",
    "#NOM?",
    "#N/D",
    "#N/B",
    "#¡REF!",
    "#¡VALOR!",
    "#ERROR!",
];
/// How numpy, pandas and databases write a missing value. No place is called so.
const NO_NAMES: &[&str] = &["NaN", "nan", "<NA>", "\\N"];
/// How R writes one. It is missing where the file shows that it is no name.
pub(crate) const R_MISSING: &str = "NA";
/// Words for a missing value that can also be names: `NA` is Namibia, and None is near Turin.
const DOUBTFUL_NAMES: &[&str] =
    &[R_MISSING, "N/A", "n/a", "NAN", "NULL", "null", "None", "-", "?", " ", "undefined"];

/// Every name that may stand for a missing value.
pub(crate) fn missing_words() -> impl Iterator<Item = &'static str> {
    [NO_NAMES, DOUBTFUL_NAMES, SHEET_ERRORS].into_iter().flatten().copied()
}

/// Whether `text` counts as a missing end unless it is quoted.
#[inline]
pub(crate) fn is_no_name(text: &str) -> bool {
    match text.as_bytes().first() {
        Some(b'#') => SHEET_ERRORS.contains(&text),
        Some(b'N' | b'n' | b'<' | b'\\') => NO_NAMES.contains(&text),
        _ => false,
    }
}

/// The error for an end that is `word`.
#[cold]
pub(crate) fn missing_end(word: &str) -> ReadError {
    invalid!(
        "an end of the edge is {word}, which stands for a missing value; \
         fill it in, or write \"{word}\" in quotes if that is its name"
    )
}

impl<'a> Value<'a> {
    pub(crate) fn new(text: impl Into<Cow<'a, str>>, kind: Kind) -> Value<'a> {
        Value { text: text.into(), kind }
    }

    pub(crate) fn text(text: impl Into<Cow<'a, str>>) -> Value<'a> {
        Value::new(text, Kind::Bare)
    }

    pub(crate) fn typed(text: impl Into<Cow<'a, str>>) -> Value<'a> {
        Value::new(text, Kind::Typed)
    }

    pub(crate) fn owned(&self) -> Value<'static> {
        Value::new(self.text.to_string(), self.kind)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Whether it is a usual way to write "no value".
    pub(crate) fn is_missing(&self) -> bool {
        let words = ["nan", "na", "n/a", "#n/a", "<na>", "null", "none", "-", "–", "—"];
        let text = self.text.trim();
        text.is_empty() || words.iter().any(|word| word.eq_ignore_ascii_case(text))
    }

    /// Whether it is a spreadsheet's error, in a workbook or saved as text.
    pub(crate) fn is_failed(&self) -> bool {
        self.kind == Kind::Failed || self.kind == Kind::Bare && SHEET_ERRORS.contains(&&*self.text)
    }

    /// The text, unless it is a formula without a value.
    #[inline]
    pub(crate) fn computed(&self) -> Result<&str> {
        if self.kind == Kind::Uncomputed {
            return Err(invalid!(
                "the formula {} has no stored value; open the workbook in a spreadsheet and save it",
                quote(&self.text)
            ));
        }
        Ok(&self.text)
    }

    /// Refuses, as the end of an edge, what can only stand for a missing value.
    #[inline]
    pub(crate) fn check_end(&self) -> Result<()> {
        match self.kind {
            Kind::Bare | Kind::Typed if is_no_name(&self.text) => Err(missing_end(&self.text)),
            Kind::Failed => Err(invalid!("an end of the edge is the error {}", quote(&self.text))),
            _ => self.computed().map(drop),
        }
    }

    /// Yes or no, also as spreadsheets save them in German, French and Spanish; `None` for no value.
    /// An error calls the value `noun`.
    pub(crate) fn to_flag(&self, noun: &str) -> Result<Option<bool>> {
        let among =
            |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(self.text.trim()));
        if among("true yes y t x 1 1.0 wahr vrai verdadero ja oui sí") {
            Ok(Some(true))
        } else if among("false no n f 0 0.0 falsch faux falso nein non") {
            Ok(Some(false))
        } else if self.is_missing() && !self.is_failed() {
            Ok(None)
        } else {
            Err(invalid!("{noun} is {}, not true or false", quote(self.computed()?)))
        }
    }

    /// The value as a coordinate, where thousands are not grouped.
    pub(crate) fn to_f64(&self) -> Option<f64> {
        let text = self.text.trim();
        let number = text.parse().or_else(|_| text.replace(',', ".").parse()).ok();
        number.filter(|number: &f64| number.is_finite())
    }
}
