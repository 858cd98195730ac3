//! Reading a game, and prices for it.

use std::path::PathBuf;

use stackmst::{EdgeId, Instance, VertexId};
use stackmst_formats::{Column, Network, PriceList, ReadError, ReadErrorKind, ReadOptions, Source};

use crate::error::{Error, ErrorKind, Result};
use crate::input::{in_memory, require_room};
use crate::job::Job;
use crate::options::{Kind, Task};
use crate::text::{counted, ends};

/// The way out for a price list that is about another network.
pub(crate) const IF_CHANGED: &str = "; if the network has changed, add --replay";

/// The column that names the sites along a circuit.
pub(crate) const ROUTE: &str = "route";

/// A network under its rules, and where it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Game {
    /// The instance, with what else its file says.
    pub network: Network,
    /// The files that it was read from, which no output may replace.
    pub inputs: Vec<PathBuf>,
    /// The name of its file, without folder and extension.
    pub name: Option<String>,
    /// The sites along each edge, if the edges are circuits.
    pub routes: Vec<Vec<VertexId>>,
    /// What errors call that file.
    pub(crate) file: Option<PathBuf>,
}

impl From<Network> for Game {
    fn from(network: Network) -> Game {
        Game { network, inputs: Vec::new(), name: None, routes: Vec::new(), file: None }
    }
}

impl Game {
    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.network.instance
    }

    /// Whether it is the game of the literature, with no own costs, today's prices or price rules.
    pub fn is_plain(&self) -> bool {
        !self.instance().maximizes_profit() && !self.instance().has_today_prices()
    }

    /// An edge for people: its ends, and its id or else its number.
    pub fn describe(&self, edge: EdgeId) -> String {
        let instance = self.instance();
        let id = instance.label(edge).map_or_else(|| format!("edge {edge}"), str::to_owned);
        format!("{} ({id})", ends(instance, edge))
    }

    /// The owner of an edge, if the file names one.
    pub fn owner(&self, edge: EdgeId) -> Option<&str> {
        self.network.owners.as_ref()?.of(edge)
    }

    /// The owner of an edge, or else its colour.
    pub fn side(&self, edge: EdgeId) -> &str {
        self.owner(edge).unwrap_or(if self.instance().edge(edge).is_blue() {
            "blue"
        } else {
            "red"
        })
    }

    /// The names of the sites along each edge, if the edges are circuits.
    pub fn route_column(&self) -> Option<&Column> {
        self.network.columns.iter().find(|column| column.is_in_json && column.name == ROUTE)
    }

    /// Whether its solutions state a profit, which their bound is then about.
    pub(crate) fn is_about_profit(&self) -> bool {
        self.instance().maximizes_profit() || self.market().is_some()
    }

    /// What a solve maximises: "profit" or "revenue".
    pub fn objective(&self) -> &'static str {
        if self.is_about_profit() { "profit" } else { "revenue" }
    }
}

impl Job {
    /// Reads a network and the other files that the options name, and applies the rules.
    pub fn read(&self, source: &Source) -> Result<Game> {
        let game = self.game(self.read_by(source, Network::from_source)?)?;
        if self.is_heard() {
            self.note_shape(&game);
        }
        Ok(game)
    }

    /// Reads the graph of a network, which needs no colours and has no rules.
    pub fn read_graph(&self, source: &Source) -> Result<Game> {
        self.read_by(source, Network::graph_from_source)
    }

    fn read_by(
        &self,
        source: &Source,
        read: fn(&Source, &ReadOptions) -> std::result::Result<Network, ReadError>,
    ) -> Result<Game> {
        require_room(source)?;
        let network = read(source, &self.options.for_reading()?);
        let network = network.map_err(|error| Error::of_read(source, &error))?;
        network.notes.iter().for_each(|note| self.note(note));
        // What `inspect` reads is what makes up the game, and no more.
        let others = self.options.files(Task::Inspect, Kind::Input).map(|(_, source)| source);
        let paths = others.chain([source]).filter_map(Source::path);
        // The process may change its folder before it writes.
        let inputs = paths.map(|path| std::path::absolute(path).unwrap_or(path.into())).collect();
        let is_file = source.path().is_some() || source.name().extension().is_some();
        let stem = source.name().file_stem().filter(|_| is_file);
        let name = stem.map(|stem| stem.to_string_lossy().into_owned());
        Ok(Game { network, inputs, name, routes: Vec::new(), file: Some(source.name().to_owned()) })
    }

    fn note_shape(&self, game: &Game) {
        let instance = game.instance();
        let loops = instance.edges().filter(|edge| edge.u == edge.v).count();
        if loops > 0 {
            let loops = counted(loops, "loop");
            self.note(format_args!("the graph has {loops}; a loop is never bought"));
        }
        let components = instance.component_count();
        if components > 1 && game.market().is_none() {
            self.note(format_args!(
                "the graph has {components} components; the follower buys a spanning forest"
            ));
        }
    }

    /// Reads a solution or a price list for `game`, and checks none of its claims.
    pub fn prices(&self, game: &Game, source: &Source) -> Result<PriceList> {
        self.price_list(game, source, ErrorKind::Input)
    }

    /// A list that is about another network is an error of the kind `mismatch`.
    pub(crate) fn price_list(
        &self,
        game: &Game,
        source: &Source,
        mismatch: ErrorKind,
    ) -> Result<PriceList> {
        let loaded = in_memory(source)?;
        // The options for the text describe the network, so they count only where detection fails.
        let mut given = self.options.for_reading()?;
        given.format = None;
        let mut detected = given.clone();
        (detected.encoding, detected.separator) = (None, None);
        (detected.decimal_mark, detected.sheet) = (None, None);
        let list = game.network.price_list(&loaded, &detected).or_else(|first| {
            let second = game.network.price_list(&loaded, &given);
            second.map_err(|second| if second.line() >= first.line() { second } else { first })
        });
        let mut list =
            list.map_err(|cause| match (cause.kind(), Error::of_read(source, &cause)) {
                (ReadErrorKind::Mismatch, error) => error.followed_by(IF_CHANGED).of_kind(mismatch),
                (_, error) => error,
            })?;
        if game.is_about_profit() && list.profit.is_none() {
            let claims = (list.status.take(), list.upper_bound.take());
            let note = "its status and bound are about revenue, and do not hold for profit";
            list.notes.extend((claims != (None, None)).then(|| note.into()));
        }
        let name = source.name().display();
        list.notes.iter().for_each(|note| self.note(format_args!("{name}: {note}")));
        Ok(list)
    }
}
