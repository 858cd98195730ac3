//! A report, and what a caller can add to it.

use stackmst::{BudgetCurve, Explanation, Fragility};
use stackmst_graph::market::Market;
use stackmst_graph::{Cost, EdgeId, Instance, Solution};

use crate::error::{self, ReportError};
use crate::facts::{Facts, Fall};
use crate::money::Currency;
use crate::page::Page;
use crate::picture::Picture;
use crate::point::Point;

/// What a report shows.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Content<'a> {
    /// Any prices, with no bound. A blue edge that is not listed is not for sale.
    Prices(&'a [(EdgeId, Cost)]),
    /// The prices of a solve, with their bound.
    Solution(&'a Solution),
    /// A solution with each link's worth, why a link is not sold, and what price cuts would cost.
    Explanation(&'a Explanation),
}

/// Prices on an instance, ready to be shown.
///
/// The instance's own costs, ids, rules and today's prices are shown if it has them.
#[derive(Clone, Debug)]
pub struct Report<'a>(pub(crate) Facts<'a>);

impl<'a> Report<'a> {
    /// The most vertices of a report.
    pub const MAX_VERTICES: usize = error::MAX_VERTICES;
    /// The most edges of a report.
    pub const MAX_EDGES: usize = error::MAX_EDGES;

    /// Refuses an instance that is too large to draw. Call it to learn that before a long solve.
    pub fn check_size(instance: &Instance) -> Result<(), ReportError> {
        let (vertices, edges) = (instance.vertex_count(), instance.edge_count());
        if vertices > Self::MAX_VERTICES || edges > Self::MAX_EDGES {
            return Err(ReportError::TooLarge { vertices, edges });
        }
        Ok(())
    }

    /// The report of `content`, for the one follower or for the customers of a `market`.
    ///
    /// The revenue and the profit of a solution are checked; its proof is taken on trust.
    pub fn of(
        instance: &'a Instance,
        market: Option<&Market>,
        content: Content<'_>,
    ) -> Result<Report<'a>, ReportError> {
        Report::check_size(instance)?;
        let solved = |solution: &Solution| {
            Facts::of(instance, market, &Vec::from_iter(solution.offers()))?.claiming(solution)
        };
        Ok(Report(match content {
            Content::Prices(prices) => Facts::of(instance, market, prices)?,
            Content::Solution(solution) => solved(solution)?,
            Content::Explanation(found) => solved(&found.solution)?.explained_by(found),
        }))
    }

    /// The report of a solve for one follower.
    pub fn new(instance: &'a Instance, solution: &Solution) -> Result<Report<'a>, ReportError> {
        Report::of(instance, None, Content::Solution(solution))
    }

    /// The report of any prices for one follower.
    pub fn of_prices(
        instance: &'a Instance,
        prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<Report<'a>, ReportError> {
        Report::of(instance, None, Content::Prices(&Vec::from_iter(prices)))
    }

    /// The report of an explanation for one follower.
    pub fn of_explanation(
        instance: &'a Instance,
        explanation: &Explanation,
    ) -> Result<Report<'a>, ReportError> {
        Report::of(instance, None, Content::Explanation(explanation))
    }

    /// Sets the heading.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Report<'a> {
        Report(Facts { title: title.into(), ..self.0 })
    }

    /// Sets the currency of all amounts. A sign such as `€` goes before them, and a word such as
    /// `NOK` after them.
    #[must_use]
    pub fn with_currency(self, currency: &str) -> Report<'a> {
        Report(Facts { currency: Currency::new(currency), ..self.0 })
    }

    /// Names the owner of the blue edges.
    #[must_use]
    pub fn with_blue_name(mut self, name: impl Into<String>) -> Report<'a> {
        self.0.owners.blue = Some(name.into());
        self
    }

    /// Names the owner of all red edges.
    #[must_use]
    pub fn with_red_name(mut self, name: impl Into<String>) -> Report<'a> {
        self.0.owners.red = Some(name.into());
        self.0.owners.of_edge.clear();
        self
    }

    /// Shows these falls in place of the usual [`FALLS`](crate::FALLS), each beside what the best
    /// prices for that margin earn. An empty list changes nothing.
    #[must_use]
    pub fn with_fragility(mut self, falls: &[Fragility]) -> Report<'a> {
        if !falls.is_empty() {
            let fall =
                |own: &Fragility| Fall { percent: own.fall, kept: own.kept, best: Some(own.best) };
            self.0.falls = falls.iter().map(fall).collect();
        }
        self
    }

    /// Shows what other budgets would earn, as a plot and as a table.
    #[must_use]
    pub fn with_budget_curve(self, curve: &BudgetCurve) -> Report<'a> {
        Report(Facts { curve: Some(curve.clone()), ..self.0 })
    }

    /// Draws each vertex at its `[x, y]`, given in the order of the ids, with y pointing up.
    /// Without coordinates, or if all are the same, the report lays the network out.
    pub fn with_coordinates(self, coordinates: &[[f64; 2]]) -> Result<Report<'a>, ReportError> {
        let finite = coordinates.as_flattened().iter().all(|value| value.is_finite());
        if !finite || coordinates.len() != self.0.instance.vertex_count() {
            return Err(ReportError::Coordinates);
        }
        let apart = coordinates.iter().any(|point| *point != coordinates[0]);
        // Halved, no two of them are further apart than a double can say.
        let points = coordinates.iter().map(|&[x, y]| Point { x: x / 2.0, y: -y / 2.0 });
        Ok(Report(Facts { coordinates: apart.then(|| points.collect()), ..self.0 }))
    }

    /// A page that needs no other file: the figures, a drawing with pan and zoom, the links and
    /// rivals that matter most, and a sortable table that explains each price.
    pub fn html(&self) -> String {
        Page(&self.0).to_string()
    }

    /// The page without its table, as an SVG file with no script.
    pub fn svg(&self) -> String {
        Picture(&self.0).to_string()
    }
}
