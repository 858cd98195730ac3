//! The facts that a report shows, checked against the instance.

use stackmst_graph::{
    Cost, EdgeId, Instance, PriceError, PricedEdge, SinglePrice, Solution, Status, Unbounded,
    best_single_price, follow, price_forest,
};

use crate::layout::Point;
use crate::page::Page;
use crate::picture::Picture;

/// Why there is no report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// Past [`Report::MAX_VERTICES`] or [`Report::MAX_EDGES`].
    #[error(
        "a report draws at most {} vertices and {} edges; this instance has {vertices} and {edges}",
        Report::MAX_VERTICES,
        Report::MAX_EDGES
    )]
    TooLarge {
        /// The instance's vertices.
        vertices: usize,
        /// The instance's edges.
        edges: usize,
    },
    /// Nothing caps some prices.
    #[error(transparent)]
    Unbounded(#[from] Unbounded),
    /// The prices do not fit the instance.
    #[error(transparent)]
    Prices(#[from] PriceError),
    /// The solution's revenue is not what its prices earn on this instance.
    #[error("the solution claims a revenue of {claimed}, but its prices earn {earned}")]
    WrongRevenue {
        /// The solution's revenue.
        claimed: Cost,
        /// What the follower pays.
        earned: Cost,
    },
    /// The solution's bound contradicts its status, its revenue or the best single price.
    #[error("the solution's upper bound of {0} does not fit its status or what can be earned")]
    WrongBound(Cost),
    /// There is not one pair of finite coordinates for each vertex.
    #[error("each vertex needs two finite coordinates")]
    Coordinates,
}

/// What became of one edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fate {
    pub(crate) bought: bool,
    /// The leader's price, if the edge is blue and for sale.
    pub(crate) price: Option<Cost>,
    /// Lemma 1's price and rival, if the edge is blue and bought.
    pub(crate) cap: Option<PricedEdge>,
}

/// Prices on an instance, ready to be shown.
#[derive(Clone, Debug)]
pub struct Report<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) title: String,
    pub(crate) coordinates: Option<Vec<Point>>,
    /// By edge.
    pub(crate) fates: Vec<Fate>,
    pub(crate) revenue: Cost,
    pub(crate) bound: Option<(Cost, Status)>,
    pub(crate) single: SinglePrice,
}

impl<'a> Report<'a> {
    /// The most vertices of a report.
    pub const MAX_VERTICES: usize = 20_000;
    /// The most edges of a report.
    pub const MAX_EDGES: usize = 60_000;

    /// Refuses an instance that is too large to draw. Call it to learn that before a long solve.
    pub fn check_size(instance: &Instance) -> Result<(), ReportError> {
        let (vertices, edges) = (instance.vertex_count(), instance.edge_count());
        if vertices > Self::MAX_VERTICES || edges > Self::MAX_EDGES {
            return Err(ReportError::TooLarge { vertices, edges });
        }
        Ok(())
    }

    /// The report of a solve. Its revenue is checked; its proof is taken on trust.
    pub fn new(instance: &'a Instance, solution: &Solution) -> Result<Report<'a>, ReportError> {
        let report = Report::of_prices(instance, solution.sold())?;
        let (claimed, earned, bound) = (solution.revenue, report.revenue, solution.upper_bound);
        if claimed != earned {
            return Err(ReportError::WrongRevenue { claimed, earned });
        }
        let open_optimum = solution.status == Status::Optimal && bound != earned;
        if open_optimum || bound < earned.max(report.single.revenue) {
            return Err(ReportError::WrongBound(bound));
        }
        Ok(Report { bound: Some((bound, solution.status)), ..report })
    }

    /// The report of any prices, with no bound. A blue edge that is not listed is not for sale.
    pub fn of_prices(
        instance: &'a Instance,
        prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<Report<'a>, ReportError> {
        Report::check_size(instance)?;
        let single = best_single_price(instance)?;
        let prices: Vec<(EdgeId, Cost)> = prices.into_iter().collect();
        let reply = follow(instance, prices.iter().copied())?;

        let mut fates = vec![Fate::default(); instance.edge_count()];
        for (id, price) in prices {
            fates[id.index()].price = Some(price);
        }
        let mut sold = reply.bought;
        sold.iter().for_each(|id| fates[id.index()].bought = true);
        sold.retain(|&id| instance.edge(id).is_blue());
        for cap in price_forest(instance, &sold)? {
            fates[cap.edge.index()].cap = Some(cap);
        }
        Ok(Report {
            instance,
            title: "Stackelberg prices".to_owned(),
            coordinates: None,
            fates,
            revenue: reply.revenue,
            bound: None,
            single,
        })
    }

    /// Sets the heading.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Report<'a> {
        Report { title: title.into(), ..self }
    }

    /// Draws each vertex at its `[x, y]`, given in the order of the ids, with y pointing up.
    /// Without coordinates, or if all are the same, the report lays the network out.
    pub fn with_coordinates(self, coordinates: &[[f64; 2]]) -> Result<Report<'a>, ReportError> {
        let finite = coordinates.as_flattened().iter().all(|value| value.is_finite());
        if !finite || coordinates.len() != self.instance.vertex_count() {
            return Err(ReportError::Coordinates);
        }
        let apart = coordinates.iter().any(|point| *point != coordinates[0]);
        // Halved, no two of them are further apart than a double can say.
        let points = coordinates.iter().map(|&[x, y]| Point { x: x / 2.0, y: -y / 2.0 });
        Ok(Report { coordinates: apart.then(|| points.collect()), ..self })
    }

    /// A page that needs no other file: the figures, a drawing with pan and zoom, and a sortable
    /// table that explains each price.
    pub fn html(&self) -> String {
        Page(self).to_string()
    }

    /// The figures and the drawing as an SVG file, with no script.
    pub fn svg(&self) -> String {
        Picture(self).to_string()
    }
}
