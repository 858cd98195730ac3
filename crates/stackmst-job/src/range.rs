//! Amounts that may be negative, and that a limit may have left unproven.

use std::fmt;

use stackmst::{EdgeId, Explanation, Figure, Profit};

/// An amount with proven ends, which are equal unless a limit came first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Range {
    /// It is at most this. Ranges are ordered by this end, so that none hides behind its low one.
    pub high: Profit,
    /// It is at least this.
    pub low: Profit,
}

impl Range {
    /// The amount, if it is proven.
    pub fn exact(self) -> Option<Profit> {
        (self.low == self.high).then_some(self.low)
    }

    /// The worth of a blue edge, or the loss by a cut of a red one. An edge that cannot be withdrawn
    /// may be worth less than 0, and has no worth if the revenue is unbounded without it.
    pub fn at_stake(found: &Explanation, edge: EdgeId) -> Option<Range> {
        let finding = found.edges.get(edge.index())?;
        let stake = Range::from(finding.worth().or(finding.loss())?);
        let Ok(at) = found.burdens.binary_search_by_key(&edge, |burden| burden.edge) else {
            return Some(stake);
        };
        let burden = Range::from(found.burdens[at].cost?);
        Some(Range {
            low: stake.low.checked_sub(burden.high)?,
            high: stake.high.checked_sub(burden.low)?,
        })
    }
}

impl From<Figure> for Range {
    fn from(figure: Figure) -> Range {
        Range { low: figure.low.into(), high: figure.high.into() }
    }
}

/// Prints `12`, or `10 to 14`.
impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(amount) => write!(f, "{amount}"),
            None => write!(f, "{} to {}", self.low, self.high),
        }
    }
}
