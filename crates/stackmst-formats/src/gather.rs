//! Fetching the names of many edges at a time.
//!
//! In a large instance each name is a wait for memory, and short loops let those waits overlap.

use std::io;

use stackmst_graph::{Instance, VertexId};

const BATCH: usize = 256;

/// Calls `visit` with each item and the names of its two vertices.
pub(crate) fn each_named<T>(
    instance: &Instance,
    mut items: impl Iterator<Item = (T, [VertexId; 2])>,
    mut visit: impl FnMut(&T, [&str; 2]) -> io::Result<()>,
) -> io::Result<()> {
    let (mut batch, mut names, mut text) = (Vec::new(), Vec::new(), String::new());
    loop {
        batch.clear();
        batch.extend(items.by_ref().take(BATCH));
        if batch.is_empty() {
            return Ok(());
        }
        names.clear();
        names.extend(batch.iter().map(|&(_, [u, v])| [instance.name(u), instance.name(v)]));
        text.clear();
        text.extend(names.as_flattened().iter().copied());
        let mut rest = text.as_str();
        for ((item, _), [u, v]) in batch.iter().zip(&names) {
            let (both, after) = rest.split_at(u.len() + v.len());
            visit(item, both.split_at(u.len()).into())?;
            rest = after;
        }
    }
}
