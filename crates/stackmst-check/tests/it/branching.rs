//! A plain branch and bound with random cuts and multipliers, which knows only the format.

use stackmst_graph::{Game, Level, Units};
use stackmst_proof::{Argument, Branching, Cut, Step};
use stackmst_testkit::{Dice, best_forest};

use crate::{instance, optimum, prove, shown};

fn random_cut(game: &Game, dice: &mut Dice) -> Cut {
    let vertices = game.vertex_count();
    if dice.below(2) == 0 {
        let edges = (0..dice.below(vertices)).map(|_| dice.below(game.edges().len()) as u32);
        return Cut::Shortcut { edges: edges.collect() };
    }
    let mut order: Vec<u32> = (0..vertices as u32).collect();
    dice.shuffle(&mut order);
    let sets: Vec<Vec<u32>> =
        order.chunks(1 + dice.below(3)).take(2 + dice.below(5)).map(<[u32]>::to_vec).collect();
    let level = sets.iter().map(|set| game.bottleneck(sets[0][0], set[0])).max().unwrap();
    Cut::Moats { level, sets }
}

struct Builder<'a> {
    game: &'a Game,
    dice: &'a mut Dice,
    tree: Branching,
    forced: Vec<u32>,
    /// For each split on a pair so far, the pair and its level if it is joined.
    pairs: Vec<Option<([u32; 2], Level)>>,
    /// The answers to splits on counts so far.
    counts: Vec<Cut>,
}

impl Builder<'_> {
    fn random_bound(&mut self) {
        let mut multipliers = Vec::new();
        for _ in 0..self.dice.below(4) {
            let cut = match self.forced.get(self.dice.below(4 * self.game.blue().len())) {
                Some(&edge) => Cut::Sold { edge },
                None => match self.pairs.get(self.dice.below(8)) {
                    Some(&Some(([a, b], level))) if a != b => {
                        Cut::Moats { level, sets: vec![vec![a], vec![b]] }
                    }
                    _ => match self.counts.get(self.dice.below(3)) {
                        Some(count) => count.clone(),
                        None => random_cut(self.game, self.dice),
                    },
                },
            };
            let cost = self.game.costs()[self.dice.below(self.game.costs().len())];
            multipliers.push((self.tree.cuts.len() as u32, cost));
            self.tree.cuts.push(cut);
        }
        self.tree.steps.push(Step::Bound { multipliers });
    }

    /// Decides every blue edge from `edge` on, with random steps in between.
    fn decide_from(&mut self, edge: u32) {
        match self.dice.below(16) {
            0..=5 => self.random_bound(),
            6..=8 => self.tree.steps.push(Step::Propagate),
            9 => {
                let level = 1 + self.dice.below(self.game.top_level() as usize) as Level;
                let vertex = self.dice.below(self.game.vertex_count()) as u32;
                self.tree.steps.push(Step::Entry { vertex, level });
                self.decide_from(edge);
            }
            10 | 11 if self.pairs.len() < 4 => {
                let level = 1 + self.dice.below(self.game.top_level() as usize) as Level;
                let ends = [(); 2].map(|()| self.dice.below(self.game.vertex_count()) as u32);
                self.tree.steps.push(Step::Pair { ends, level });
                self.pairs.push(None);
                self.decide_from(edge);
                *self.pairs.last_mut().unwrap() = Some((ends, level - 1));
                self.decide_from(edge);
                self.pairs.pop();
                return;
            }
            12 if self.counts.len() < 2 => {
                let level = 1 + self.dice.below(self.game.top_level() as usize) as Level;
                let most = self.dice.below(self.game.vertex_count()) as u32;
                self.tree.steps.push(Step::Count { level, most });
                for is_within in [false, true] {
                    self.counts.push(Cut::Count { level, most, is_within });
                    self.decide_from(edge);
                    self.counts.pop();
                }
                return;
            }
            _ => {}
        }
        if edge as usize == self.game.blue().len() {
            return self.tree.steps.push(Step::Close);
        }
        self.tree.steps.push(Step::Sale { edge, level: self.game.top_level() + 1 });
        self.decide_from(edge + 1);
        self.forced.push(edge);
        self.decide_from(edge + 1);
        self.forced.pop();
    }
}

