//! How the work on one game is shared out.
//!
//! The policy sees only numbers, never a game or a clock. Each step has a length, which grows with
//! the work so far, and each lane gets a part of it by its weight. A lane that overdraws sits out
//! until it has paid back, and one that works in vain gets less.

use std::ops::{Index, IndexMut};

use crate::Tuning;
use crate::subsolver::Turn;

/// The place of one subsolver. Results are merged in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lane {
    /// The engine that suits the number of costs.
    FirstEngine,
    /// The other engine, since neither covers the other.
    SecondEngine,
    BranchAndCut,
    LocalSearch,
    Planner,
    Bands,
}

impl Lane {
    pub(crate) const ALL: [Lane; 6] = [
        Lane::FirstEngine,
        Lane::SecondEngine,
        Lane::BranchAndCut,
        Lane::LocalSearch,
        Lane::Planner,
        Lane::Bands,
    ];
}

/// One value for each lane.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PerLane<T>(pub(crate) [T; Lane::ALL.len()]);

impl<T> Index<Lane> for PerLane<T> {
    type Output = T;

    fn index(&self, lane: Lane) -> &T {
        &self.0[lane as usize]
    }
}

impl<T> IndexMut<Lane> for PerLane<T> {
    fn index_mut(&mut self, lane: Lane) -> &mut T {
        &mut self.0[lane as usize]
    }
}

/// What the policy knows of a search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outlook {
    pub(crate) edges: u64,
    pub(crate) distinct_costs: u32,
    /// What the tables are expected to take in all.
    pub(crate) table_work: f64,
    /// The gap of branch and cut in spreads, once it has one.
    pub(crate) gap: Option<f64>,
    /// Whether it has left the root.
    pub(crate) is_branching: bool,
}

#[derive(Clone, Copy, Default)]
struct Account {
    /// What it has spent beyond its grants.
    debt: u64,
    /// Its turns in vain since the last that was not.
    misses: u32,
    retired: bool,
}

#[derive(Default)]
pub(crate) struct Policy {
    accounts: PerLane<Account>,
    /// The lengths of all steps so far.
    elapsed: u64,
}

impl Policy {
    /// Gives a lane no more work.
    pub(crate) fn retire(&mut self, lane: Lane) {
        self.accounts[lane].retired = true;
    }

    pub(crate) fn is_active(&self, lane: Lane) -> bool {
        !self.accounts[lane].retired
    }

    /// Whether a lane that can end in a proof is left.
    pub(crate) fn can_prove(&self) -> bool {
        self.has_tables() || self.is_active(Lane::BranchAndCut)
    }

    fn has_tables(&self) -> bool {
        self.is_active(Lane::FirstEngine) || self.is_active(Lane::SecondEngine)
    }

    /// The work of each lane in the next step, which is at most `most` long.
    pub(crate) fn grant(&mut self, outlook: &Outlook, tuning: &Tuning, most: u64) -> PerLane<u64> {
        let length = self.step_length(outlook, tuning).min(most.max(1));
        let weights = self.weights(outlook, tuning);
        self.elapsed += length;
        let total: f64 = weights.0.iter().sum();
        PerLane(Lane::ALL.map(|lane| {
            let share = if weights[lane] > 0.0 { weights[lane] / total } else { 0.0 };
            let (due, account) = ((share * length as f64).ceil() as u64, &mut self.accounts[lane]);
            let repaid = due.min(account.debt);
            account.debt -= repaid;
            due - repaid
        }))
    }

    /// Books a lane's turn on the work that it was `granted`.
    pub(crate) fn charge(&mut self, lane: Lane, granted: u64, turn: Turn) {
        let account = &mut self.accounts[lane];
        account.debt += turn.work.saturating_sub(granted);
        account.misses = if turn.fruitless { account.misses + 1 } else { 0 };
    }

    /// Whether the next step is the first engine's alone, so that an easy game pays for nothing else.
    pub(crate) fn in_head_start(&self, outlook: &Outlook, tuning: &Tuning) -> bool {
        let head_start = Policy::head_start(outlook, tuning);
        self.is_active(Lane::FirstEngine)
            && self.elapsed < head_start
            && outlook.table_work < tuning.hopeless_head_starts * head_start as f64
    }

