//! Putting a report together. Nothing here solves.

use stackmst::{Cost, EdgeId, Explanation, Instance, Price, Solution};
use stackmst_report::{Report, ReportError};

use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::Job;
use crate::solve::{Explained, Solved};
use crate::verify::Verdict;

/// What a report shows.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// All that a solve has found.
    Solved(&'a Solved),
    /// All that an explanation has found.
    Explained(&'a Explained),
    /// A solution alone.
    Solution(&'a Solution),
    /// An explanation alone.
    Explanation(&'a Explanation),
    /// Any prices, with no bound.
    Prices(&'a [(EdgeId, Cost)]),
    /// Verified prices, with their file's status and bound if it has both for this game.
    Verdict(&'a Verdict),
}

impl Job {
    /// The report of `subject`, with the words that the game's file and the options give.
    pub fn report<'a>(&self, game: &'a Game, subject: Subject<'_>) -> Result<Report<'a>> {
        let (instance, options) = (game.instance(), &self.options);
        let report = bare(instance, subject).and_then(|report| report.with_details(&game.network));
        let mut report = report.map_err(|error| match error {
            ReportError::Unbounded(found) => Error::unbounded(instance, &found.edges),
            ReportError::Prices(cause) => Error::of_prices(instance, cause),
            other => Error::input(other),
        })?;
        if game.network.coordinates.as_ref().is_some_and(|known| known.points.contains(&None)) {
            self.note("some vertices have no coordinates, so the report lays the network out");
        }
        let title = options.text("title").or(game.name.as_deref());
        report = title.into_iter().fold(report, Report::with_title);
        report = options.text("currency").into_iter().fold(report, Report::with_currency);
        report = options.text("blue-name").into_iter().fold(report, Report::with_blue_name);
        Ok(options.text("red-name").into_iter().fold(report, Report::with_red_name))
    }
}

fn bare<'a>(
    instance: &'a Instance,
    subject: Subject<'_>,
) -> std::result::Result<Report<'a>, ReportError> {
    match subject {
        Subject::Solved(solved) => Report::new(instance, &solved.solution),
        Subject::Explained(found) => Report::of_explanation(instance, &found.explanation),
        Subject::Solution(solution) => Report::new(instance, solution),
        Subject::Explanation(found) => Report::of_explanation(instance, found),
        Subject::Prices(prices) => Report::of_prices(instance, prices.iter().copied()),
        Subject::Verdict(verdict) => match claimed_solution(instance, verdict) {
            Some(solution) => Report::new(instance, &solution),
            None => Report::of_prices(instance, verdict.prices.prices.iter().copied()),
        },
    }
}

fn claimed_solution(instance: &Instance, verdict: &Verdict) -> Option<Solution> {
    let Verdict { prices: list, reply, .. } = verdict;
    // A bound on the revenue says nothing of the best profit, nor the other way round.
    let same_game = list.profit.is_some() == instance.maximizes_profit();
    let (status, bound) = list.status.zip(list.upper_bound).filter(|_| same_game)?;
    let prices = list.prices.iter().map(|&(id, price)| {
        let mut entry = Price::new(id, Some(price));
        entry.lost = reply.bought.binary_search(&id).is_err();
        entry
    });
    let solution = Solution::new(status, reply.revenue, bound, prices.collect());
    Some(solution.with_profit(Some(reply.profit)))
}
