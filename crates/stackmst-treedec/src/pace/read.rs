//! The readers of both formats.

use std::io::Read;

use super::scanner::Scanner;
use super::{MAX_ENTRIES, MAX_VERTICES, ReadError};
use crate::{Graph, TreeDecomposition};

/// Starts a file, and takes the two words that open its header.
fn open<R: Read>(reader: R, header: &str) -> Result<Scanner<R>, ReadError> {
    let mut scanner = Scanner::new(reader)?;
    scanner.next_line()?;
    for word in header.split(' ').take(2) {
        if scanner.word != word {
            return Err(scanner.expected(&format!("the header `{header}`")));
        }
        scanner.advance()?;
    }
    Ok(scanner)
}

fn require(line: u64, what: &str, claimed: usize, found: usize) -> Result<(), ReadError> {
    if claimed == found {
        return Ok(());
    }
    let message = format!("the header says {claimed}, but {what} is {found}");
    Err(ReadError::Format { line, message })
}

/// Reads a `.gr` file. Loops and repeated edges count towards the header's number, and are dropped.
pub fn read_graph(reader: impl Read) -> Result<Graph, ReadError> {
    let mut scanner = open(reader, "p tw VERTICES EDGES")?;
    let header = scanner.line;
    let vertices = scanner.number("a number of vertices", 0, MAX_VERTICES)?;
    let claimed = scanner.number("a number of edges", 0, MAX_ENTRIES)?;
    let mut edges = Vec::new();
    while scanner.next_line()? {
        edges.push([scanner.index("a vertex", vertices)?, scanner.index("a vertex", vertices)?]);
        if edges.len() > claimed {
            return Err(scanner.fault(format!("more edges than the header's {claimed}")));
        }
    }
    require(header, "the number of edges", claimed, edges.len())?;
    Ok(Graph::new(vertices, edges))
}

/// Reads a `.td` file for a graph of `vertex_count` vertices.
///
/// This checks the format and the header's numbers. [`TreeDecomposition::validate`] checks the rest.
pub fn read_decomposition(
    reader: impl Read,
    vertex_count: usize,
) -> Result<TreeDecomposition, ReadError> {
    let mut scanner = open(reader, "s td BAGS LARGEST_BAG VERTICES")?;
    let header = scanner.line;
    // A nice decomposition has several bags for each vertex.
    let bag_count = scanner.number("a number of bags", 0, MAX_ENTRIES)?;
    let largest = scanner.number("a bag size", 0, MAX_ENTRIES)?;
    let claimed = scanner.number("a number of vertices", 0, u32::MAX as usize)?;
    require(header, "the graph's number of vertices", claimed, vertex_count)?;

    let (mut bags, mut vertices, mut edges) = (Vec::new(), Vec::new(), Vec::new());
    while scanner.next_line()? {
        if scanner.word != "b" {
            edges.push([scanner.index("a bag", bag_count)?, scanner.index("a bag", bag_count)?]);
            if edges.len() > bag_count {
                return Err(scanner.fault(format!("too many edges for a tree of {bag_count} bags")));
            }
            continue;
        }
        if !edges.is_empty() {
            return Err(scanner.fault("all bags must come before the first tree edge"));
        }
        scanner.advance()?;
        let (bag, start) = (scanner.index("a bag", bag_count)?, vertices.len());
        while !scanner.word.is_empty() {
            if vertices.len() == MAX_ENTRIES {
                return Err(scanner.fault(format!("the bags hold over {MAX_ENTRIES} vertices")));
            }
            vertices.push(scanner.index("a vertex", vertex_count)?);
        }
        bags.push((bag, scanner.line, start..vertices.len()));
        if bags.len() > bag_count {
            break;
        }
    }
    bags.sort_unstable_by_key(|&(bag, line, _)| (bag, line));
    if let Some([first, again]) = bags.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let message = format!("bag {} was already given on line {}", first.0 + 1, first.1);
        return Err(ReadError::Format { line: again.1, message });
    }
    require(header, "the number of bags", bag_count, bags.len())?;
    let read = TreeDecomposition::new(bags.into_iter().map(|bag| &vertices[bag.2]), edges);
    let found = read.bags().map(<[u32]>::len).max().unwrap_or(0);
    require(header, "the size of the largest bag", largest, found)?;
    Ok(read)
}
