//! The search over cases, highest bound first, and its proof.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use stackmst_graph::{Cost, EdgeId, Stats, Stop, Units, follow};
use stackmst_proof::BudgetStep;
use stackmst_runtime::{Halt, Limits};

use super::case::{Case, add_up};
use super::ledger::{Forest, Ledger};
use super::node::{Certificate, Findings, Node, Verdict};
use crate::{SolveError, forced};

/// This many cases are worked on side by side, whatever the threads, so that those change no answer.
const BATCH: usize = 4;
/// An open case holds about this many forests of its own.
const FORESTS_PER_CASE: usize = 2;

/// Where the search stands.
#[derive(Clone)]
pub(super) struct State {
    pub(super) best: Arc<Forest>,
    pub(super) bound: Units,
    pub(super) stats: Stats,
}

/// A case that has been made.
#[derive(Default)]
struct Record {
    /// Its decisions and the forests to start from, until it is worked on.
    task: Option<(Case, Vec<Arc<Forest>>)>,
    bound: Option<Units>,
    certificate: Option<Certificate>,
    /// The edge, and the position of the part that builds it. The part that bars it comes next.
    split: Option<(EdgeId, usize)>,
}

pub(super) struct Tree<'a> {
    ledger: &'a Ledger<'a>,
    records: Vec<Record>,
    /// The cases that are not closed or split, each with the lowest bound on the way to it.
    open: BinaryHeap<(Units, Reverse<usize>)>,
    best: Arc<Forest>,
    stats: Stats,
    certificate_bytes: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(
        ledger: &'a Ledger<'a>,
        start: Option<&[(EdgeId, Cost)]>,
    ) -> Result<Tree<'a>, SolveError> {
        let (instance, mut best) = (ledger.instance, Forest::default());
        if let Some(prices) = start {
            let bought =
                follow(instance, prices.iter().copied()).map_err(SolveError::Start)?.bought;
            let sold = bought.into_iter().filter(|&edge| instance.edge(edge).is_blue());
            let forest = ledger.forest(sold).expect("the follower buys no cycle");
            best = ledger.repair(&forest, &forest, 0, &mut 0);
        }
        // The rate 0 gives this bound or a lower one, before any step.
        let blocks = ledger.presolved.blocks().iter().map(|block| block.game().upper_bound());
        let bound = ledger.presolved.settled_profit() + blocks.sum::<Units>();
        let root =
            Record { task: Some((Case::within(ledger.budget), Vec::new())), ..Record::default() };
        let (open, stats) = (BinaryHeap::from([(bound, Reverse(0))]), Stats::default());
        Ok(Tree {
            ledger,
            records: vec![root],
            open,
            best: best.into(),
            stats,
            certificate_bytes: 0,
        })
    }

    pub(super) fn state(&self) -> State {
        let bound = self.open.peek().map_or(0, |top| top.0).max(self.best.profit);
        State { best: Arc::clone(&self.best), bound, stats: self.stats.clone() }
    }

    /// Returns why it stopped early, if it did. `watcher` sees each state, and says whether its gap is
    /// small enough.
    pub(super) fn search(
        &mut self,
        limits: &Limits,
        work_limit: Option<u64>,
        watcher: &mut dyn FnMut(State) -> bool,
    ) -> Option<Stop> {
        let (ledger, mut lease) = (self.ledger, limits.lease());
        let (bound, _) = self.open.pop().expect("the root is open");
        let (case, forests) = self.records[0].task.take().expect("the root is new");
        let root =
            Node::new(ledger, &case, &forests, self.best.clone(), work_limit.unwrap_or(u64::MAX));
        let (findings, verdict) = root.run(limits, &mut |findings| {
            let Findings { best, stats, .. } = findings;
            let bound = findings.bound.map_or(bound, |own| own.min(bound));
            watcher(State { best: Arc::clone(best), bound, stats: stats.clone() })
        });
        let mut halt = self.record((bound, 0, case), findings, verdict);
        self.stats.root_bound = Some(ledger.decimal(self.state().bound));
        loop {
            let is_enough = watcher(self.state());
            if self.open.peek().is_none_or(|top| top.0 <= self.best.profit) {
                return None;
            }
            if is_enough {
                return Some(Stop::Gap);
            }
            let left = work_limit.map_or(u64::MAX, |limit| limit.saturating_sub(self.stats.work));
            let forests = FORESTS_PER_CASE * self.open.len() * size_of_val(&self.best.sales[..]);
            let bytes = self.certificate_bytes + forests + size_of_val(&self.records[..]);
            halt = halt.or(limits.check().and(lease.resize(bytes)).err());
            if let Some(halt) = halt.or((left == 0).then_some(Halt::Budget)) {
                return Some(forced::reason(halt));
            }
            halt = self.run_batch(limits, left);
        }
    }

    /// Works on the cases with the highest bounds. Each may take all the work that is `left`.
    fn run_batch(&mut self, limits: &Limits, left: u64) -> Option<Halt> {
        let mut batch = Vec::new();
        while batch.len() < BATCH
            && let Some((bound, Reverse(at))) =
                self.open.pop().filter(|top| top.0 > self.best.profit)
        {
            batch.push((bound, at, self.records[at].task.take().expect("an open case is new")));
        }
        let (ledger, best) = (self.ledger, &self.best);
        let parallel = limits.is_worth_sharing(self.stats.work);
        let results = limits.map(parallel, batch, |(bound, at, (case, forests))| {
            let node = Node::new(ledger, &case, &forests, Arc::clone(best), left);
            let (findings, verdict) = node.run(limits, &mut |_| false);
            ((bound, at, case), findings, verdict)
        });
        let halts =
            results.into_iter().map(|(case, found, verdict)| self.record(case, found, verdict));
        halts.fold(None, Option::or)
    }

    /// Takes in the work on a case, which came with a bound and has a position.
    fn record(
        &mut self,
        (inherited, at, case): (Units, usize, Case),
        findings: Findings,
        verdict: Verdict,
    ) -> Option<Halt> {
        add_up(&mut self.stats, &findings.stats);
        self.stats.nodes += 1;
        if findings.best.profit > self.best.profit {
            self.best = findings.best;
        }
        self.certificate_bytes += findings.certificate.as_ref().map_or(0, |own| own.1.bytes());
        (self.records[at].bound, self.records[at].certificate) =
            (findings.bound, findings.certificate);
        let bound = findings.bound.map_or(inherited, |own| own.min(inherited));
        match verdict {
            Verdict::Closed => {}
            Verdict::Halted(halt) => {
                self.open.push((bound, Reverse(at)));
                return Some(halt);
            }
            Verdict::Split(edge, forests) => {
                self.records[at].split = Some((edge, self.records.len()));
                for part in case.split(self.ledger.instance, edge) {
                    self.open.push((bound, Reverse(self.records.len())));
                    self.records
                        .push(Record { task: Some((part, forests.clone())), ..Record::default() });
                }
            }
        }
        None
    }

    /// The splits that lower the bound, in preorder, with the certificates of the cases below them.
    pub(super) fn into_proof(mut self) -> Vec<BudgetStep> {
        for at in (0..self.records.len()).rev() {
            let Some((_, first)) = self.records[at].split else { continue };
            let parts = self.records[first].bound.zip(self.records[first + 1].bound);
            let record = &mut self.records[at];
            match parts
                .map(|(a, b)| a.max(b))
                .filter(|&low| record.bound.is_none_or(|own| low < own))
            {
                Some(lower) => record.bound = Some(lower),
                None => record.split = None,
            }
        }
        let (mut steps, mut pending) = (Vec::new(), vec![0]);
        while let Some(at) = pending.pop() {
            let record = std::mem::take(&mut self.records[at]);
            steps.push(if let Some((edge, first)) = record.split {
                pending.extend([first + 1, first]);
                BudgetStep::Split(edge)
            } else {
                let (rate, proof) = record.certificate.expect("a bound has its certificate");
                BudgetStep::Bound(rate, proof)
            });
        }
        steps
    }
}
