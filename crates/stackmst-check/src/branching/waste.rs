//! Limits on steps that lead nowhere.
//!
//! A proof is compressed, so a small file can repeat a step millions of times. No search asks what it
//! already knows, defines cuts that it does not use, or stays in one case for ever. Refusing all that
//! ties the checker's time and memory to the size of a search. It never makes a false proof pass.

use std::collections::{HashMap, HashSet};

use crate::block::{Block, Level};
use crate::rejection::{Checking, require};

/// The splits on the way to a case that may repeat an earlier one, and the cuts that a bound may repeat.
const MOST_REPEATS: usize = 64;
/// The cuts that wait for their first use, for any block and for each of its edges. A search has a few for each vertex.
const NEW_CUTS: usize = 4096;
const NEW_CUTS_PER_EDGE: usize = 64;
/// The bounds and propagations in one case. A search takes some hundreds.
const MOST_ROUNDS: usize = 1 << 16;

/// What a split asks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    Sale(usize, Level),
    Entry(usize, Level),
    Pair([usize; 2], Level),
    Count(u32, Level),
}

/// What the steps since the last progress have taken.
#[derive(Default)]
pub(super) struct Waste {
    /// The splits on the way to the last open case, each with whether that is on its second side.
    path: Vec<(Question, bool)>,
    /// How often each of them is on the path.
    asked: HashMap<Question, usize>,
    /// The cuts that no bound has used.
    new_cuts: HashSet<u128>,
    rounds: usize,
}

impl Waste {
    pub(super) fn split(&mut self, question: Question) -> Checking<()> {
        self.path.push((question, false));
        *self.asked.entry(question).or_default() += 1;
        self.rounds = 0;
        require!(
            self.path.len() - self.asked.len() <= MOST_REPEATS,
            "more than {MOST_REPEATS} splits ask what their case has already answered"
        );
        Ok(())
    }

    pub(super) fn close(&mut self) {
        while let Some((question, _)) = self.path.pop_if(|split| split.1) {
            match self.asked.get_mut(&question) {
                Some(count) if *count > 1 => *count -= 1,
                _ => _ = self.asked.remove(&question),
            }
        }
        if let Some((_, is_second)) = self.path.last_mut() {
            *is_second = true;
        }
        self.rounds = 0;
    }

    pub(super) fn define(&mut self, block: &Block, cut: u128) -> Checking<()> {
        let most = NEW_CUTS + NEW_CUTS_PER_EDGE * block.edges.len();
        self.new_cuts.insert(cut);
        require!(
            self.new_cuts.len() <= most,
            "more than {most} cuts come without a bound that uses them"
        );
        Ok(())
    }

    pub(super) fn apply(&mut self, cut: u128) {
        self.new_cuts.remove(&cut);
    }

    /// A bound that names `used` cuts, while `known` are not forgotten.
    pub(super) fn bound(&mut self, used: u128, known: usize) -> Checking<()> {
        require!(used <= (known + MOST_REPEATS) as u128, "a bound uses {used} of {known} cuts");
        self.round()
    }

    pub(super) fn round(&mut self) -> Checking<()> {
        self.rounds += 1;
        require!(self.rounds <= MOST_ROUNDS, "one case takes more than {MOST_ROUNDS} steps");
        Ok(())
    }
}
