//! Which columns or attributes of the edges are read.

use stackmst_graph::Attribute;

use crate::error::quote;
use crate::field::{Field, same_word};
use crate::options::ReadOptions;

/// Whose edges a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    /// Both players', told apart by a colour.
    Both,
    Leader,
    Rival,
}

/// The slots of an edge's values in [`EdgeFields::values`].
pub(crate) const COLOR: usize = 0;
pub(crate) const COST: usize = 1;
/// The two slots of text that the file of a rival may have too.
pub(crate) const ID: usize = 2;
pub(crate) const CUSTOMER: usize = 3;
/// From here on, one slot for each of [`Attribute::ALL`], and then the kept columns.
const AMOUNTS: usize = 4;
pub(crate) const KEPT: usize = AMOUNTS + Attribute::ALL.len();

/// Each amount of a blue edge, with its slot.
pub(super) fn amount_slots() -> impl Iterator<Item = (usize, Attribute)> {
    (AMOUNTS..).zip(Attribute::ALL.iter().copied())
}

/// The columns or attributes to look for.
pub(crate) struct EdgeFields<'a> {
    pub(crate) ends: [Field<'a>; 2],
    /// By slot; `None` for a value that is not read.
    pub(crate) values: Vec<Option<Field<'a>>>,
    holder: Holder,
    /// The colour of a file whose edges all have one holder. It only earns a note.
    unused_color: Option<Field<'a>>,
}

impl<'a> EdgeFields<'a> {
    pub(crate) fn new(options: &'a ReadOptions, holder: Holder) -> EdgeFields<'a> {
        let (mut ends, color) = (options.end_fields(), options.color_field());
        let mut values = vec![None; KEPT];
        values[COLOR] = (holder == Holder::Both).then_some(color);
        values[COST] = (holder != Holder::Leader).then_some(options.cost_field());
        values[ID] = Field::flagged_by("--id-column", &options.id_column);
        values[CUSTOMER] = Field::flagged_by("--customer-column", &options.customer_column);
        if holder == Holder::Rival {
            ends = ends.map(Field::lenient);
        } else {
            amount_slots()
                .for_each(|(slot, attribute)| values[slot] = options.amount_field(attribute));
            let kept =
                options.keep_columns.iter().map(|name| Field::flagged("--keep-column", name));
            values.extend(kept.map(Some));
        }
        EdgeFields { ends, values, holder, unused_color: (holder != Holder::Both).then_some(color) }
    }

    /// Whether the file may lack the value of this slot.
    pub(crate) fn is_optional(&self, slot: usize) -> bool {
        slot == ID && self.holder == Holder::Rival || slot == CUSTOMER
    }

    /// The fields that belong to a whole edge, so that they cannot be shared among its pieces.
    pub(crate) fn indivisible(&self) -> impl Iterator<Item = Field<'a>> {
        self.values[COST..KEPT].iter().flatten().copied()
    }

    /// The fields that the file must have.
    pub(crate) fn all(&self) -> impl Iterator<Item = Field<'a>> {
        let needed = self.values.iter().enumerate().filter(|&(slot, _)| !self.is_optional(slot));
        self.ends.into_iter().chain(needed.filter_map(|(_, field)| *field))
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
