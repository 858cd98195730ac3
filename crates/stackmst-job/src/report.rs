//! Putting a report together. Nothing here solves.

use stackmst::{Cost, EdgeId, Explanation, Price, Solution};
use stackmst_report::{Content, Report, ReportError};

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
        let report = bare(game, subject).and_then(|report| report.with_details(&game.network));
        let mut report = report.map_err(|error| match error {
            ReportError::Unbounded(found) => Error::unbounded(instance, &found.edges),
            ReportError::Prices(cause) => Error::of_prices(instance, cause),
            ReportError::Market(cause) => Error::of_market(instance, cause),
            other => Error::input(other),
        })?;
        if game.network.coordinates.as_ref().is_some_and(|known| known.points.contains(&None)) {
            self.note("some vertices have no coordinates, so the report lays the network out");
        }
        if let Subject::Solved(Solved { assessment: Some(found), .. })
        | Subject::Explained(Explained { assessment: Some(found), .. })
        | Subject::Verdict(Verdict { assessment: Some(found), .. }) = subject
        {
            report = report.with_fragility(&found.fragility);
            report = found.curve.iter().fold(report, Report::with_budget_curve);
        }
        let title = options.text("title").or(game.name.as_deref());
        report = title.into_iter().fold(report, Report::with_title);
        report = options.text("currency").into_iter().fold(report, Report::with_currency);
        report = options.text("blue-name").into_iter().fold(report, Report::with_blue_name);
        Ok(options.text("red-name").into_iter().fold(report, Report::with_red_name))
    }
}

fn bare<'a>(game: &'a Game, subject: Subject<'_>) -> std::result::Result<Report<'a>, ReportError> {
    let claimed;
    let content = match subject {
        Subject::Solved(Solved { solution, .. }) | Subject::Solution(solution) => {
            Content::Solution(solution)
        }
        Subject::Explained(Explained { explanation, .. }) | Subject::Explanation(explanation) => {
            Content::Explanation(explanation)
        }
        Subject::Prices(prices) => Content::Prices(prices),
        Subject::Verdict(verdict) => {
            claimed = claimed_solution(game, verdict);
            claimed.as_ref().map_or(Content::Prices(&verdict.prices.prices), Content::Solution)
        }
    };
    Report::of(game.instance(), game.market(), content)
}

fn claimed_solution(game: &Game, verdict: &Verdict) -> Option<Solution> {
    let Verdict { prices: list, reply, .. } = verdict;
    // A bound on the revenue says nothing of the best profit, nor the other way round.
    let same_game = list.profit.is_some() == game.is_about_profit();
    let (status, bound) = list.status.zip(list.upper_bound).filter(|_| same_game)?;
    let prices = list.prices.iter().map(|&(id, price)| {
        let mut entry = Price::new(id, Some(price));
        entry.lost = reply.bought.binary_search(&id).is_err();
        entry
    });
    let mut solution = Solution::new(status, reply.revenue, bound, prices.collect());
    solution.spent = game.instance().rules().budget.map(|_| reply.spent);
    solution.customers.clone_from(&verdict.customers);
    Some(solution.with_profit(Some(reply.profit)))
}
