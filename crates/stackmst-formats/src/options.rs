//! What a caller can say about a file.

use std::path::{Path, PathBuf};

use stackmst_geo::System;
use stackmst_graph::{Attribute, Cost};

use crate::field::Field;
use crate::format::{DecimalMark, Format};
use crate::source::Source;

/// Overrides for what the readers would detect. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    pub format: Option<Format>,
    /// The encoding of a file with no byte-order mark, as a WHATWG label such as `windows-1250`.
    pub encoding: Option<String>,
    /// The ASCII character between cells. A space stands for any run of spaces and tabs.
    pub separator: Option<char>,
    /// The decimal mark of numbers that are stored as text.
    pub decimal_mark: Option<DecimalMark>,
    /// The worksheet of a workbook.
    pub sheet: Option<String>,
    /// The column of an edge's first end.
    pub u_column: Option<String>,
    /// The column of an edge's second end.
    pub v_column: Option<String>,
    /// The column or attribute that says who owns an edge.
    pub color_column: Option<String>,
    /// The column or attribute of a red edge's cost.
    pub cost_column: Option<String>,
    /// The words for the competitor's edges, in place of `red`.
    pub red: Vec<String>,
    /// The words for the leader's edges, in place of `blue`.
    pub blue: Vec<String>,
    /// Every owner that is not blue is red.
    pub others_red: bool,
    /// The column or attribute of what the leader pays if a blue edge is sold; empty is 0.
    pub own_cost_column: Option<String>,
    /// The column or attribute of the leader's present prices; empty is not on offer.
    pub today_column: Option<String>,
    /// The column or attribute of the most that a blue edge may cost.
    pub cap_column: Option<String>,
    /// The column or attribute of the least that it may cost.
    pub floor_column: Option<String>,
    /// The column or attribute that marks the blue edges that cannot be withdrawn.
    pub must_offer_column: Option<String>,
    /// The column or attribute of the price at which a blue edge is always on offer.
    pub contract_column: Option<String>,
    /// The column or attribute of what a sold blue edge takes from the budget; empty is 0.
    pub build_cost_column: Option<String>,
    /// The column or attribute of the user's own name of an edge.
    pub id_column: Option<String>,
    /// Columns or attributes to keep as [`Network::columns`](crate::Network::columns).
    pub keep_columns: Vec<String>,
    /// The attribute of a node, or the column of a table of nodes, that names a vertex.
    pub name_attribute: Option<String>,
    /// A table of names and coordinates.
    pub nodes: Option<PathBuf>,
    /// The coordinates are longitude and latitude, whatever the file calls them.
    pub geographic: bool,
    /// The coordinate system, in place of what the files say.
    pub crs: Option<System>,
    /// The column of x or the longitude in a table of sites; or two, for the ends of an edge.
    pub x_columns: Vec<String>,
    /// The same for y or the latitude.
    pub y_columns: Vec<String>,
    /// The column of a table that holds geometry as well-known text.
    pub geometry_column: Option<String>,
    /// The column of a table of sites, or the property of points, by which the edges refer to them.
    pub site_column: Option<String>,
    /// Lines meet where they end, whatever their properties say.
    pub ends_by_position: bool,
    /// Lines that meet by position do so within this distance: km, or the unit of a plane.
    pub join_within: Option<f64>,
    /// A table of customers, with their sites, weights and discounts.
    pub customers: Option<PathBuf>,
    /// The worksheet of that table.
    pub customers_sheet: Option<String>,
    /// The column or attribute that names the one customer to whom a red edge is on offer.
    pub customer_column: Option<String>,
    /// A file of the competitor's edges. With it, every edge of the first file is blue.
    pub rival: Option<PathBuf>,
    /// The worksheet of that file.
    pub rival_sheet: Option<String>,
    /// The competitor joins any two vertices at this much for each unit of distance, plus the fee.
    /// With it, every edge of the file is blue.
    pub rival_rate: Option<Cost>,
    /// What that competitor charges for each link, whatever its length.
    pub rival_fee: Option<Cost>,
    /// The column of the prices in a price list.
    pub price_column: Option<String>,
    /// A price list is for a network that has changed since: its edges are found by the names of
    /// their ends, those that are gone are skipped, and its claims are dropped.
    pub replay: bool,
    /// What stands in for the files of these names.
    pub(crate) supplied: Vec<Source>,
}

impl ReadOptions {
    /// Makes every option that names a file called as `source` is read that instead of the disk.
    pub fn supply(&mut self, source: Source) {
        self.supplied.retain(|earlier| earlier.name() != source.name());
        self.supplied.push(source);
    }

    /// What was [supplied](ReadOptions::supply) under this name, or else the file.
    pub fn source(&self, name: impl AsRef<Path>) -> Source {
        let supplied = self.supplied.iter().find(|source| source.name() == name.as_ref());
        supplied.cloned().unwrap_or_else(|| Source::file(name.as_ref()))
    }

    pub(crate) fn end_fields(&self) -> [Field<'_>; 2] {
        [Field::U.or("--u-column", &self.u_column), Field::V.or("--v-column", &self.v_column)]
    }

    pub(crate) fn color_field(&self) -> Field<'_> {
        Field::COLOR.or("--color-column", &self.color_column)
    }

    pub(crate) fn cost_field(&self) -> Field<'_> {
        Field::COST.or("--cost-column", &self.cost_column)
    }

    /// The column of an amount of the blue edges, if it is to be read.
    pub(crate) fn amount_field(&self, attribute: Attribute) -> Option<Field<'_>> {
        let (flag, name) = match attribute {
            Attribute::OwnCost => ("--own-cost-column", &self.own_cost_column),
            Attribute::Today => ("--today-column", &self.today_column),
            Attribute::Cap => ("--cap-column", &self.cap_column),
            Attribute::Floor => ("--floor-column", &self.floor_column),
            Attribute::MustOffer => ("--must-offer-column", &self.must_offer_column),
            Attribute::Contract => ("--contract-column", &self.contract_column),
            Attribute::BuildCost => ("--build-cost-column", &self.build_cost_column),
            _ => return None,
        };
        Field::flagged_by(flag, name)
    }

    /// The coordinate system that the caller states.
    pub(crate) fn system(&self) -> Option<System> {
        self.geographic.then_some(System::Degrees).or(self.crs)
    }

    /// Whether the game depends on where the vertices are.
    pub(crate) fn needs_distances(&self) -> bool {
        self.rival_rate.is_some_and(|rate| rate != Cost::ZERO)
    }

    /// Whether the competitor comes from elsewhere, so that every edge of the file is blue.
    pub(crate) fn has_rival(&self) -> bool {
        self.rival.is_some() || self.has_tariff()
    }

    pub(crate) fn has_tariff(&self) -> bool {
        self.rival_rate.or(self.rival_fee).is_some()
    }
}
