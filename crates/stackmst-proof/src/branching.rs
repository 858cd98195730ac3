//! The record of a branch and bound: cuts, multipliers and splits.
//!
//! An edge is a position in [`Game::edges`]. The manual's page on proofs gives each rule.

use std::sync::Arc;

use stackmst_graph::{Game, Level, Units};

use crate::argument::Rule;
use crate::numbers::Numbers;
use crate::{Argument, Components};

/// An inequality that the follower's tree keeps to, by its witness.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cut {
    /// At most as many tree edges as there are `edges` lie above the bottleneck that their ends
    /// would have if `edges` were free.
    Shortcut {
        /// The shortcuts.
        edges: Vec<u32>,
    },
    /// All `sets` but one are entered by an arc at `level` or below.
    Moats {
        /// No bottleneck between the first vertices of two sets is higher.
        level: Level,
        /// Disjoint sets of vertices.
        sets: Vec<Vec<u32>>,
    },
    /// The tree has this blue edge. It holds where the edge is forced.
    Sold {
        /// The edge.
        edge: u32,
    },
    /// The weighted rows about the components of the tree up to a level, with each arc, top and
    /// cluster in the component where it is worth the most.
    Components(Arc<Components>),
    /// The answer to a [`Step::Count`]. It holds below that answer.
    Count {
        /// The level of that split.
        level: Level,
        /// Its count.
        most: u32,
        /// Whether the answer was "yes".
        is_within: bool,
    },
}

/// What happens next at a node of the search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Lowers the levels that the forced edges rule out.
    Propagate,
    /// Closes or narrows the node by a Lagrangian bound.
    Bound {
        /// Positions in [`Branching::cuts`], each with a multiplier of 0 or more.
        multipliers: Vec<(u32, Units)>,
    },
    /// Splits the node: does the blue `edge` sell below `level`? The steps for "no" come first.
    Sale {
        /// The edge.
        edge: u32,
        /// At least 1.
        level: Level,
    },
    /// Splits the node: is `vertex` entered below `level`? The steps for "no" come first.
    Entry {
        /// The vertex.
        vertex: u32,
        /// At least 1.
        level: Level,
    },
    /// Ends a leaf: an earlier step has closed it, or it leaves one forest, which is within the
    /// bound.
    Close,
    /// Splits the node: does the tree join two vertices below `level`? The steps for "no" come first.
    ///
    /// A shortcut cut holds only below the last "yes" to such a split before its first use, and a moat
    /// cut only below the last answer of either kind.
    Pair {
        /// The vertices.
        ends: [u32; 2],
        /// At least 1.
        level: Level,
    },
    /// Splits the node: do at `most` so many blue edges sell at `level` or above? The steps for "no"
    /// come first.
    Count {
        /// The level.
        level: Level,
        /// The count.
        most: u32,
    },
}

/// A search tree that shows a bound on a game.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branching {
    /// The vertex from which the follower's tree is oriented.
    pub root: u32,
    /// Multipliers are in units of money times 2^-`shift`.
    pub shift: u32,
    /// The cuts. Those that no step uses are not written.
    pub cuts: Vec<Cut>,
    /// The steps in preorder. Every leaf ends with [`Step::Close`].
    pub steps: Vec<Step>,
}

impl Branching {
    /// A tree with no cuts and no steps yet.
    pub fn new(root: u32, shift: u32) -> Branching {
        Branching { root, shift, ..Branching::default() }
    }
}

/// The number of each kind of step in a file.
enum Tag {
    Close,
    Propagate,
    Bound,
    Sale,
    Entry,
    Shortcut,
    Moats,
    Sold,
    Forget,
    Pair,
    Components,
    CountSplit,
    Count,
}

impl Numbers {
    fn push_step(&mut self, tag: Tag, operands: &[u32]) {
        self.push(tag as u32);
        self.extend(operands);
    }

    fn push_cut(&mut self, cut: &Cut) {
        match cut {
            Cut::Shortcut { edges } => {
                self.push_step(Tag::Shortcut, &[]);
                self.push_list(edges);
            }
            Cut::Moats { level, sets } => {
                self.push_step(Tag::Moats, &[*level, sets.len() as u32]);
                sets.iter().for_each(|set| self.push_list(set));
            }
            Cut::Sold { edge } => self.push_step(Tag::Sold, &[*edge]),
            &Cut::Count { level, most, is_within } => {
                self.push_step(Tag::Count, &[level, most, is_within.into()])
            }
            Cut::Components(components) => {
                self.push_step(Tag::Components, &[]);
                self.push_components(components);
            }
        }
    }

    fn push_amount(&mut self, amount: Units) {
        self.push(u128::try_from(amount).expect("bounds and multipliers are not negative"));
    }
}

/// The cuts that a step uses, with their multipliers.
fn used_by(step: &Step) -> impl Iterator<Item = (usize, Units)> + Clone {
    let all = if let Step::Bound { multipliers } = step { &multipliers[..] } else { &[] };
    all.iter().filter(|used| used.1 != 0).map(|&(cut, multiplier)| (cut as usize, multiplier))
}

impl Argument {
    /// The argument that no forest of `game` earns more than `bound`.
    ///
    /// Each cut is defined just before its first use and forgotten after its last, so a checker
    /// holds few at a time. Panics if an amount is negative, or a step names a cut that is not there.
    pub fn branching(game: &Game, tree: &Branching, bound: Units) -> Argument {
        let mut last_use = vec![0; tree.cuts.len()];
        for (at, step) in tree.steps.iter().enumerate() {
            used_by(step).for_each(|(cut, _)| last_use[cut] = at);
        }
        let mut out = Numbers::default();
        out.push_amount(bound);
        out.extend(&[tree.root, tree.shift]);
        // A file numbers the cuts as it defines them.
        let (mut numbers, mut defined): (Vec<Option<u32>>, u32) = (vec![None; tree.cuts.len()], 0);
        for (at, step) in tree.steps.iter().enumerate() {
            let mut multipliers: Vec<(u32, Units)> = Vec::new();
            for (cut, multiplier) in used_by(step) {
                let define = || {
                    out.push_cut(&tree.cuts[cut]);
                    defined += 1;
                    defined - 1
                };
                multipliers.push((*numbers[cut].get_or_insert_with(define), multiplier));
            }
            match *step {
                Step::Close => out.push_step(Tag::Close, &[]),
                Step::Propagate => out.push_step(Tag::Propagate, &[]),
                Step::Sale { edge, level } => out.push_step(Tag::Sale, &[edge, level]),
                Step::Entry { vertex, level } => out.push_step(Tag::Entry, &[vertex, level]),
                Step::Pair { ends: [a, b], level } => out.push_step(Tag::Pair, &[a, b, level]),
                Step::Count { level, most } => out.push_step(Tag::CountSplit, &[level, most]),
                Step::Bound { .. } => out.push_step(Tag::Bound, &[multipliers.len() as u32]),
            }
            for (number, multiplier) in multipliers {
                out.push(number);
                out.push_amount(multiplier);
            }
            let spent = used_by(step).filter(|&(cut, _)| last_use[cut] == at);
            for number in spent.filter_map(|(cut, _)| numbers[cut].take()) {
                out.push_step(Tag::Forget, &[number]);
            }
        }
        Argument::new(Rule::Branching, game, bound, [out])
    }
}
