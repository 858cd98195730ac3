//! The solver, the follower and the checker on a game, for one customer or for a market.

use std::io::{self, Read, Write};

use stackmst::{
    Checked, Cost, EdgeId, Explanation, Profit, ProofRejection, Reply, Settings, Solution, Ties,
};
use stackmst_formats::{PriceList, Rejection};
use stackmst_market::{Bill, Bills, Market};

use crate::error::{Error, Result};
use crate::game::Game;

/// A proof that is ready to be written.
pub(crate) type Proof<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// What all customers do together, and in a market what each does.
pub type Replies = (Reply, Vec<Bill>);

fn alone(reply: Reply) -> Replies {
    (reply, Vec::new())
}

fn together(bills: Bills) -> Replies {
    (bills.reply(), bills.customers)
}

impl Game {
    /// Its customers, if it has others than the one who needs every site.
    pub fn market(&self) -> Option<&Market> {
        self.network.market.as_ref()
    }

    /// Refuses a market, for `what` cannot take one.
    pub(crate) fn require_one_customer(&self, what: &str) -> Result<()> {
        match self.market() {
            Some(_) => Err(Error::input(format_args!(
                "{what} is for one customer who needs every site; leave out --customers and --circuits"
            ))),
            None => Ok(()),
        }
    }

    pub(crate) fn solve(&self, settings: &Settings) -> Result<Solution> {
        let instance = self.instance();
        match self.market() {
            Some(market) => stackmst_market::solve(instance, market, settings)
                .map_err(|cause| self.failed(cause)),
            None => stackmst::solve(instance, settings)
                .map_err(|cause| Error::of_solve(instance, cause)),
        }
    }

    pub(crate) fn solve_with_proof(&self, settings: &Settings) -> Result<(Solution, Proof<'_>)> {
        let instance = self.instance();
        if let Some(market) = self.market() {
            let solved = stackmst_market::solve_with_proof(instance, market, settings);
            let (solution, proof) = solved.map_err(|cause| self.failed(cause))?;
            return Ok((solution, Box::new(move |out| proof.write(out))));
        }
        let solved = stackmst::solve_with_proof(instance, settings);
        let (solution, proof) = solved.map_err(|cause| Error::of_solve(instance, cause))?;
        Ok((solution, Box::new(move |out| proof.write(out))))
    }

    pub(crate) fn explain(&self, settings: &Settings, cut: Cost) -> Result<Explanation> {
        let instance = self.instance();
        match self.market() {
            Some(market) => stackmst_market::explain(instance, market, settings, cut)
                .map_err(|cause| self.failed(cause)),
            None => stackmst::explain(instance, settings, cut)
                .map_err(|cause| Error::of_solve(instance, cause)),
        }
    }

    fn failed(&self, cause: stackmst_market::Error) -> Error {
        match cause {
            stackmst_market::Error::Market(cause) => Error::of_market(self.instance(), cause),
            stackmst_market::Error::Solve(cause) => Error::of_solve(self.instance(), cause),
            other => Error::input(other),
        }
    }

    pub(crate) fn check_proof(
        &self,
        proof: impl Read,
    ) -> std::result::Result<Checked, ProofRejection> {
        match self.market() {
            Some(market) => stackmst_market::check_proof(self.instance(), market, proof),
            None => stackmst::check_proof(self.instance(), proof),
        }
    }

    /// Plays the game on `list`, and checks what that claims.
    pub(crate) fn check_claims(&self, list: &PriceList) -> std::result::Result<Replies, Rejection> {
        match self.market() {
            Some(market) => list.verify_market(self.instance(), market).map(together),
            None => list.verify(self.instance()).map(alone),
        }
    }

    /// What is bought in the game. Only with [`Ties::Rival`] is that at the true red costs.
    pub fn follow(&self, prices: &[(EdgeId, Cost)], ties: Ties) -> Result<Replies> {
        let (instance, offers) = (self.instance(), prices.iter().copied());
        match self.market() {
            Some(market) => market
                .follow(instance, offers, ties)
                .map(together)
                .map_err(|cause| Error::of_market(instance, cause)),
            None => stackmst::follow_with_ties(instance, offers, ties)
                .map(alone)
                .map_err(|cause| Error::of_prices(instance, cause)),
        }
    }

    /// What is bought at the true red costs, whatever the undercut.
    pub fn replay(&self, prices: &[(EdgeId, Cost)], ties: Ties) -> Result<Replies> {
        match ties {
            Ties::Leader => self.follow_after_fall(prices.iter().copied(), Cost::ZERO),
            Ties::Rival => self.follow(prices, ties),
        }
    }

    /// What is bought once all true red costs have fallen by `percent`.
    pub fn follow_after_fall(
        &self,
        offers: impl IntoIterator<Item = (EdgeId, Cost)>,
        percent: Cost,
    ) -> Result<Replies> {
        let instance = self.instance();
        match self.market() {
            Some(market) => market
                .follow_after_fall(instance, offers, percent)
                .map(together)
                .map_err(|cause| Error::of_market(instance, cause)),
            None => stackmst::follow_after_fall(instance, offers, percent)
                .map(alone)
                .map_err(|cause| Error::of_prices(instance, cause)),
        }
    }

    /// What today's prices earn, whatever the rules for new ones.
    pub fn profit_today(&self) -> Result<Profit> {
        Ok(match self.market() {
            Some(market) => market.follow_today(self.instance()).map_err(Error::input)?.profit,
            None => stackmst::follow_today(self.instance()).map_err(Error::input)?.profit,
        })
    }

    /// What a solution's prices earn once all true red costs have fallen by `percent`.
    pub(crate) fn profit_after_fall(&self, solution: &Solution, percent: Cost) -> Result<Profit> {
        Ok(self.follow_after_fall(solution.offers(), percent)?.0.profit)
    }
}
