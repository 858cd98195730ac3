//! Sharing the work on one game between the tables and the prover.

use stackmst_dp::{Halt, Limits};
use stackmst_graph::Game;

use crate::bands::Bands;
use crate::exact::Exact;
use crate::prover::Prover;
use crate::{Method, Standing};

/// The tables work alone for this long, in all and per node of the plan, so that an easy game pays
/// for nothing else.
const HEAD_START: u64 = 150_000;
const HEAD_START_PER_NODE: u64 = 500;
/// A step takes about this much work at most, unless the game is very large: a fraction of a second.
const LONGEST_STEP: u64 = 10_000_000;
const LONGEST_STEP_PER_NODE: u64 = 150;
/// Tables that are expected to take this much work get half of their share.
const HARD_WORK: f64 = 3e8;

/// Bands help only a run that is stopped, so a short run does without them.
const BANDS_START: u64 = 15_000_000;

/// The work on one game.
pub struct Search<'a> {
    game: &'a Game,
    order: Option<Vec<u32>>,
    limits: &'a Limits,
    /// Each is `None` before it starts, and after it has run out of memory.
    exact: Option<Exact<'a>>,
    prover: Option<Box<Prover<'a>>>,
    bands: Option<Bands>,
    prover_started: bool,
    spent: u64,
}

impl<'a> Search<'a> {
    /// A search whose tables use the elimination `order` if there is one. Does no work yet.
    pub fn new(game: &'a Game, order: Option<Vec<u32>>, limits: &'a Limits) -> Search<'a> {
        Search {
            game,
            order,
            limits,
            exact: None,
            prover: None,
            bands: None,
            prover_started: false,
            spent: 0,
        }
    }

    /// What the next step mostly does.
    pub fn next_method(&self, standing: &Standing) -> Method {
        let [tables, prover] = self.shares(standing);
        match &self.prover {
            Some(own) if prover > tables => own.method(),
            _ => Method::engine_for(self.game),
        }
    }

    /// Works for a while. `standing` must be of this game, and stays valid whatever the outcome.
    ///
    /// Fails with [`Halt::Stop`] at a limit, and with [`Halt::Memory`] if no method fits the memory.
    pub fn step(&mut self, standing: &mut Standing) -> Result<(), Halt> {
        self.limits.check()?;
        let nodes = 2 * (self.game.blue().len() + self.game.red().len()) as u64;
        let head_start = HEAD_START + HEAD_START_PER_NODE * nodes;
        if self.spent == 0 {
            self.exact = survive(Exact::new(self.game, self.order.as_deref(), self.limits))?;
        } else if !self.prover_started {
            standing.offer_quick(self.game);
        }
        let hopeless = |exact: &Exact<'_>| {
            exact.layout().plan().width() > 5 && exact.expected_work() > HARD_WORK
        };
        if !self.prover_started
            && (self.spent >= head_start || self.exact.as_ref().is_none_or(hopeless))
        {
            (self.prover, self.prover_started) =
                (Some(Box::new(Prover::new(self.game, self.limits))), true);
            self.bands =
                self.exact.as_ref().map(|exact| Bands::new(exact.layout().predicted_work() as u64));
        }
        let slice = if self.prover_started { (self.spent / 6).max(HEAD_START) } else { head_start };
        let slice = slice.min(LONGEST_STEP.max(LONGEST_STEP_PER_NODE * nodes));
        self.spent += slice;

        let [for_tables, for_prover] =
            self.shares(standing).map(|share| (share * slice as f64) as u64);
        let (tables, prover) = self.limits.both(
            self.prover.is_some(),
            || self.exact.as_mut().map(|exact| exact.advance(for_tables)),
            || self.prover.as_mut().map(|prover| prover.advance(for_prover, standing)),
        );
        standing.effort.work = self.spent;
        if let Some(exact) = &self.exact {
            standing.effort.width = exact.layout().plan().width() as u64;
        }
        match tables {
            Some(Ok((method, optimum))) => {
                standing.effort.work -= slice;
                standing.settle(optimum);
                standing.effort.method = Some(method);
                return Ok(());
            }
            Some(Err(Halt::Budget)) if !self.limits.is_overdrawn() => {}
            _ => self.exact = None,
        }
        if survive(prover.unwrap_or(Ok(())))?.is_none() {
            self.prover = None;
        }
        if let Some(bands) = self.bands.as_mut().filter(|_| self.spent >= BANDS_START)
            && survive(bands.advance(self.game, slice, standing, self.limits))?.is_none()
        {
            self.bands = None;
        }
        self.limits.check()?;
        let stuck = self.prover_started && self.prover.is_none() && self.exact.is_none();
        if stuck && !standing.is_proven() { Err(Halt::Memory) } else { Ok(()) }
    }

    /// The shares of the tables and of the prover. The prover is the better bet the fewer average
    /// prices the gap is worth, and the tables the less work is predicted for them.
    fn shares(&self, standing: &Standing) -> [f64; 2] {
        let (Some(exact), Some(own)) = (&self.exact, &self.prover) else {
            return [self.exact.is_some(), self.prover.is_some()].map(f64::from);
        };
        let price = standing.revenue() as f64 / standing.bought().len().max(1) as f64;
        let gap = (own.bound() - standing.revenue()).max(1) as f64 / price;
        // Until the relaxation has settled, a moderate gap says little.
        let least = if own.method() == Method::BranchAndBound || gap > 30.0 { 0.08 } else { 0.2 };
        let prover = (0.6 / gap).max(least).min(8.0);
        let tables = 1.0 / (1.0 + exact.expected_work() / HARD_WORK);
        [tables, prover].map(|weight| weight / (tables + prover))
    }
}

/// Only a stop ends the search. After any other halt, the other methods go on.
fn survive<T>(result: Result<T, Halt>) -> Result<Option<T>, Halt> {
    match result {
        Err(stop @ Halt::Stop(_)) => Err(stop),
        other => Ok(other.ok()),
    }
}