    /// Whether the tables have had the time in which they solve an easy game.
    pub(crate) fn is_past_quick_start(&self, outlook: &Outlook, tuning: &Tuning) -> bool {
        self.elapsed >= Policy::quick_start(outlook, tuning) || !self.in_head_start(outlook, tuning)
    }

    fn quick_start(outlook: &Outlook, tuning: &Tuning) -> u64 {
        tuning.shortest_step
            + tuning.quick_start_per_edge.min(tuning.head_start_per_edge) * outlook.edges
    }

    fn head_start(outlook: &Outlook, tuning: &Tuning) -> u64 {
        tuning.shortest_step + tuning.head_start_per_edge * outlook.edges
    }

    fn step_length(&self, outlook: &Outlook, tuning: &Tuning) -> u64 {
        let wanted = if !self.is_past_quick_start(outlook, tuning) {
            Policy::quick_start(outlook, tuning) - self.elapsed
        } else if self.in_head_start(outlook, tuning) {
            Policy::head_start(outlook, tuning) - self.elapsed
        } else {
            ((self.elapsed as f64 * tuning.step_growth) as u64).max(tuning.shortest_step)
        };
        wanted.min(tuning.longest_step.max(tuning.longest_step_per_edge * outlook.edges))
    }

    /// The lane with the most weight.
    pub(crate) fn leader(&self, outlook: &Outlook, tuning: &Tuning) -> Lane {
        let weights = self.weights(outlook, tuning);
        let heavier =
            |best: Lane, lane: Lane| if weights[lane] > weights[best] { lane } else { best };
        Lane::ALL.into_iter().fold(Lane::FirstEngine, heavier)
    }

    /// Tables are the better bet the less work is expected of them, and branch and cut the smaller
    /// its gap. Bands give a bound sooner than cuts do, but a weaker one, so they fade. The other
    /// lanes serve tables or cuts, and get a part of that weight.
    fn weights(&self, outlook: &Outlook, tuning: &Tuning) -> PerLane<f64> {
        let mut weights = PerLane::default();
        if self.in_head_start(outlook, tuning) {
            weights[Lane::FirstEngine] = 1.0;
            return weights;
        }
        // Tables that are overdue are harder than predicted, but that alone never starves them.
        let table_work = outlook.table_work.max(tuning.most_overdue_work.min(self.elapsed as f64));
        let tables = f64::from(self.has_tables()) / (1.0 + table_work / tuning.hard_table_work);
        let cuts = outlook.gap.map_or(tuning.least_cut_weight, |gap| {
            let even = if outlook.is_branching { tuning.even_gap } else { tuning.even_root_gap };
            (even / gap).clamp(tuning.least_cut_weight, tuning.most_cut_weight)
        });
        let costs = outlook.distinct_costs;
        let in_doubt = (tuning.least_doubtful_costs..=tuning.most_doubtful_costs).contains(&costs);
        let helpers_due = self.elapsed >= tuning.helpers_start_per_edge * outlook.edges;

        weights[Lane::FirstEngine] = tables;
        weights[Lane::SecondEngine] = if self.is_active(Lane::FirstEngine) {
            f64::from(in_doubt && helpers_due) * tuning.second_engine_share * tables
        } else {
            tables
        };
        weights[Lane::Planner] = f64::from(helpers_due) * tuning.planner_share * tables;
        weights[Lane::BranchAndCut] = cuts;
        weights[Lane::LocalSearch] = tuning.local_search_share * cuts;
        let age = 1.0 + self.elapsed as f64 / (tuning.bands_lead_per_edge * outlook.edges as f64);
        weights[Lane::Bands] =
            f64::from(self.elapsed >= tuning.bands_start) * tuning.bands_weight / (age * age);
        for lane in Lane::ALL {
            let Account { misses, retired, .. } = self.accounts[lane];
            weights[lane] *= f64::from(!retired) / (1.0 + tuning.miss_penalty * f64::from(misses));
        }
        weights
    }
}
