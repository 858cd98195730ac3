//! The input of a command: its network, the rules of its game, and a price list.

mod flags;

use std::cell::OnceCell;
use std::fmt::Display;
use std::io;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use stackmst_formats::{Network, PriceList, ReadError, ReadErrorKind, ReadOptions};
use stackmst_graph::{Cost, Instance};

use crate::failure::{Failure, Result};
use crate::output;
use crate::terminal::{Console, counted};
use flags::{Flags, cost};

/// A file is held while it is parsed, and a table takes about twice its size again as a network.
const BYTES_PER_BYTE_READ: u64 = 3;

#[derive(clap::Args)]
pub(crate) struct Input {
    /// The network: CSV, TSV, xlsx, xls, ods, node-link JSON, GeoJSON, GraphML or GML; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    #[command(flatten)]
    flags: Flags,
    // A configuration file is read once, since it may be a pipe.
    #[arg(skip)]
    options: OnceCell<ReadOptions>,
}

// An input, and the rules that complete its game. A doc comment would replace each command's help.
#[derive(clap::Args)]
pub(crate) struct Game {
    /// Let the follower join any two vertices of a component at cost P
    #[arg(long, value_name = "P", value_parser = cost, allow_negative_numbers = true)]
    max_price: Option<Cost>,
    /// Keep every sold edge at least D cheaper than its rival, so that no sale rests on a tie
    #[arg(long, value_name = "D", value_parser = cost, allow_negative_numbers = true)]
    undercut: Option<Cost>,
    #[command(flatten)]
    pub(crate) input: Input,
}

/// Hides the flags for price lists from the help of a command that reads none.
pub(crate) fn without_price_lists(flag: clap::Arg) -> clap::Arg {
    let is_for_lists = ["price_column", "replay"].contains(&flag.get_id().as_str());
    if is_for_lists { flag.hide(true) } else { flag }
}

pub(crate) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// `cause`, after the name of the file that it is about.
pub(crate) fn about(path: &Path, cause: impl Display) -> String {
    if is_standard(path) {
        format!("standard input: {cause}")
    } else {
        format!("{}: {cause}", path.display())
    }
}

pub(crate) fn load(path: &Path) -> Result<Vec<u8>> {
    let bytes = if is_standard(path) {
        stackmst_formats::load(io::stdin().lock())
    } else {
        let size = path.metadata().map_or(0, |file| file.len());
        // A file past the limit gets that message, on any machine.
        if size <= stackmst_formats::limits::MAX_FILE_BYTES {
            stackmst::require_memory(size * BYTES_PER_BYTE_READ)
                .map_err(|error| Failure::bad(about(path, error)))?;
        }
        stackmst_formats::load_file(path)
    };
    bytes.map_err(|error| Failure::bad(about(path, error)))
}

impl Input {
    pub(crate) fn options(&self) -> Result<&ReadOptions> {
        if let Some(options) = self.options.get() {
            return Ok(options);
        }
        let mut options = self.flags.options().map_err(Failure::bad)?;
        let others = [&mut options.rival, &mut options.nodes].into_iter().flatten();
        for (earlier, path) in others.filter(|path| is_standard(path)).enumerate() {
            if earlier > 0 || is_standard(&self.file) {
                return Err(Failure::bad("only one file can come from standard input"));
            }
            *path = "/dev/stdin".into();
        }
        Ok(self.options.get_or_init(|| options))
    }

    /// Refuses, before any long work, a path that cannot be written or that this input reads.
    pub(crate) fn check_output(&self, path: &Path) -> Result {
        let options = self.options()?;
        let others = [&self.flags.config, &options.rival, &options.nodes].into_iter().flatten();
        let files: Vec<&Path> = others.chain([&self.file]).map(PathBuf::as_path).collect();
        output::check(path, &files)
    }

    /// Frees the file's bytes at once, and leaves the network for the end of the process to free.
    pub(crate) fn read(&self, console: Console) -> Result<ManuallyDrop<Network>> {
        let options = self.options()?;
        self.take(Network::parse(&load(&self.file)?, options), console).map(ManuallyDrop::new)
    }

