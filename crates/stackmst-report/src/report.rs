//! A report, and what a caller can add to it.

use stackmst_graph::{Cost, EdgeId, Instance, Solution, Status};

use crate::error::{self, ReportError};
use crate::facts::Facts;
use crate::money::Currency;
use crate::page::Page;
use crate::picture::Picture;
use crate::point::Point;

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

    /// The report of a solve. Its revenue and profit are checked; its proof is taken on trust.
    pub fn new(instance: &'a Instance, solution: &Solution) -> Result<Report<'a>, ReportError> {
        let Report(facts) = Report::of_prices(instance, solution.offers())?;
        if solution.revenue != facts.revenue {
            let (claimed, earned) = (solution.revenue, facts.revenue);
            return Err(ReportError::WrongRevenue { claimed, earned });
        }
        let (claimed, earned, bound) = (solution.objective(), facts.profit, solution.upper_bound);
        if claimed != earned {
            return Err(ReportError::WrongProfit { claimed, earned });
        }
        let open_optimum = solution.status == Status::Optimal && earned != bound.into();
        let beaten = earned > bound.into() || facts.single.is_some_and(|flat| flat.profit > bound);
        if open_optimum || beaten {
            return Err(ReportError::WrongBound(bound));
        }
        Ok(Report(Facts { bound: Some((bound, solution.status)), ..facts }))
    }

    /// The report of any prices, with no bound. A blue edge that is not listed is not for sale.
    pub fn of_prices(
        instance: &'a Instance,
        prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<Report<'a>, ReportError> {
        Report::check_size(instance)?;
        Facts::of(instance, &Vec::from_iter(prices)).map(Report)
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
