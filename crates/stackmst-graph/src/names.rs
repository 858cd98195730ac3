//! Vertex names, stored in one string.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Distinct names, numbered in order of first use.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    /// Ids with half of their hash, so that growing the table reads no name.
    index: HashTable<(u32, u32)>,
}

fn short_hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name.as_bytes()) as u32
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn slice<'a>(text: &'a str, ends: &[usize], id: u32) -> &'a str {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start..ends[id as usize]]
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, id: u32) -> &str {
        slice(&self.text, &self.ends, id)
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        let hash = short_hash(name);
        self.index.find(spread(hash), |&(id, h)| h == hash && self.get(id) == name).map(|e| e.0)
    }

    /// Returns the id of `name`, or `None` if it is new and there are `limit` names already.
    pub(crate) fn intern(&mut self, name: &str, limit: usize) -> Option<u32> {
        let Names { text, ends, index } = self;
        let hash = short_hash(name);
        let same = |&(id, h): &(u32, u32)| h == hash && slice(text, ends, id) == name;
        match index.entry(spread(hash), same, |&(_, h)| spread(h)) {
            Entry::Occupied(entry) => Some(entry.get().0),
            Entry::Vacant(_) if ends.len() >= limit => None,
            Entry::Vacant(entry) => {
                let id = ends.len() as u32;
                entry.insert((id, hash));
                text.push_str(name);
                ends.push(text.len());
                Some(id)
            }
        }
    }
}
