//! Names that look the same and are spelled differently.

use stackmst_graph::{Instance, VertexId};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::quote;

/// The vertex with this name, or else with the same name in another Unicode form: `é` is one
/// character or two, depending on the program that saved it.
pub(crate) fn find_vertex(instance: &Instance, name: &str) -> Option<VertexId> {
    let find = |form: String| instance.find_vertex(&form);
    instance
        .find_vertex(name)
        .or_else(|| find(name.nfc().collect()))
        .or_else(|| find(name.nfd().collect()))
}

/// A note on two vertices that are probably meant to be one: `7` and `7.0`, which pandas writes
/// once a column lacks a cell, or one name in two Unicode forms.
pub(crate) fn note_on_twins(instance: &Instance) -> Option<String> {
    instance.vertices().find_map(|vertex| {
        let name = instance.name(vertex);
        let twin = if name.is_ascii() || is_nfc(name) {
            instance.find_vertex(name.strip_suffix(".0")?)?
        } else {
            instance.find_vertex(&name.nfc().collect::<String>())?
        };
        let (twin, name) = (quote(instance.name(twin)), quote(name));
        Some(format!("{twin} and {name} are two vertices, since names are compared exactly"))
    })
}