/// A tree whose leaves each leave one forest at most. So it shows any bound that is true.
pub(crate) fn full_tree(game: &Game, dice: &mut Dice) -> Branching {
    let tree = Branching::new(dice.below(game.vertex_count()) as u32, dice.below(3) as u32);
    let mut builder =
        Builder { game, dice, tree, forced: Vec::new(), pairs: Vec::new(), counts: Vec::new() };
    builder.decide_from(0);
    builder.tree
}

fn small(seeds: u64) -> impl Iterator<Item = (u64, stackmst_graph::Instance)> {
    let all = (0..seeds).map(|seed| (seed, instance(seed)));
    all.filter(|(_, instance)| instance.blue_edges().count() <= 8)
        .filter(|(_, instance)| !stackmst_testkit::games_of(instance).is_empty())
}

#[test]
fn no_step_loses_the_best_forest() {
    for (seed, instance) in small(1500) {
        let mut dice = Dice::new(seed);
        let mut claim = |short: Units| {
            let argue = |game: &Game| {
                Argument::branching(game, &full_tree(game, &mut dice), best_forest(game).0 - short)
            };
            shown(&instance, &prove(&instance, argue).0)
        };
        assert_eq!(claim(0), Ok(optimum(&instance)), "seed {seed}");
        let rejection = claim(1).unwrap_err().to_string();
        assert!(
            rejection.ends_with("a forest earns more than the bound"),
            "seed {seed}: {rejection}"
        );
    }
}

#[test]
fn a_lost_node_fails_the_check() {
    for (seed, instance) in small(300) {
        let mut dice = Dice::new(seed);
        // The solver loses the side of a split that has the best forest, and bounds the other.
        let argue = |game: &Game| {
            let (best, forest) = best_forest(game);
            let mut tree = full_tree(game, &mut dice);
            tree.steps.insert(0, Step::Sale { edge: forest[0], level: game.top_level() + 1 });
            tree.steps.extend((seed % 2 == 0).then_some(Step::Close));
            Argument::branching(game, &tree, best - 1)
        };
        assert!(shown(&instance, &prove(&instance, argue).0).is_err(), "seed {seed}");
    }
}

/// The Lagrangian bound of one shortcut cut, as a solver would sum it that takes `limit` for true.
fn bound_with_limit(game: &Game, shortcuts: &[u32], limit: Units, multiplier: Units) -> Units {
    let (edges, vertices) = (game.edges(), game.vertex_count());
    let mut near: Vec<Vec<Level>> = (0..vertices as u32)
        .map(|a| (0..vertices as u32).map(|b| game.bottleneck(a, b)).collect())
        .collect();
    for [a, b] in shortcuts.iter().map(|&edge| edges[edge as usize].map(|end| end as usize)) {
        (near[a][b], near[b][a]) = (0, 0);
    }
    for (via, a, b) in (0..vertices.pow(3))
        .map(|at| (at / vertices.pow(2), at / vertices % vertices, at % vertices))
    {
        near[a][b] = near[a][b].min(near[a][via].max(near[via][b]));
    }
    let mut best = vec![Units::MIN; vertices];
    for (edge, &[a, b]) in (0..).zip(&edges) {
        let blue = (edge as usize) < game.blue().len();
        let lowest = if blue { game.lowest_paying_level(edge) } else { game.bottleneck(a, b) };
        for head in [a, b] {
            for level in lowest..=game.bottleneck(a, b).min(game.bottleneck(0, head)) {
                let gain =
                    if blue { game.costs()[level as usize] - game.own_cost(edge) } else { 0 };
                let counted = Units::from(level > near[a as usize][b as usize]);
                best[head as usize] = best[head as usize].max(gain - counted * multiplier);
            }
        }
    }
    best[1..].iter().sum::<Units>() + limit * multiplier
}