    /// Reads the graph of a network, which needs no colours.
    pub(crate) fn parse_graph(&self, bytes: &[u8], console: Console) -> Result<Network> {
        self.take(Network::parse_graph(bytes, self.options()?), console)
    }

    fn take(
        &self,
        read: std::result::Result<Network, ReadError>,
        console: Console,
    ) -> Result<Network> {
        let network = read.map_err(|error| match error.file() {
            Some(_) => Failure::bad(error),
            None => Failure::bad(about(&self.file, error)),
        })?;
        network.notes.iter().for_each(|note| console.note(note));
        Ok(network)
    }

    /// Loads a second file, beside the instance.
    pub(crate) fn load_beside(&self, path: &Path) -> Result<Vec<u8>> {
        if is_standard(path) && is_standard(&self.file) {
            return Err(Failure::bad("only one file can come from standard input"));
        }
        load(path)
    }

    /// Reads a price list. The flags for the text describe the instance, so they count only where
    /// detection fails. `fail` turns the reader's error into the command's.
    pub(crate) fn prices(
        &self,
        path: &Path,
        instance: &Instance,
        console: Console,
        fail: fn(&ReadError, String) -> Failure,
    ) -> Result<PriceList> {
        let (bytes, mut given) = (self.load_beside(path)?, self.options()?.clone());
        given.format = None;
        let mut detected = given.clone();
        (detected.encoding, detected.separator) = (None, None);
        (detected.decimal_mark, detected.sheet) = (None, None);
        let list = PriceList::parse(&bytes, instance, &detected).or_else(|first| {
            PriceList::parse(&bytes, instance, &given)
                .map_err(|second| if second.line() >= first.line() { second } else { first })
        });
        let mut list = list.map_err(|error| {
            let hint = if error.kind() == ReadErrorKind::Mismatch { IF_CHANGED } else { "" };
            fail(&error, about(path, format_args!("{error}{hint}")))
        })?;
        if instance.maximizes_profit() && list.profit.is_none() {
            let claims = (list.status.take(), list.upper_bound.take());
            let note = "its status and bound are about revenue, and do not hold for profit";
            list.notes.extend((claims != (None, None)).then(|| note.into()));
        }
        list.notes.iter().for_each(|note| console.note(about(path, note)));
        Ok(list)
    }
}

/// The way out for a price list that is about another network.
pub(crate) const IF_CHANGED: &str = "; if the network has changed, add --replay";

impl Game {
    /// Whether a flag sets a rule.
    pub(crate) fn has_rules(&self) -> bool {
        self.max_price.or(self.undercut).is_some()
    }

    pub(crate) fn read(&self, console: Console) -> Result<ManuallyDrop<Network>> {
        let mut network = self.input.read(console)?;
        let instance = &mut network.instance;
        instance
            .set_max_price(self.max_price)
            .map_err(|error| Failure::bad(format_args!("--max-price: {error}")))?;
        instance
            .set_undercut(self.undercut)
            .map_err(|error| Failure::bad(format_args!("--undercut: {error}")))?;
        if !console.quiet {
            let loops = instance.edges().filter(|edge| edge.u == edge.v).count();
            if loops > 0 {
                console.note(format_args!(
                    "the graph has {}; a loop is never bought",
                    counted(loops, "loop")
                ));
            }
            let components = instance.component_count();
            if components > 1 {
                console.note(format_args!(
                    "the graph has {components} components; the follower buys a spanning forest"
                ));
            }
        }
        Ok(network)
    }
}

/// Plays the game that `list` was solved for, but for the rules that flags have set.
pub(crate) fn adopt_rules(instance: &mut Instance, list: &PriceList, console: Console) -> Result {
    list.adopt_rules(instance).map_err(Failure::bad)?.iter().for_each(|note| console.note(note));
    Ok(())
}
