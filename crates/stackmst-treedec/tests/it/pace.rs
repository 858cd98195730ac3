use stackmst_testkit::Dice;
use stackmst_treedec::{Graph, decompose, pace};

use crate::small_graph;

fn files(graph: &Graph) -> [Vec<u8>; 2] {
    let (mut gr, mut td) = (Vec::new(), Vec::new());
    pace::write_graph(&mut gr, graph).unwrap();
    pace::write_decomposition(&mut td, &decompose(graph), graph.vertex_count()).unwrap();
    [gr, td]
}

#[test]
fn files_read_back() {
    for graph in (0..200).map(small_graph).chain([Graph::new(0, [])]) {
        let [gr, td] = files(&graph);
        assert_eq!(pace::read_graph(&gr[..]).unwrap(), graph);
        let read = pace::read_decomposition(&td[..], graph.vertex_count()).unwrap();
        assert_eq!(read, decompose(&graph));
    }
}

#[test]
fn ordinary_spellings_give_the_same_graph() {
    let text = "\u{feff}c Åland\r\n\r\n p\ttw 3  2 \r\n1 2\rcomment\n3 2";
    let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(pace::read_graph(&bytes[..]).unwrap(), Graph::new(3, [[0, 1], [1, 2]]));
    }
}

#[test]
fn bad_graphs_name_the_line_and_the_cause() {
    for (text, message) in [
        ("", "line 1: expected the header `p tw VERTICES EDGES`, but the file ends"),
        ("1 2\n", "line 1: expected the header `p tw VERTICES EDGES`, found `1`"),
        ("p tw 2 1\r\n\r\n0 1\r\n", "line 3: expected a vertex from 1 to 2, found `0`"),
        ("p tw 2 1\n1\n", "line 2: expected a vertex from 1 to 2, but the line ends"),
        ("p tw 2 1\n1 2 9\n", "line 2: expected the end of the line, found `9`"),
        ("p tw 2 1\n1 2\n2 1\n", "line 3: more edges than the header's 1"),
        ("p tw 2 99999999\n1 2", "line 1: the header says 99999999, but the number of edges is 1"),
        (
            "p tw 4000000000 0",
            "line 1: expected a number of vertices from 0 to 30000000, found `4000000000`",
        ),
    ] {
        assert_eq!(pace::read_graph(text.as_bytes()).unwrap_err().to_string(), message);
    }
    let endless = pace::read_graph(std::io::repeat(b'7')).unwrap_err().to_string();
    assert!(endless.contains("at most 32 characters"));
}

#[test]
fn bad_decompositions_name_the_line_and_the_cause() {
    for (text, message) in [
        ("s td 1 2 3", "line 1: the header says 3, but the graph's number of vertices is 2"),
        ("s td 9 2 2\nb 1 1 2", "line 1: the header says 9, but the number of bags is 1"),
        ("s td 1 1 2\nb 1 1 2", "line 1: the header says 1, but the size of the largest bag is 2"),
        ("s td 1 2 2\nb 1 1\nb 1 2", "line 3: bag 1 was already given on line 2"),
        ("s td 1 2 2\nb 2 1", "line 2: expected a bag from 1 to 1, found `2`"),
        ("s td 1 2 2\nb 1 3", "line 2: expected a vertex from 1 to 2, found `3`"),
        ("s td 2 1 2\nb 1\n1 2\nb 2", "line 4: all bags must come before the first tree edge"),
    ] {
        assert_eq!(pace::read_decomposition(text.as_bytes(), 2).unwrap_err().to_string(), message);
    }
}

#[test]
fn mutated_files_are_read_or_refused_with_a_line() {
    let mut refused = 0;
    for seed in 0..3000 {
        let (graph, mut dice) = (small_graph(seed), Dice::new(!seed));
        let [gr, td] = files(&graph).map(|mut file| {
            let (at, byte) = (dice.below(file.len()), b"0129 \n\r-bcps\0\xef\xff"[dice.below(15)]);
            match dice.below(4) {
                0 => file.truncate(at),
                1 => file.insert(at, byte),
                2 => drop(file.remove(at)),
                _ => file[at] = byte,
            }
            file
        });
        let read = pace::read_decomposition(&td[..], graph.vertex_count());
        if let Ok(read) = &read {
            let order = read.elimination_order(graph.vertex_count());
            assert_eq!(order.len(), graph.vertex_count(), "{:?}", read.validate(&graph));
            refused += usize::from(read.validate(&graph).is_err());
        }
        for error in read.err().into_iter().chain(pace::read_graph(&gr[..]).err()) {
            assert!(error.to_string().starts_with("line "));
            refused += 1;
        }
    }
    assert!(refused > 3000);
}
