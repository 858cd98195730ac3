//! From the inputs to one game: the edges, a rival's edges, the sites, and a tariff.

mod rival;
mod sites;

use std::path::Path;

use stackmst_tariff::Tariff;

use crate::edge::Holder;
use crate::error::Result;
use crate::input::Input;
use crate::source::Source;
use crate::{Network, ReadOptions, foreign, graph, names, table};

impl Network {
    /// Reads a file in any format.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Network> {
        Network::from_source(&options.source(path), options)
    }

    /// Reads the bytes of a file in any format, in linear time, and the files that `options` name.
    pub fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Network> {
        let mut notes = Vec::new();
        Network::game(&Input::detect(bytes, options, &mut notes)?, options, notes)
    }

    /// As [`Network::parse`], for a file, bytes or columns.
    pub fn from_source(source: &Source, options: &ReadOptions) -> Result<Network> {
        let (content, mut notes) = (source.fetch()?, Vec::new());
        Network::game(&Input::of(&content, options, &mut notes)?, options, notes)
    }

    /// As [`Network::parse`], for work on the graph alone: where the colours or the costs are
    /// missing, every edge is blue.
    pub fn parse_graph(bytes: &[u8], options: &ReadOptions) -> Result<Network> {
        let mut notes = Vec::new();
        Network::graph(&Input::detect(bytes, options, &mut notes)?, options, notes)
    }

    /// As [`Network::parse_graph`], for a file, bytes or columns.
    pub fn graph_from_source(source: &Source, options: &ReadOptions) -> Result<Network> {
        let (content, mut notes) = (source.fetch()?, Vec::new());
        Network::graph(&Input::of(&content, options, &mut notes)?, options, notes)
    }

    fn game(input: &Input, options: &ReadOptions, notes: Vec<String>) -> Result<Network> {
        let holder = if options.has_rival() { Holder::Leader } else { Holder::Both };
        Network::build(input, options, holder, notes)
    }

    fn graph(input: &Input, options: &ReadOptions, notes: Vec<String>) -> Result<Network> {
        Network::game(input, options, notes.clone()).or_else(|error| {
            match error.is_about_colors() {
                true => Network::build(input, options, Holder::Leader, notes),
                false => Err(error),
            }
        })
    }

    fn build(
        input: &Input,
        options: &ReadOptions,
        holder: Holder,
        mut notes: Vec<String>,
    ) -> Result<Network> {
        let mut network = Network::from_input(input, options, holder, &mut notes)?;
        network.notes.splice(..0, notes);
        if let Some(path) = &options.rival {
            network.add_rival(&options.source(path), options)?;
        }
        if let Some(coordinates) = &mut network.coordinates {
            coordinates.geographic |= options.geographic;
        }
        // The nodes of a graph format have their names by now.
        let tables = if let Input::Tables(tables) = input { Some(tables) } else { None };
        let name_column = options.name_attribute.as_deref().filter(|_| tables.is_some());
        if let Some(path) = &options.nodes {
            network.locate_by_file(&options.source(path), options, name_column)?;
        } else if let Some(tables) = tables.filter(|_| network.coordinates.is_none()) {
            network.locate_by_sheet(tables, options, name_column)?;
        }
        if options.has_tariff() {
            let [fee, rate] =
                [options.rival_fee, options.rival_rate].map(Option::unwrap_or_default);
            network.add_tariff(Tariff::new(fee, rate))?;
        }
        network.notes.extend(names::notes(&network.instance));
        Ok(network)
    }

    /// Reads what one input holds.
    fn from_input(
        input: &Input,
        options: &ReadOptions,
        holder: Holder,
        notes: &mut Vec<String>,
    ) -> Result<Network> {
        let network = match input {
            Input::Document(format, text) => graph::read(text, *format, options, holder, notes),
            Input::Tables(tables) => table::edges::read(tables, options, holder, notes),
        };
        network.map_err(|error| input.text().and_then(foreign::by_first_lines).unwrap_or(error))
    }
}
