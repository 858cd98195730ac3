//! The flags that say how to read a network. Every command that reads one has them all.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ValueEnum, ValueHint};
use stackmst_formats::{DecimalMark, Format, ReadError, ReadOptions};
use stackmst_graph::Cost;

const READING: &str = "Reading (detected unless given)";
const BUSINESS: &str = "Your own columns";
const UNCOLORED: &str = "Networks without colours";
const PRICE_LISTS: &str = "Reading a price list";

#[derive(clap::Args)]
pub(super) struct Flags {
    /// A TOML file of reading flags, such as: cost-column = "List price"
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = READING)]
    pub(super) config: Option<PathBuf>,
    /// The format of FILE
    #[arg(long, ignore_case = true, value_parser = input_format(), help_heading = READING)]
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
    /// The sheet of a workbook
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
    /// Every owner but the blue ones is a competitor
    #[arg(long, help_heading = READING)]
    others_red: bool,
    /// The node attribute that names a vertex
    #[arg(long, value_name = "NAME", help_heading = READING)]
    name_attribute: Option<String>,
    /// A table of names and coordinates
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = READING)]
    nodes: Option<PathBuf>,
    /// Take x and y, or pos, as longitude and latitude
    #[arg(long, help_heading = READING)]
    geographic: bool,

    /// What you pay if that blue edge is sold; the aim is then profit
    #[arg(long, value_name = "NAME", help_heading = BUSINESS)]
    own_cost_column: Option<String>,
    /// Your present prices, for comparison
    #[arg(long, value_name = "NAME", help_heading = BUSINESS)]
    today_column: Option<String>,
    /// Copy this column, such as a link's id, to the tables that are written; repeat the flag for several
    #[arg(long, value_name = "NAME", help_heading = BUSINESS)]
    keep_column: Vec<String>,

    /// Every edge of FILE is yours, and every edge of FILE2 the competitor's
    #[arg(long, value_name = "FILE2", value_hint = ValueHint::FilePath, help_heading = UNCOLORED)]
    rival: Option<PathBuf>,
    /// The sheet of FILE2
    #[arg(long, value_name = "NAME", help_heading = UNCOLORED)]
    rival_sheet: Option<String>,
    /// Every edge of FILE is yours, and the competitor joins any two vertices at F + R x distance (km for longitude and latitude)
    #[arg(long, value_name = "R", value_parser = cost, allow_negative_numbers = true, help_heading = UNCOLORED)]
    rival_rate: Option<Cost>,
    /// That competitor's fee for each link [default: 0]
    #[arg(long, value_name = "F", value_parser = cost, allow_negative_numbers = true, help_heading = UNCOLORED)]
    rival_fee: Option<Cost>,

    /// The column of the prices
    #[arg(long, value_name = "NAME", help_heading = PRICE_LISTS)]
    price_column: Option<String>,
    /// The network has changed: match the prices by the names of the ends, and drop the file's claims
    #[arg(long, help_heading = PRICE_LISTS)]
    replay: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    #[value(alias = ".", alias = "dot")]
    Point,
    #[value(alias = ",")]
    Comma,
}

/// Parses one flag as a configuration file would.
fn parsed(name: &str, text: &str) -> Result<ReadOptions, ReadError> {
    let mut options = ReadOptions::default();
    options.set(name, text).map(|()| options)
}

fn input_format() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name()).chain(["xls", "ods", "geojson"]);
    PossibleValuesParser::new(names.map(PossibleValue::new)).try_map(|name| {
        parsed("format", &name).ok().and_then(|options| options.format).ok_or("unknown")
    })
}

fn separator(text: &str) -> Result<char, &'static str> {
    let separator = parsed("separator", text).ok().and_then(|options| options.separator);
    separator.ok_or("give one character, or tab or space")
}

pub(super) fn cost(text: &str) -> Result<Cost, String> {
    text.parse().map_err(|error| format!("it {error}"))
}

impl Flags {
    /// The options of the configuration file, with those of the command line in their place.
    pub(super) fn options(&self) -> Result<ReadOptions, ReadError> {
        let config = self.config.as_ref().map(ReadOptions::from_config);
        let mut options = config.transpose()?.unwrap_or_default();
        macro_rules! replace {
            ($($name:ident),*) => { $(options.$name = self.$name.clone().or(options.$name);)* };
        }
        replace!(format, encoding, separator, sheet, u_column, v_column, color_column, cost_column);
        replace!(name_attribute, nodes, own_cost_column, today_column, price_column);
        replace!(rival, rival_sheet, rival_rate, rival_fee);
        let mark = self.decimal_mark.map(|mark| match mark {
            Mark::Point => DecimalMark::Point,
            Mark::Comma => DecimalMark::Comma,
        });
        options.decimal_mark = mark.or(options.decimal_mark);
        for (list, given) in [
            (&mut options.red, &self.red),
            (&mut options.blue, &self.blue),
            (&mut options.keep_columns, &self.keep_column),
        ] {
            if !given.is_empty() {
                list.clone_from(given);
            }
        }
        options.others_red |= self.others_red;
        options.geographic |= self.geographic;
        options.replay |= self.replay;
        Ok(options)
    }
}
