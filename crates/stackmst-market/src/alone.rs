//! One piece under a list of its own, solved as any game with one customer is.
//!
//! The sum of these optima is a bound on the market, and the lowest of their prices are a good list.

use stackmst::{Cost, Tuning};
use stackmst_graph::{Presolved, Units};
use stackmst_runtime::{Halt, Limits};
use stackmst_search::{Search, Standing};

pub(crate) struct Alone<'a> {
    presolved: &'a Presolved<'a>,
    /// For each block of that. A search is dropped when it has ended.
    searches: Vec<Option<Box<Search<'a>>>>,
    standings: Vec<Standing>,
}

impl<'a> Alone<'a> {
    pub(crate) fn new(
        presolved: &'a Presolved<'a>,
        limits: &'a Limits,
        tuning: Tuning,
        is_proving: bool,
    ) -> Alone<'a> {
        let games = || presolved.blocks().iter().map(|block| block.game());
        let search = |game| {
            let search = Search::new(game, None, limits).with_tuning(tuning);
            Some(Box::new(if is_proving { search.with_proof() } else { search }))
        };
        let (searches, standings) = (games().map(search), games().map(Standing::new));
        Alone { presolved, searches: searches.collect(), standings: standings.collect() }
    }

    /// The profit of one purchase at its best prices so far, and the bound on that.
    pub(crate) fn range(&self) -> [Cost; 2] {
        [Standing::profit, Standing::bound].map(|of| {
            let blocks: Units = self.standings.iter().map(of).sum();
            self.presolved.decimal(self.presolved.settled_profit() + blocks)
        })
    }

    pub(crate) fn work(&self) -> u64 {
        self.standings.iter().map(|standing| standing.effort().work).sum()
    }

    /// Whether more steps can gain anything.
    pub(crate) fn is_open(&self) -> bool {
        self.searches.iter().any(Option::is_some)
    }

    /// A step of at most about `most` work in all. Fails only at a limit that ends the whole solve.
    pub(crate) fn step(&mut self, most: u64) -> Result<(), Halt> {
        let most = most.div_ceil(self.searches.iter().flatten().count().max(1) as u64);
        for (slot, standing) in self.searches.iter_mut().zip(&mut self.standings) {
            match slot.as_mut().map(|search| search.step_within(standing, most)) {
                Some(Err(stop @ Halt::Stop(_))) => return Err(stop),
                Some(Ok(())) if !standing.is_proven() => {}
                _ => *slot = None,
            }
        }
        Ok(())
    }

    /// The best price so far of each blue edge, if it is on offer. Takes the quick guesses first.
    pub(crate) fn prices(&mut self) -> impl Iterator<Item = Option<Cost>> + use<> {
        for (standing, block) in self.standings.iter_mut().zip(self.presolved.blocks()) {
            if standing.profit() == 0 {
                standing.offer_quick(block.game());
            }
        }
        let prices = self.presolved.prices(self.standings.iter().map(Standing::bought));
        prices.expect("engines return forests").into_iter().map(|entry| entry.price)
    }

    /// The proof of its bound.
    pub(crate) fn proof(&self) -> Vec<u8> {
        let (blocks, mut bytes) = (self.presolved.blocks().iter().zip(&self.standings), Vec::new());
        let arguments: Vec<_> =
            blocks.map(|(block, standing)| standing.proof(block.game())).collect();
        stackmst_proof::write_proof(
            &mut bytes,
            self.presolved,
            arguments.iter().map(Option::as_ref),
        )
        .expect("writing to memory does not fail");
        bytes
    }
}
