//! Choosing the question that splits a node, by reliability branching.

use rustc_hash::FxHashMap;
use stackmst_graph::market::Block;
use stackmst_graph::{Level, Units};
use stackmst_runtime::Halt;

use super::branch::gap;
use crate::relax::market::{Joint, Networks};

/// The most questions that are tried at one node, and the iterations that each answer gets.
const MOST_TRIALS: usize = 8;
const TRIAL_ITERATIONS: usize = 40;
/// Trials end at a question whose two drops are this part of the gap, in geometric mean, or at one that
/// is expected to gain less than the best so far. A split that gains nothing doubles the tree.
const GOOD_DROP: f64 = 0.2;
/// This part of the gap is added to both drops, so that one of 0 does not hide the other.
const LEAST_DROP: f64 = 0.003;
/// Withdrawing an edge changes about as much as raising its price by this part.
const WITHDRAWAL: f64 = 0.3;
/// An answer that moves no share of the price still counts as moving this much, since it fixes more.
const LEAST_MOVE: f64 = 0.01;
/// With less than this share on one side, that answer leaves the solution and its bound as they are. Such
/// questions are asked only for want of others.
const OPEN_SHARE: f64 = 0.1;
/// An offer that nobody buys counts as bought this much, since it bounds other prices.
const LEAST_DEMAND: f64 = 0.1;

/// Is this offer at this level or below?
#[derive(Clone, Copy, Debug)]
pub(super) struct Question {
    pub(super) offer: usize,
    pub(super) level: Level,
    /// For "no" and for "yes": about how much money the answer moves.
    distances: [f64; 2],
    /// Whether the price has no share above the level but that of withdrawal.
    is_of_withdrawal: bool,
    /// Whether both answers have a share of the price.
    is_open: bool,
}

/// How far the bound dropped by an answer.
pub(super) struct Lesson {
    question: Question,
    yes: bool,
    drop: f64,
}

impl Question {
    fn kind(&self, yes: bool) -> (usize, bool, bool) {
        (self.offer, self.is_of_withdrawal, yes)
    }

    pub(super) fn lesson(
        self,
        networks: &Networks<'_>,
        yes: bool,
        nodes: [&Joint; 2],
        incumbent: Units,
    ) -> Lesson {
        let [before, after] =
            nodes.map(|own| gap(networks, own.bound.min(own.estimate), incumbent));
        Lesson { question: self, yes, drop: (before - after).max(0.0) }
    }
}

/// The drops and the distances so far, for each kind of answer and for all.
#[derive(Default)]
pub(super) struct Pseudocosts {
    by_kind: FxHashMap<(usize, bool, bool), [f64; 2]>,
    all: [f64; 2],
}

impl Pseudocosts {
    pub(super) fn learn(&mut self, Lesson { question, yes, drop }: Lesson) {
        for sums in [self.by_kind.entry(question.kind(yes)).or_default(), &mut self.all] {
            *sums = [sums[0] + drop, sums[1] + question.distances[usize::from(yes)]];
        }
    }

    fn expected(&self, question: &Question) -> [f64; 2] {
        [false, true].map(|yes| {
            let [drop, distance] = self.by_kind.get(&question.kind(yes)).unwrap_or(&self.all);
            question.distances[usize::from(yes)]
                * if *distance > 0.0 { drop / distance } else { 1.0 }
        })
    }

    /// The best question, and the node under "no" and "yes"; `None` if the node holds one list.
    pub(super) fn choose(
        &self,
        networks: &Networks<'_>,
        node: &Joint,
        incumbent: Units,
        lessons: &mut Vec<Lesson>,
    ) -> Result<Option<(Question, [Joint; 2])>, Halt> {
        let open = gap(networks, node.bound, incumbent);
        let (least, good) = (LEAST_DROP * open, GOOD_DROP * open);
        let score = |[no, yes]: [f64; 2]| (no.min(open) + least) * (yes.min(open) + least);
        let offers = 0..node.ranges.len();
        let questions = offers.filter_map(|offer| question_about(networks, node, offer));
        let mut rated: Vec<(f64, Question)> =
            questions.map(|q| (score(self.expected(&q)), q)).collect();
        if rated.iter().any(|own| own.1.is_open) {
            rated.retain(|own| own.1.is_open);
        }
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut best, mut work): (Option<(f64, Question, [Joint; 2])>, u64) = (None, 0);
        for &(expected, question) in rated.iter().take(MOST_TRIALS) {
            if best.as_ref().is_some_and(|best| best.0 >= expected.min(good * good)) {
                break;
            }
            let answer = |yes: bool| {
                let mut child = node.clone();
                child.settle(networks, question.offer, question.level, yes);
                child.improve(networks, incumbent, TRIAL_ITERATIONS).map(|()| child)
            };
            let (no, yes) = networks.limits.both(true, || answer(false), || answer(true));
            let mut children = [no?, yes?];
            work += children.iter_mut().map(Joint::take_work).sum::<u64>();
            let own = [false, true].map(|yes| {
                question.lesson(networks, yes, [node, &children[usize::from(yes)]], incumbent)
            });
            let worth = score([own[0].drop, own[1].drop]);
            lessons.extend(own);
            if best.as_ref().is_none_or(|best| worth > best.0) {
                best = Some((worth, question, children));
            }
        }
        Ok(best.map(|(_, question, mut children)| {
            children[0].charge(work);
            (question, children)
        }))
    }
}

/// The question that moves an offer's shares furthest either way; `None` if it has one choice left.
fn question_about(networks: &Networks<'_>, node: &Joint, offer: usize) -> Option<Question> {
    let (block, range, shares) = (networks.block, node.ranges[offer], node.prices.of(offer));
    let weights = block.offers[offer].buyers.iter().map(|own| block.pieces[own.0].weight as f64);
    let demand = node.demand(block, offer) + LEAST_DEMAND * weights.sum::<f64>();
    let stake = demand * f64::from(1 << networks.shift);
    let price = |level: Level| match level {
        Block::WITHDRAWN => (1.0 + WITHDRAWAL) * block.prices[range.high as usize] as f64,
        level => block.prices[level as usize] as f64,
    };
    let ask = |level: Level| {
        let side = |yes: bool| shares.iter().filter(move |own| (own.0 <= level) == yes);
        let [above, below] =
            [false, true].map(|yes| side(yes).map(|own| f64::from(own.1)).sum::<f64>());
        let mean = |yes: bool, total: f64| {
            let sum: f64 = side(yes).map(|own| f64::from(own.1) * price(own.0)).sum();
            if total > 0.0 { sum / total } else { price(level) }
        };
        let apart = (mean(false, above) - mean(true, below)).abs().max(LEAST_MOVE * price(level));
        let distances = [below, above].map(|moved| stake * apart * moved.max(LEAST_MOVE));
        let is_of_withdrawal = side(false).all(|own| own.0 == Block::WITHDRAWN);
        let is_open = above.min(below) >= OPEN_SHARE;
        Question { offer, level, distances, is_of_withdrawal, is_open }
    };
    // At a share's level or just below it, and the lowest level for want of those.
    let levels = shares.iter().flat_map(|own| [own.0, own.0.min(range.high + 1) - 1]);
    let levels = levels.filter_map(|level| block.level_up_to(offer, level.min(range.high)));
    let questions =
        std::iter::once(range.low).chain(levels).filter(|&l| range.is_divided_by(l)).map(ask);
    let size = |own: &Question| (own.is_open, own.distances[0] * own.distances[1]);
    questions.reduce(|best, next| if size(&next) > size(&best) { next } else { best })
}
