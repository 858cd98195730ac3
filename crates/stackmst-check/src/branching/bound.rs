//! The Lagrangian bound on a case, and what it rules out.
//!
//! Give each cut a multiplier of 0 or more. A tree keeps to every cut, so adding each cut's slack
//! times its multiplier to the tree's profit does not lower it. That sum is a constant plus one
//! *value* for each arc of the tree, at its level. The tree enters each vertex but the root once, so
//! its profit is at most the constant plus the best value of an arc into each of them.

use super::case::{Case, Window, ends};
use super::cuts::Cut;
use crate::block::{Block, Level};
use crate::memory::{Claim, Memory};
use crate::money::Money;
use crate::rejection::Checking;

/// The amounts of a block, in the finer unit of the multipliers.
pub(super) struct Objective {
    root: usize,
    /// How many of those make a unit of money.
    scale: i64,
    /// The least profit above the bound that a forest could have.
    target: Money,
}

impl Objective {
    /// Every profit is a multiple of the block's grain.
    pub(super) fn new(block: &Block, root: usize, bound: Money, shift: u32) -> Checking<Objective> {
        let scale = 1 << shift;
        Ok(Objective { root, scale, target: bound.next_multiple_of(block.grain())?.times(scale)? })
    }

    #[inline]
    fn gain(&self, block: &Block, arc: usize, level: Level) -> Checking<Money> {
        block.gain(arc / 2, level)?.times(self.scale)
    }

    /// The levels of a stretch at which its value is `least` or more. Gains never fall as levels rise.
    fn reaching(&self, block: &Block, stretch: &Stretch, least: Money) -> Checking<Window> {
        let Window { mut start, end } = stretch.levels;
        let reaches =
            |level| Ok(self.gain(block, stretch.arc, level)?.plus(stretch.offset)? >= least);
        let mut enough = if reaches(start)? { start } else { end };
        while start < enough {
            let middle = start.midpoint(enough);
            (start, enough) = if reaches(middle)? { (start, middle) } else { (middle + 1, enough) };
        }
        Ok(Window { start, end })
    }
}

/// Levels of one arc on which its value is its gain plus `offset`.
struct Stretch {
    arc: usize,
    levels: Window,
    offset: Money,
    /// The value at the last level, which is the highest.
    best: Money,
}

/// A sum of cuts times their multipliers.
pub(super) struct Lagrangian<'a> {
    block: &'a Block,
    constant: Money,
    /// For each arc: from this level on, this amount is added to its value.
    changes: Vec<Vec<(Level, Money)>>,
    claim: Claim<'a>,
}

impl<'a> Lagrangian<'a> {
    pub(super) fn new(block: &'a Block, memory: &'a Memory) -> Checking<Lagrangian<'a>> {
        let changes = vec![Vec::new(); 2 * block.edges.len()];
        Ok(Lagrangian { block, constant: Money::ZERO, changes, claim: memory.claim(0)? })
    }

    /// Adds the cut's slack, which is `sign` times its limit less its count, times `multiplier`.
    pub(super) fn add(&mut self, cut: &Cut, multiplier: Money, case: &Case) -> Checking<()> {
        let signed = multiplier.times(cut.sign)?;
        self.constant = self.constant.plus(signed.times(cut.limit)?)?;
        for (at, &(arc, counted)) in cut.terms.iter().enumerate() {
            let weight = cut.weights.get(at).map_or(Ok(signed), |&own| signed.times(own))?;
            let window = case.windows[arc];
            let (start, end) = (counted.start.max(window.start), counted.end.min(window.end));
            if start < end {
                self.change(arc, start, Money::ZERO.minus(weight)?)?;
            }
            if start < end && end < window.end {
                self.change(arc, end, weight)?;
            }
        }
        Ok(())
    }

    /// Keeps the arc's changes by rising level, and one for each level.
    fn change(&mut self, arc: usize, level: Level, amount: Money) -> Checking<()> {
        let changes = &mut self.changes[arc];
        match changes.binary_search_by_key(&level, |change| change.0) {
            Ok(at) => changes[at].1 = changes[at].1.plus(amount)?,
            Err(at) => {
                // The lists of changes and of stretches can each be half empty.
                self.claim.grow(2 * (size_of::<(Level, Money)>() + size_of::<Stretch>()))?;
                changes.insert(at, (level, amount));
            }
        }
        Ok(())
    }

    /// Cuts every window into stretches, by arc and then by rising level.
    fn stretches(&self, objective: &Objective, case: &Case) -> Checking<Vec<Stretch>> {
        let mut stretches = Vec::new();
        for (arc, (window, changes)) in case.windows.iter().zip(&self.changes).enumerate() {
            let mut offset = Money::ZERO;
            let mut start = window.start;
            for &(end, change) in changes.iter().chain(&[(window.end, Money::ZERO)]) {
                if start < end {
                    let best = objective.gain(self.block, arc, end - 1)?.plus(offset)?;
                    stretches.push(Stretch { arc, levels: Window { start, end }, offset, best });
                }
                (start, offset) = (end, offset.plus(change)?);
            }
        }
        Ok(stretches)
    }

    /// Refutes the case if the bound is below the target. Otherwise the difference is the *room*: a
    /// tree that reaches the target falls short of the best values by at most that, in all.
    ///
    /// So it has no arc at a level whose value is more than the room below the best at its head. And
    /// it has each blue edge without which the edge's two ends together would fall short by more.
    pub(super) fn narrow(self, objective: &Objective, case: &mut Case) -> Checking<()> {
        let (block, stretches) = (self.block, self.stretches(objective, case)?);
        let head = |stretch: &Stretch| ends(block, stretch.arc)[1];
        // For each vertex: the best value with its edge, and the best value of any other edge.
        let mut best: Vec<Option<(Money, usize)>> = vec![None; block.vertices];
        let mut runner_up: Vec<Option<Money>> = vec![None; block.vertices];
        for stretch in &stretches {
            best[head(stretch)] = best[head(stretch)].max(Some((stretch.best, stretch.arc / 2)));
        }
        for stretch in &stretches {
            if best[head(stretch)].is_some_and(|(_, edge)| edge != stretch.arc / 2) {
                runner_up[head(stretch)] = runner_up[head(stretch)].max(Some(stretch.best));
            }
        }

        let mut room = self.constant.minus(objective.target)?;
        for vertex in (0..block.vertices).filter(|&vertex| vertex != objective.root) {
            match best[vertex] {
                Some((value, _)) => room = room.plus(value)?,
                None => case.is_refuted = true,
            }
        }
        case.is_refuted |= room < Money::ZERO;
        if case.is_refuted {
            return Ok(());
        }

        case.windows.fill(Window::EMPTY);
        for stretch in &stretches {
            let (value, _) = best[head(stretch)].expect("the stretch itself has a value");
            let left = objective.reaching(block, stretch, value.minus(room)?)?;
            let window = &mut case.windows[stretch.arc];
            if !left.is_empty() {
                *window =
                    if window.is_empty() { left } else { Window { end: left.end, ..*window } };
            }
        }
        for edge in 0..block.blue {
            let (mut shortfall, mut is_only_way_in) = (Money::ZERO, false);
            for end in block.edges[edge].ends {
                match (best[end].filter(|best| best.1 == edge), runner_up[end]) {
                    (Some((value, _)), Some(other)) => {
                        shortfall = shortfall.plus(value.minus(other)?)?
                    }
                    (Some(_), None) => is_only_way_in = true,
                    (None, _) => {}
                }
            }
            case.forced[edge] |= is_only_way_in || shortfall > room;
        }
        Ok(())
    }
}
