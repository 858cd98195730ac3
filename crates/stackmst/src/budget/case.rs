//! What a node has decided, and its game at a rate.

use stackmst_graph::{Attribute, Cost, EdgeId, Instance, Presolved, Stats, Units};
use stackmst_proof::GameProof;
use stackmst_runtime::{Halt, Limits};
use stackmst_search::{Search, Standing};

use super::ledger::{Forest, Ledger};
use crate::answer::statistics;
use crate::auto;
use crate::solve::presolve;

/// Copying and presolving an instance takes about this much work for each edge.
const SETUP_WORK_PER_EDGE: u64 = 12;

/// The edges that are paid for, whether sold or not, and those that may not be sold.
#[derive(Clone, Default)]
pub(super) struct Case {
    built: Vec<EdgeId>,
    barred: Vec<EdgeId>,
    /// The budget less the build costs of the built edges.
    pub(super) left: Cost,
}

impl Case {
    pub(super) fn within(budget: Cost) -> Case {
        Case { left: budget, ..Case::default() }
    }

    /// The case in which an undecided edge is built, and that in which it is barred.
    pub(super) fn split(&self, instance: &Instance, edge: EdgeId) -> [Case; 2] {
        let [mut built, mut barred] = [self.clone(), self.clone()];
        built.built.push(edge);
        built.left = self.left.checked_sub(instance.build_cost(edge)).expect("it is affordable");
        barred.barred.push(edge);
        [built, barred]
    }

    /// What selling an edge would take from what is left; `None` if it cannot be sold.
    pub(super) fn charge(&self, instance: &Instance, edge: EdgeId) -> Option<Cost> {
        if self.built.contains(&edge) {
            return Some(Cost::ZERO);
        }
        Some(instance.build_cost(edge))
            .filter(|&cost| cost <= self.left && !self.barred.contains(&edge))
    }

    /// The game in which each edge has `rate` times its charge as a further own cost. `None` if that
    /// needs too many digits.
    pub(super) fn game(&self, instance: &Instance, rate: Cost) -> Option<Instance> {
        let (mut game, mut rules) = (instance.clone(), instance.rules().clone());
        rules.budget = Some(self.left);
        game.set_rules(rules).ok()?;
        self.built.iter().for_each(|&edge| game.unset(Attribute::BuildCost, edge));
        game.set_amounts(Attribute::Cap, self.barred.iter().map(|&edge| (edge, Cost::ZERO)))
            .ok()?;
        let mut own_costs = Vec::new();
        for edge in instance.blue_edges().take_while(|_| rate > Cost::ZERO) {
            if let Some(charge) = self.charge(instance, edge.id) {
                let own_cost = instance.own_cost(edge.id).checked_add(charge.checked_mul(rate)?)?;
                own_costs.push((edge.id, own_cost));
            }
        }
        game.set_own_costs(own_costs).ok()?;
        Some(game)
    }
}

/// The search on the blocks of one such game.
pub(super) struct Attempt<'a> {
    ledger: &'a Ledger<'a>,
    presolved: &'a Presolved<'a>,
    limits: &'a Limits,
    searches: Vec<Search<'a>>,
    standings: Vec<Standing>,
}

impl Attempt<'_> {
    /// Lets `run` work on a [`Case::game`], from a forest to start with.
    pub(super) fn with<R>(
        ledger: &Ledger<'_>,
        game: &Instance,
        start: &Forest,
        limits: &Limits,
        run: impl FnOnce(&mut Attempt<'_>) -> R,
    ) -> R {
        let presolved = &presolve(game, ledger.settings).expect("the whole was presolved");
        let (mut searches, mut standings) = (Vec::new(), Vec::new());
        let forests = presolved.forests_of(&start.edges().collect::<Vec<_>>());
        for (block, forest) in presolved.blocks().iter().zip(forests) {
            let mut standing = Standing::new(block.game());
            standing.accept(block.game(), &forest);
            standings.push(standing);
            searches.push(auto::search_for(block, ledger.settings, limits));
        }
        run(&mut Attempt { ledger, presolved, limits, searches, standings })
    }

    /// Gives each open block a step, with about `most` work in all.
    pub(super) fn step(&mut self, most: u64) -> Result<(), Halt> {
        let parallel = self.limits.is_worth_sharing(self.work());
        let blocks = self.searches.iter_mut().zip(&mut self.standings).zip(self.presolved.blocks());
        let open: Vec<_> = blocks.filter(|((_, standing), _)| !standing.is_proven()).collect();
        let share = most.div_ceil(open.len().max(1) as u64);
        let results = self.limits.map(parallel, open, |((search, standing), block)| {
            let outcome = auto::step(search, standing, share);
            standing.offer_quick(block.game());
            outcome
        });
        results.into_iter().collect()
    }

    /// Looks only for better forests, with this much work for each edge of an open block.
    pub(super) fn search_locally(&mut self, work_per_edge: u64) -> Result<(), Halt> {
        for (standing, block) in self.standings.iter_mut().zip(self.presolved.blocks()) {
            let game = block.game();
            let edges = (game.blue().len() + game.red().len()) as u64;
            standing.offer_quick(game);
            self.limits.check()?;
            standing.search_locally(game, work_per_edge * edges, self.limits)?;
        }
        Ok(())
    }

    fn total(&self, of: fn(&Standing) -> Units) -> Cost {
        let blocks: Units = self.standings.iter().map(of).sum();
        self.presolved.decimal(self.presolved.settled_profit() + blocks)
    }

    /// The best profit in this game so far.
    pub(super) fn profit(&self) -> Cost {
        self.total(Standing::profit)
    }

    pub(super) fn bound(&self) -> Cost {
        self.total(Standing::bound)
    }

    /// The forest with that profit, at its true gains.
    pub(super) fn forest(&self) -> Forest {
        let sold = self.presolved.sold(self.standings.iter().map(Standing::bought));
        self.ledger.forest(sold).expect("engines return forests")
    }

    pub(super) fn work(&self) -> u64 {
        let setup = SETUP_WORK_PER_EDGE * self.ledger.instance.edge_count() as u64;
        setup + self.standings.iter().map(|standing| standing.effort().work).sum::<u64>()
    }

    pub(super) fn statistics(&self) -> Stats {
        let mut stats = statistics(self.presolved, &self.standings, self.ledger.settings, 0);
        stats.work = self.work();
        stats
    }

    pub(super) fn proof(&self) -> GameProof {
        let blocks = self.presolved.blocks().iter().zip(&self.standings);
        let arguments: Vec<_> = blocks.map(|(block, own)| own.proof(block.game())).collect();
        GameProof::new(self.presolved, arguments.iter().map(Option::as_ref))
    }
}

/// Adds the counts of `more` to `stats`. The engine and the blocks are those of the first game.
pub(super) fn add_up(stats: &mut Stats, more: &Stats) {
    if stats.engine.is_empty() {
        (stats.engine, stats.blocks) = (more.engine.clone(), more.blocks);
        stats.version.clone_from(&more.version);
    }
    stats.width = stats.width.max(more.width);
    stats.too_wide |= more.too_wide;
    stats.largest_table = stats.largest_table.max(more.largest_table);
    stats.rows += more.rows;
    stats.nodes += more.nodes;
    stats.cuts += more.cuts;
    stats.work += more.work;
}
