//! The flags that describe an input, and reading it.

use std::fmt::Display;
use std::io;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ValueEnum, ValueHint};
use stackmst_graph::{Cost, Instance};
use stackmst_io::{DecimalMark, Format, Network, PriceList, ReadError, ReadOptions};

use crate::failure::{Failure, Result};
use crate::terminal::{Console, counted};

const READING: &str = "Reading (detected unless given)";

#[derive(clap::Args)]
pub(crate) struct Input {
    /// The instance: CSV, TSV, xlsx, node-link JSON, GraphML or GML; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// The format of FILE
    #[arg(long, ignore_case = true, value_parser = format_parser(|_| true), help_heading = READING)]
    format: Option<Format>,
    /// The text encoding, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The character between cells, or: tab, space
    #[arg(long, alias = "delimiter", value_name = "CHAR", value_parser = separator, help_heading = READING)]
    separator: Option<char>,
    /// Whether 1,234 is above a thousand (point) or below two (comma)
    #[arg(long, alias = "decimal", value_name = "MARK", help_heading = READING)]
    decimal_mark: Option<Mark>,
    /// The worksheet of an xlsx file
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// The column of an edge's first end
    #[arg(long, value_name = "NAME", help_heading = READING)]
    u_column: Option<String>,
    /// The column of an edge's second end
    #[arg(long, value_name = "NAME", help_heading = READING)]
    v_column: Option<String>,
    /// The column or attribute that says who owns an edge
    #[arg(long, alias = "colour-column", value_name = "NAME", help_heading = READING)]
    color_column: Option<String>,
    /// The column or attribute of a red edge's cost
    #[arg(long, value_name = "NAME", help_heading = READING)]
    cost_column: Option<String>,
    /// The word for the competitor's edges; repeat the flag for several
    #[arg(long, value_name = "WORD", help_heading = READING)]
    red: Vec<String>,
    /// The word for your edges; repeat the flag for several
    #[arg(long, value_name = "WORD", help_heading = READING)]
    blue: Vec<String>,
}

// An input, and the rule that completes its game. A doc comment would replace each command's help.
#[derive(clap::Args)]
pub(crate) struct Game {
    /// Let the follower join any two vertices of a component at cost P
    #[arg(long, value_name = "P", value_parser = cost, allow_negative_numbers = true)]
    max_price: Option<Cost>,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    #[value(alias = ".", alias = "dot")]
    Point,
    #[value(alias = ",")]
    Comma,
}

pub(crate) fn format_parser(offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().filter(|&&format| offered(format)).map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}

fn separator(text: &str) -> std::result::Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        _ => text.parse().map_err(|_| "give one character, or tab or space"),
    }
}

fn cost(text: &str) -> std::result::Result<Cost, String> {
    text.parse().map_err(|error| format!("it {error}"))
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
        stackmst_io::load(io::stdin().lock())
    } else {
        stackmst_io::load_file(path)
    };
    bytes.map_err(|error| Failure::bad(about(path, error)))
}

impl Input {
    fn options(&self) -> ReadOptions {
        let mut options = self.text_options();
        options.format = self.format;
        options.u_column = self.u_column.clone();
        options.v_column = self.v_column.clone();
        options.color_column = self.color_column.clone();
        options.cost_column = self.cost_column.clone();
        options.red = self.red.clone();
        options.blue = self.blue.clone();
        options
    }

    /// The options that may apply to a price list too.
    fn text_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.encoding = self.encoding.clone();
        options.separator = self.separator;
        options.sheet = self.sheet.clone();
        options.decimal_mark = self.decimal_mark.map(|mark| match mark {
            Mark::Point => DecimalMark::Point,
            Mark::Comma => DecimalMark::Comma,
        });
        options
    }

    /// Frees the file's bytes at once, and leaves the network for the end of the process to free.
    pub(crate) fn read(&self, console: Console) -> Result<ManuallyDrop<Network>> {
        self.parse(&load(&self.file)?, console).map(ManuallyDrop::new)
    }

    pub(crate) fn parse(&self, bytes: &[u8], console: Console) -> Result<Network> {
        let network = Network::parse(bytes, &self.options())
            .map_err(|error| Failure::bad(about(&self.file, error)))?;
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

    /// Reads a price list. The flags describe the instance, so they count only where detection
    /// fails. `fail` turns the reader's error into the command's.
    pub(crate) fn prices(
        &self,
        path: &Path,
        instance: &Instance,
        console: Console,
        fail: fn(&ReadError, String) -> Failure,
    ) -> Result<PriceList> {
        let bytes = self.load_beside(path)?;
        let list = PriceList::parse(&bytes, instance, &ReadOptions::default()).or_else(|first| {
            PriceList::parse(&bytes, instance, &self.text_options())
                .map_err(|second| if second.line() >= first.line() { second } else { first })
        });
        let list = list.map_err(|error| fail(&error, about(path, &error)))?;
        list.notes.iter().for_each(|note| console.note(about(path, note)));
        Ok(list)
    }
}

impl Game {
    pub(crate) fn read(&self, console: Console) -> Result<ManuallyDrop<Network>> {
        let mut network = self.input.read(console)?;
        let instance = &mut network.instance;
        instance
            .set_max_price(self.max_price)
            .map_err(|error| Failure::bad(format_args!("--max-price: {error}")))?;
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

/// Plays the game that `list` was solved for, unless `--max-price` has set another.
pub(crate) fn adopt_max_price(
    instance: &mut Instance,
    list: &PriceList,
    console: Console,
) -> Result {
    match (instance.max_price(), list.max_price) {
        (None, recorded) => instance.set_max_price(recorded).map_err(Failure::bad)?,
        (Some(flag), Some(recorded)) if flag != recorded => {
            console.note(format_args!(
                "--max-price {flag} replaces the solution's max_price of {recorded}"
            ));
        }
        _ => {}
    }
    Ok(())
}