#[test]
fn a_cut_with_too_low_a_limit_proves_nothing() {
    let mut false_claims = 0;
    for (seed, instance) in small(1200) {
        for fault in [0, 1] {
            let mut dice = Dice::new(seed);
            let (proof, claim) = prove(&instance, |game| {
                let edges: Vec<u32> =
                    (0..2).map(|_| dice.below(game.blue().len()) as u32).collect();
                let multiplier = game.costs()[1 + dice.below(game.top_level() as usize)];
                let bound = bound_with_limit(game, &edges, 2 - fault, multiplier);
                let mut tree = Branching::new(0, 0);
                tree.cuts.push(Cut::Shortcut { edges });
                tree.steps = vec![Step::Bound { multipliers: vec![(0, multiplier)] }, Step::Close];
                Argument::branching(game, &tree, bound.max(0))
            });
            if fault == 0 {
                assert_eq!(shown(&instance, &proof), Ok(claim), "seed {seed}");
            }
            if claim < optimum(&instance) {
                assert!(shown(&instance, &proof).is_err(), "seed {seed}");
                false_claims += 1;
            }
        }
    }
    assert!(false_claims > 30, "{false_claims}");
}

#[test]
fn a_cut_without_its_reason_is_named() {
    let instance = stackmst_testkit::banded_instance(1, 6, 12, 3, 6);
    for (cut, cause) in [
        (Cut::Sold { edge: 0 }, "step 1: cut 0 is about an edge that is not forced"),
        (
            Cut::Count { level: 1, most: 0, is_within: true },
            "step 1: cut 0 is about a count of another case",
        ),
        (
            Cut::Moats { level: 1, sets: vec![vec![0, 1], vec![1]] },
            "step 0: vertex 1 is listed twice",
        ),
        (Cut::Moats { level: 1, sets: vec![vec![0], vec![]] }, "step 0: set 1 is empty"),
        (
            Cut::Moats { level: 0, sets: vec![vec![0], vec![1]] },
            "step 0: the red edges up to level 0 do not join set 1 to set 0",
        ),
    ] {
        let mut tree = Branching::new(0, 0);
        tree.cuts.push(cut);
        tree.steps = vec![Step::Bound { multipliers: vec![(0, 1)] }, Step::Close];
        let (proof, _) = prove(&instance, |game| Argument::branching(game, &tree, 0));
        assert_eq!(shown(&instance, &proof).unwrap_err().to_string(), format!("block 0, {cause}"));
    }
}

#[test]
fn a_cut_from_one_side_of_a_pair_is_refused_on_the_other() {
    let instance = stackmst_testkit::banded_instance(1, 6, 12, 3, 6);
    let (proof, _) = prove(&instance, |game| {
        let mut tree = Branching::new(0, 0);
        tree.cuts.push(Cut::Moats { level: game.top_level(), sets: vec![vec![0], vec![1]] });
        let bound = Step::Bound { multipliers: vec![(0, 1)] };
        // No tree has its ends apart at the top level, so that side closes.
        let split = Step::Pair { ends: [0, 1], level: game.top_level() + 1 };
        tree.steps = vec![split, bound.clone(), Step::Close, bound, Step::Close];
        Argument::branching(game, &tree, game.upper_bound())
    });
    let rejection = shown(&instance, &proof).unwrap_err().to_string();
    assert!(rejection.ends_with("cut 0 is about a pair of another case"), "{rejection}");
}

#[test]
fn steps_that_lead_nowhere_are_refused() {
    let instance = stackmst_testkit::banded_instance(1, 6, 12, 3, 6);
    let many = 70_000;
    let all_cuts = Step::Bound { multipliers: (0..many as u32).map(|cut| (cut, 1)).collect() };
    for (steps, cause) in [
        (vec![Step::Pair { ends: [0, 3], level: 1 }; many], "has already answered"),
        (vec![Step::Sale { edge: 0, level: 1 }; many], "has already answered"),
        (vec![Step::Entry { vertex: 1, level: 1 }; many], "has already answered"),
        (vec![Step::Propagate; many], "one case takes more than 65536 steps"),
        (vec![all_cuts], "cuts come without a bound that uses them"),
        (vec![Step::Bound { multipliers: vec![(0, 1); many] }], "a bound uses 70000 of 1 cuts"),
    ] {
        let mut tree = Branching::new(0, 0);
        (tree.cuts, tree.steps) = (vec![Cut::Shortcut { edges: vec![0] }; many], steps);
        let (proof, _) = prove(&instance, |game| Argument::branching(game, &tree, 0));
        let rejection = shown(&instance, &proof).unwrap_err().to_string();
        assert!(rejection.ends_with(cause), "{rejection}");
    }
}
