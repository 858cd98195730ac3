//! From the inputs to one game: the edges, the sites, a rival's edges, a tariff and the customers.

mod customers;
mod key;
mod meet;
mod naming;
mod place;
mod rebuild;
mod rival;
mod sites;
mod tariff;

use std::path::Path;

use crate::edge::Holder;
use crate::error::Result;
use crate::input::{Input, read_beside};
use crate::source::Source;
use crate::table::Tables;
use crate::{Network, ReadOptions, axes, foreign, graph, names, table};
use customers::Buyers;
use sites::Located;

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
        axes::check_options(options)?;
        let mut network = one_input(input, options, holder, &mut notes)?;
        network.notes.splice(..0, notes);
        let mut buyers = Buyers::read(options, &mut network.notes)?;
        buyers.claim_edges(&mut network, 0)?;

        let mut tables = network.own_sites();
        match (&options.nodes, input) {
            (Some(path), _) => {
                tables.push(Located::read(&options.source(path), options, &mut network.notes)?)
            }
            (None, Input::Tables(input)) if tables.is_empty() && network.coordinates.is_none() => {
                tables.extend(network.sites_beside(input, options));
            }
            (None, _) => {}
        }
        let tables = network.join_sites(tables, options)?;
        if let Some(path) = &options.rival {
            let source = options.source(path);
            let mut rival = read_rival(&source, options, &mut network.notes)?;
            let added = buyers.claim_edges(&mut rival, network.instance.edge_count());
            added
                .and_then(|()| network.add_rival(rival, &tables, options))
                .map_err(|error| error.in_file(source.name()))?;
        }
        network.place_at(&tables)?;
        network.place_by_routes();
        let unused_sites =
            tables.iter().map(|table| network.note_unused(table)).collect::<Vec<_>>().pop();
        network.name_by(&tables, options, true)?;
        network.check_places(unused_sites, options)?;

        buyers.find_sites(&network.instance)?;
        network.add_tariff(options, buyers.customers())?;
        network.market = buyers.into_market(&network.instance)?;
        network.notes.extend(names::notes(&network.instance));
        Ok(network)
    }
}

/// Reads what one input holds.
fn one_input(
    input: &Input,
    options: &ReadOptions,
    holder: Holder,
    notes: &mut Vec<String>,
) -> Result<Network> {
    let network = match input {
        Input::Document(format, text) => graph::read(text, *format, options, holder, notes),
        Input::Tables(tables @ Tables::Frames { .. }) => {
            table::edges::read(tables, options, holder, notes)
        }
        Input::Tables(tables) => {
            let (mut as_edges, mut as_map) = (Vec::new(), Vec::new());
            let edges = table::edges::read(tables, options, holder, &mut as_edges);
            let may_be_map = edges.is_err() || options.ends_by_position;
            let map = may_be_map
                .then(|| graph::wkt::read(tables, options, holder, &mut as_map))
                .flatten();
            notes.extend(if map.is_some() { as_map } else { as_edges });
            map.unwrap_or(edges)
        }
    };
    network.map_err(|error| input.text().and_then(foreign::by_first_lines).unwrap_or(error))
}

/// Reads the competitor's edges, whose vertices its own points place and name.
fn read_rival(source: &Source, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Network> {
    let options =
        ReadOptions { sheet: options.rival_sheet.clone(), site_column: None, ..options.clone() };
    read_beside(source, &options, notes, |input, options, notes| {
        let mut rival = one_input(input, options, Holder::Rival, notes)?;
        let tables = rival.own_sites();
        let tables = rival.join_sites(tables, options)?;
        rival.place_at(&tables)?;
        rival.name_by(&tables, options, false)?;
        notes.append(&mut rival.notes);
        Ok(rival)
    })
}
