//! The readers and writers, through the public API.

mod graphs;
mod limits;
mod output;
mod properties;
mod solutions;
mod tables;
mod workbooks;

use stackmst_graph::{Color, Instance};
use stackmst_io::{Network, ReadOptions};

/// The edges as `a-b 1.5, a-c blue`.
fn edges(instance: &Instance) -> String {
    let lines = instance.edges().map(|edge| {
        let (u, v) = (instance.name(edge.u), instance.name(edge.v));
        match edge.color {
            Color::Red(cost) => format!("{u}-{v} {cost}"),
            Color::Blue => format!("{u}-{v} blue"),
        }
    });
    lines.collect::<Vec<_>>().join(", ")
}

fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Network {
    let bytes = bytes.as_ref();
    match Network::parse(bytes, &ReadOptions::default()) {
        Ok(network) => network,
        Err(error) => panic!("{error}\n{}", String::from_utf8_lossy(bytes)),
    }
}

/// Checks that the input is refused with a message that contains `expected`.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, expected: &str) {
    match Network::parse(bytes.as_ref(), &ReadOptions::default()) {
        Ok(network) => panic!("wanted {expected:?}, but read {}", edges(&network.instance)),
        Err(error) => {
            assert!(error.to_string().contains(expected), "wanted {expected:?} in: {error}")
        }
    }
}
