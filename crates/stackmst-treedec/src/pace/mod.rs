//! The `.gr` and `.td` formats of the PACE challenge.
//!
//! Files count vertices and bags from 1, and this crate from 0. Lines that start with `c` are
//! comments. Blank lines, tabs, any line ending, and UTF-8 or UTF-16 with a byte order mark are
//! accepted. Reading takes memory in proportion to what a file holds, never to what its header
//! claims, except for a graph's vertices once all its edges are read.
//!
//! ```
//! use stackmst_treedec::{decompose, pace};
//!
//! let graph = pace::read_graph("p tw 3 2\n1 2\n2 3\n".as_bytes())?;
//! let mut text = Vec::new();
//! pace::write_decomposition(&mut text, &decompose(&graph), graph.vertex_count())?;
//! assert_eq!(text, b"s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n");
//! pace::read_decomposition(&text[..], graph.vertex_count())?.validate(&graph)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod read;
mod scanner;

use std::io::{self, BufWriter, Write};

use crate::{Graph, TreeDecomposition};
pub use read::{read_decomposition, read_graph};

/// The most vertices of a graph that is read.
pub const MAX_VERTICES: usize = 30_000_000;
/// The most edges of a graph that is read, the most bags, and the most vertices in all bags.
pub const MAX_ENTRIES: usize = 200_000_000;

/// Why a file could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text breaks the format or a limit.
    #[error("line {line}: {message}")]
    #[non_exhaustive]
    Format {
        /// The line, from 1.
        line: u64,
        /// What is wrong there.
        message: String,
    },
}

/// Writes a `.gr` file.
pub fn write_graph(writer: impl Write, graph: &Graph) -> io::Result<()> {
    let mut out = BufWriter::new(writer);
    writeln!(out, "p tw {} {}", graph.vertex_count(), graph.edge_count())?;
    write_edges(out, graph.edges())
}

/// Writes a `.td` file for a graph of `vertex_count` vertices.
pub fn write_decomposition(
    writer: impl Write,
    decomposition: &TreeDecomposition,
    vertex_count: usize,
) -> io::Result<()> {
    let mut out = BufWriter::new(writer);
    let largest = decomposition.bags().map(<[u32]>::len).max().unwrap_or(0);
    writeln!(out, "s td {} {largest} {vertex_count}", decomposition.bag_count())?;
    for (index, bag) in decomposition.bags().enumerate() {
        write!(out, "b {}", index + 1)?;
        bag.iter().try_for_each(|&vertex| write!(out, " {}", u64::from(vertex) + 1))?;
        writeln!(out)?;
    }
    write_edges(out, decomposition.tree_edges().iter().copied())
}

fn write_edges(mut out: impl Write, mut edges: impl Iterator<Item = [u32; 2]>) -> io::Result<()> {
    edges.try_for_each(|[a, b]| writeln!(out, "{} {}", u64::from(a) + 1, u64::from(b) + 1))?;
    out.flush()
}
