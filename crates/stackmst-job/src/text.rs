//! Words for people, in which a user's names cannot steer a terminal.

use std::borrow::Cow;

use stackmst::{EdgeId, Instance};

/// Whether `character` is a control character, or turns the direction of writing.
pub fn steers(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Spells out the characters that could steer a terminal.
pub fn harmless(text: &str) -> Cow<'_, str> {
    if !text.contains(steers) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if steers(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

/// "Oslo - Bergen".
pub(crate) fn ends(instance: &Instance, edge: EdgeId) -> String {
    let edge = instance.edge(edge);
    format!("{} - {}", instance.name(edge.u), instance.name(edge.v))
}

/// What holds a price down where no edge does.
pub fn no_rival(instance: &Instance) -> &'static str {
    if instance.max_price().is_some() { "the maximum price" } else { "none" }
}

/// "1 loop" or "2 loops".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A gap, which never shows as zero unless it is.
pub fn percent(gap: f64) -> String {
    if gap > 0.0 && gap < 0.01 { "under 0.01%".to_owned() } else { format!("{gap:.2}%") }
}

/// How the first word of a [`Fact`] stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// Not at all.
    Plain,
    /// It is the main figure.
    Strong,
    /// It is proven, or valid.
    Good,
    /// It is not proven.
    Caution,
}

/// One line of a summary.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// What it is about.
    pub label: String,
    /// What is said of that.
    pub text: String,
    /// How its first word stands out.
    pub tone: Tone,
}

impl Fact {
    /// A plain fact.
    pub fn new(label: impl Into<String>, text: impl ToString) -> Fact {
        Fact { label: label.into(), text: text.to_string(), tone: Tone::Plain }
    }

    /// The same in another tone.
    #[must_use]
    pub fn with_tone(self, tone: Tone) -> Fact {
        Fact { tone, ..self }
    }
}
