//! What a file says about its edges that is no part of the game.

use rustc_hash::FxHashMap;
use stackmst_graph::EdgeId;

use crate::field::same_word;

/// The owners of the edges, as the file spells them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Owners {
    /// Each name, and whether it is blue.
    names: Vec<(String, bool)>,
    of_edge: Vec<u32>,
}

impl Owners {
    /// Spellings that differ in case share a name among this many first owners, which keeps the
    /// time linear where every edge has its own.
    const COMPARED: usize = 64;

    /// The owner of an edge, if the file names one.
    pub fn of(&self, edge: EdgeId) -> Option<&str> {
        Some(&self.names[*self.of_edge.get(edge.index())? as usize].0)
    }

    /// The leader's names, in order of first mention.
    pub fn blue(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().filter(|(_, blue)| *blue).map(|(name, _)| name.as_str())
    }

    /// The competitors' names, in order of first mention.
    pub fn red(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().filter(|(_, blue)| !blue).map(|(name, _)| name.as_str())
    }

    /// The number of an owner.
    pub(crate) fn add(&mut self, name: &str, blue: bool) -> u32 {
        let mut first = self.names.iter().take(Owners::COMPARED);
        let number = first
            .position(|known| known.1 == blue && same_word(&known.0, name))
            .unwrap_or_else(|| {
                self.names.push((name.to_owned(), blue));
                self.names.len() - 1
            });
        number as u32
    }

    pub(crate) fn remove(&mut self, edge: EdgeId) {
        remove(&mut self.of_edge, edge);
    }

    /// Gives the next edge to the owner with this number, and tells whether that is blue.
    pub(crate) fn push(&mut self, number: u32) -> bool {
        self.of_edge.push(number);
        self.names[number as usize].1
    }
}

/// Takes for each edge, in order, its owner and whether that is blue.
impl<'a> FromIterator<(&'a str, bool)> for Owners {
    fn from_iter<I: IntoIterator<Item = (&'a str, bool)>>(edges: I) -> Owners {
        let (mut owners, mut numbers) = (Owners::default(), FxHashMap::default());
        for (name, blue) in edges {
            let number = *numbers.entry((name, blue)).or_insert_with(|| owners.add(name, blue));
            owners.push(number);
        }
        owners
    }
}

/// A column of the user's own, such as the id of a link.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// Its name in the file.
    pub name: String,
    /// Its text, by edge number. A rival's edges come after the last.
    pub cells: Vec<String>,
    /// Whether a solution in JSON shows it too, as tables always do.
    pub is_in_json: bool,
}

impl Column {
    /// A column with a cell for each edge.
    pub fn new(name: impl Into<String>, cells: Vec<String>) -> Column {
        Column { name: name.into(), cells, is_in_json: false }
    }

    /// The cell of an edge; empty if it has none.
    pub fn of(&self, edge: EdgeId) -> &str {
        self.cells.get(edge.index()).map_or("", String::as_str)
    }

    /// Its name in a table that has the columns `taken` too: with `input ` in front if it would be
    /// read back as one of them.
    pub fn name_beside(&self, taken: &[&str]) -> String {
        let key = crate::field::key(&self.name);
        let clashes = taken.iter().any(|name| crate::field::key(name) == key);
        if clashes { format!("input {}", self.name) } else { self.name.clone() }
    }
}

/// Takes an edge from a list by edge, which may end before it.
pub(crate) fn remove<T>(list: &mut Vec<T>, edge: EdgeId) {
    if edge.index() < list.len() {
        list.remove(edge.index());
    }
}
