//! What a report takes from a solution, an explanation and a file.

use stackmst::{Explanation, Finding};
use stackmst_formats::{Coordinates, Network};
use stackmst_graph::{Solution, Status, Stop};

use crate::error::ReportError;
use crate::facts::{Facts, Owners};
use crate::layout::{Care, lay_out};
use crate::point::Point;
use crate::report::Report;
use crate::text::shortened;

impl<'a> Facts<'a> {
    /// With the bound of the `solution` whose prices these are, if its claims fit them.
    pub(crate) fn claiming(mut self, solution: &Solution) -> Result<Facts<'a>, ReportError> {
        if solution.revenue != self.revenue {
            let (claimed, earned) = (solution.revenue, self.revenue);
            return Err(ReportError::WrongRevenue { claimed, earned });
        }
        let (claimed, earned, bound) = (solution.objective(), self.profit, solution.upper_bound);
        if claimed != earned {
            return Err(ReportError::WrongProfit { claimed, earned });
        }
        let open_optimum = solution.status == Status::Optimal && earned != bound.into();
        let beaten = earned > bound.into() || self.single.is_some_and(|flat| flat.profit > bound);
        if open_optimum || beaten {
            return Err(ReportError::WrongBound(bound));
        }
        for (bill, solved) in self.bills.iter_mut().zip(&solution.customers) {
            bill.alone = solved.alone;
        }
        self.is_hurried = solution.status == Status::Feasible(Stop::Interrupt);
        Ok(Facts { bound: Some((bound, solution.status)), ..self })
    }

    pub(crate) fn explained_by(mut self, explanation: &Explanation) -> Facts<'a> {
        for (fate, finding) in self.fates.iter_mut().zip(&explanation.edges) {
            fate.stake = finding.worth().or(finding.loss());
            if let Finding::Unsold { reason, .. } = *finding {
                fate.reason = Some(reason);
            }
        }
        for burden in &explanation.burdens {
            self.fates
                .get_mut(burden.edge.index())
                .into_iter()
                .for_each(|fate| fate.burden = Some(*burden));
        }
        self.rule_costs.clone_from(&explanation.rules);
        self.is_hurried |= explanation.stopped == Some(Stop::Interrupt);
        Facts { cut: Some((explanation.cut, explanation.all_cut)), ..self }
    }
}

impl<'a> Report<'a> {
    /// Takes the owners, the currency and the coordinates that the instance's file gives.
    /// Coordinates count only if every vertex has them.
    pub fn with_details(mut self, network: &Network) -> Result<Report<'a>, ReportError> {
        if let Some(owners) = &network.owners {
            let edges = self.0.instance.edges();
            self.0.owners = Owners {
                blue: listed(owners.blue()),
                red: listed(owners.red()),
                of_edge: edges.map_while(|edge| owners.of(edge.id)).map(str::to_owned).collect(),
            };
        }
        self.0.unit = network.unit.clone().filter(|unit| Some(unit) != network.currency.as_ref());
        if let Some(currency) = &network.currency {
            self = self.with_currency(currency);
        }
        match network.coordinates.as_ref().and_then(plane_points) {
            Some(points) => self.with_coordinates(&points),
            None => Ok(self),
        }
    }
}

/// Where a report has each vertex, up to scale, with y pointing up: for a drawing of your own.
pub fn places(network: &Network) -> Vec<[f64; 2]> {
    let given = network.coordinates.as_ref().and_then(plane_points);
    let laid_out = || {
        lay_out(&network.instance, Care::FULL).into_iter().map(|Point { x, y }| [x, -y]).collect()
    };
    given.filter(|points| points.iter().any(|point| *point != points[0])).unwrap_or_else(laid_out)
}

/// `A`, `A and B`, or `A, B and others`.
fn listed<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    const LONGEST_NAME: usize = 60;
    let mut names = names.map(|name| shortened(name, LONGEST_NAME));
    Some(match (names.next()?, names.next(), names.next()) {
        (only, None, _) => only.into_owned(),
        (first, Some(second), None) => format!("{first} and {second}"),
        (first, Some(second), Some(_)) => format!("{first}, {second} and others"),
    })
}

/// A point for every vertex. Longitudes shrink as they do at the middle latitude.
fn plane_points(coordinates: &Coordinates) -> Option<Vec<[f64; 2]>> {
    let mut points = coordinates.points.iter().copied().collect::<Option<Vec<_>>>()?;
    if coordinates.geographic && points.iter().all(|[_, latitude]| latitude.abs() <= 90.0) {
        let middle = points.iter().map(|[_, latitude]| latitude).sum::<f64>() / points.len() as f64;
        points.iter_mut().for_each(|[longitude, _]| *longitude *= libm::cos(middle.to_radians()));
    }
    Some(points)
}
