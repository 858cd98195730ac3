//! Reading options by the names of their flags, one at a time or from a TOML file.

use std::path::Path;

use stackmst_geo::System;
use stackmst_graph::Cost;
use toml::de::{DeTable, DeValue};

use crate::error::{ReadError, Result, invalid, quote};
use crate::source::load_file;
use crate::text::decode_utf8;
use crate::{Format, ReadOptions};

fn separator(text: &str) -> Result<char> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        _ => text.parse().map_err(|_| invalid!("give one character, or tab or space")),
    }
}

impl ReadOptions {
    /// Sets the option that the flag `--name` sets, from its text. `name` may have `_` for `-`.
    ///
    /// A switch takes `true` or `false`. `red`, `blue`, `keep-column`, `x-column` and
    /// `y-column` add to their lists.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let text = || Some(value.to_owned());
        let unfit = |cause: &dyn std::fmt::Display| invalid!("{name} {}: {cause}", quote(value));
        let amount = || value.parse().map(Some).map_err(|error| unfit(&format!("it {error}")));
        let switch = || value.to_lowercase().parse().map_err(|_| unfit(&"give true or false"));
        match name.replace('_', "-").replace("colour", "color").as_str() {
            "format" => self.format = Some(Format::read_by(value)?),
            "encoding" => self.encoding = text(),
            "separator" | "delimiter" => {
                self.separator = Some(separator(value).map_err(|error| unfit(&error))?);
            }
            "decimal-mark" | "decimal" => self.decimal_mark = Some(value.parse()?),
            "sheet" => self.sheet = text(),
            "u-column" => self.u_column = text(),
            "v-column" => self.v_column = text(),
            "color-column" => self.color_column = text(),
            "cost-column" => self.cost_column = text(),
            "own-cost-column" => self.own_cost_column = text(),
            "today-column" => self.today_column = text(),
            "cap-column" => self.cap_column = text(),
            "floor-column" => self.floor_column = text(),
            "must-offer-column" => self.must_offer_column = text(),
            "contract-column" => self.contract_column = text(),
            "build-cost-column" => self.build_cost_column = text(),
            "id-column" => self.id_column = text(),
            "price-column" => self.price_column = text(),
            "keep-column" | "keep-columns" => self.keep_columns.extend(text()),
            "red" => self.red.extend(text()),
            "blue" => self.blue.extend(text()),
            "others-red" => self.others_red = switch()?,
            "name-attribute" => self.name_attribute = text(),
            "nodes" => self.nodes = Some(value.into()),
            "geographic" => self.geographic = switch()?,
            "crs" => {
                let system = System::named(value);
                self.crs = Some(system.ok_or_else(|| {
                    unfit(&"give a code such as EPSG:25832, or degrees or plane")
                })?);
            }
            "x-column" => self.x_columns.extend(text()),
            "y-column" => self.y_columns.extend(text()),
            "geometry-column" => self.geometry_column = text(),
            "site-column" => self.site_column = text(),
            "ends-by-position" => self.ends_by_position = switch()?,
            "join-within" => self.join_within = amount()?.map(Cost::to_f64),
            "customers" => self.customers = Some(value.into()),
            "customers-sheet" => self.customers_sheet = text(),
            "customer-column" => self.customer_column = text(),
            "rival" => self.rival = Some(value.into()),
            "rival-sheet" => self.rival_sheet = text(),
            "rival-rate" => self.rival_rate = amount()?,
            "rival-fee" => self.rival_fee = amount()?,
            "replay" => self.replay = switch()?,
            _ => return Err(invalid!("{} is not a reading flag", quote(name))),
        }
        Ok(())
    }

    /// Reads options from a TOML file whose keys are those of [`ReadOptions::set`]. A path in it
    /// starts from the file's folder.
    ///
    /// ```toml
    /// color-column = "Owner"
    /// blue = ["Us", "Our subsidiary"]
    /// others-red = true
    /// ```
    pub fn from_config(path: impl AsRef<Path>) -> Result<ReadOptions> {
        let path = path.as_ref();
        let mut options = load_file(path)
            .and_then(|bytes| parse(&decode_utf8(&bytes)?))
            .map_err(|error| error.in_file(path))?;
        for file in
            [&mut options.rival, &mut options.nodes, &mut options.customers].into_iter().flatten()
        {
            *file = path.with_file_name("").join(&*file);
        }
        Ok(options)
    }
}

fn parse(text: &str) -> Result<ReadOptions> {
    let table = DeTable::parse(text).map_err(|error| {
        let cause =
            invalid!("{}; a line reads like: cost-column = \"List price\"", error.message());
        cause.at(text, error.span().unwrap_or_default().start)
    })?;
    let mut options = ReadOptions::default();
    for (name, value) in table.get_ref() {
        let (line, name) = (name.span().start, &**name.get_ref());
        let repeats = ["red", "blue", "x-column", "y-column"].contains(&&*name.replace('_', "-"))
            || name.starts_with("keep");
        let values = match value.get_ref() {
            DeValue::Array(values) if repeats => values.iter().collect(),
            _ => vec![value],
        };
        for value in values {
            let set = match value.get_ref() {
                DeValue::String(word) => options.set(name, word),
                DeValue::Array(_) | DeValue::Table(_) => {
                    Err(invalid!("{} takes one value, and no list or section", quote(name)))
                }
                _ => options.set(name, &text[value.span()].replace('_', "")),
            };
            set.map_err(|error: ReadError| error.at(text, line))?;
        }
    }
    Ok(options)
}
