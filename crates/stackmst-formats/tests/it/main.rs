//! The readers and writers, through the public API.

mod customers;
mod foreign;
mod frames;
mod geojson;
mod graphs;
mod limits;
mod maps;
mod money;
mod names;
mod opendocument;
mod options;
mod output;
mod profit;
mod properties;
mod rules;
mod sites;
mod solutions;
mod tables;
mod turned;
mod uncolored;
mod workbooks;

use stackmst_formats::{Network, ReadError, ReadOptions, Source};
use stackmst_graph::{Color, Instance};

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

/// Options from their flags, as `name=value` with `;` between them.
fn flags(text: &str) -> ReadOptions {
    let pairs = text.split(';').filter_map(|pair| pair.split_once('='));
    options(|options| pairs.for_each(|(name, value)| options.set(name, value).unwrap()))
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Network {
    read_with(bytes, "")
}

#[track_caller]
fn read_with(bytes: impl AsRef<[u8]>, given: &str) -> Network {
    let bytes = bytes.as_ref();
    match Network::parse(bytes, &flags(given)) {
        Ok(network) => network,
        Err(error) => panic!("{error}\n{}", String::from_utf8_lossy(bytes)),
    }
}

/// Checks that the input is refused with a message that contains `expected`.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, expected: &str) {
    refused_with(bytes, "", expected);
}

#[track_caller]
fn refused_with(bytes: impl AsRef<[u8]>, given: &str, expected: &str) {
    match Network::parse(bytes.as_ref(), &flags(given)) {
        Ok(network) => panic!("wanted {expected:?}, but read {}", edges(&network.instance)),
        Err(error) => {
            assert!(error.to_string().contains(expected), "wanted {expected:?} in: {error}")
        }
    }
}

#[track_caller]
fn noted(network: &Network, expected: &str) {
    let notes = &network.notes;
    assert!(notes.iter().any(|note| note.contains(expected)), "wanted {expected:?} in: {notes:?}");
}

/// Reads with second inputs, each under the name of the flag that takes it.
fn read_beside(
    bytes: impl AsRef<[u8]>,
    given: &str,
    others: &[(&str, &str)],
) -> Result<Network, ReadError> {
    let mut options = flags(given);
    for &(flag, text) in others {
        options.set(flag, flag).unwrap();
        options.supply(Source::bytes(flag, text.into()));
    }
    Network::parse(bytes.as_ref(), &options)
}

#[track_caller]
fn fails(outcome: Result<Network, ReadError>, expected: &str) {
    let error = outcome.map(|network| edges(&network.instance)).unwrap_err().to_string();
    assert!(error.contains(expected), "wanted {expected:?} in: {error}");
}

/// The vertices as `a 1 2, b ?`, in the order of their names.
fn places(network: &Network) -> String {
    let place = |vertex| match network.coordinates.as_ref().and_then(|all| all.get(vertex)) {
        Some([x, y]) => format!("{} {x} {y}", network.instance.name(vertex)),
        None => format!("{} ?", network.instance.name(vertex)),
    };
    let mut all: Vec<String> = network.instance.vertices().map(place).collect();
    all.sort();
    all.join(", ")
}
