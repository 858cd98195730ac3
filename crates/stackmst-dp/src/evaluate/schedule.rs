//! The order in which nodes are evaluated, and by which thread.
//!
//! The postorder is cut into tasks: runs of small subterms, and the joins above them. A task is
//! ready when the tasks that make its inputs are done. The calling thread takes tasks in order
//! until there has been enough work to pay for starting others.
//!
//! Once one task is short of work, all of them wait. The run cannot end before that task goes on,
//! and by then another method may have made it needless.

use std::any::Any;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use stackmst_graph::{Game, Units};
use stackmst_proof::TableLog;
use stackmst_terms::{Node, Plan};

use super::trace::{Trace, sold_edges};
use super::{Join, Meter, Optimum, Origin, Table, TableAlgebra};
use crate::{Halt, Lease, Limits};

/// Subterms below this share of the plan are not divided among threads.
const TASKS_WANTED: usize = 256;
/// Nor are those with fewer nodes than this.
const SMALLEST_TASK: usize = 8;

struct Task<'a, T> {
    nodes: Range<usize>,
    /// The tasks with whose stacks of tables it starts.
    inputs: Vec<usize>,
    parent: Option<usize>,
    missing: AtomicUsize,
    state: Mutex<State<'a, T>>,
}

struct State<'a, T> {
    next: usize,
    /// The pairs of rows of the next node, if it waits for more work.
    waiting_pairs: u64,
    /// The work that was too little for the next node.
    too_little: u64,
    /// The scratch and the origins of the next node, if its join has paused.
    paused: Option<(Box<dyn Any + Send>, Vec<Origin>, Lease<'a>)>,
    stack: Vec<(T, Lease<'a>)>,
    trace: Trace<'a>,
}

impl<'a, T> Task<'a, T> {
    fn state(&self) -> MutexGuard<'_, State<'a, T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_ready(&self) -> bool {
        self.missing.load(Ordering::Acquire) == 0 && self.state().next < self.nodes.end
    }
}

fn cut<'a, T>(plan: &Plan, limits: &'a Limits) -> Vec<Task<'a, T>> {
    let small = (plan.node_count() / TASKS_WANTED).max(SMALLEST_TASK);
    let is_large = |node: usize| node - plan.first(node) >= small;
    // Only where two large subterms meet is there anything to share.
    let mut ends = vec![plan.root()];
    for node in (0..plan.node_count()).filter(|_| limits.may_share()) {
        match plan.node(node) {
            Node::Join(left, right) if is_large(left) && is_large(right) => {
                ends.extend([left, right]);
            }
            _ => {}
        }
    }
    ends.sort_unstable();
    let (mut tasks, mut open): (Vec<Task<'a, T>>, Vec<usize>) = (Vec::new(), Vec::new());
    for (index, end) in ends.into_iter().enumerate() {
        let start = tasks.last().map_or(0, |before| before.nodes.end);
        let outside = open.partition_point(|&task| tasks[task].nodes.end <= plan.first(end));
        let inputs = open.split_off(outside);
        inputs.iter().for_each(|&input| tasks[input].parent = Some(index));
        tasks.push(Task {
            nodes: start..end + 1,
            missing: AtomicUsize::new(inputs.len()),
            inputs,
            parent: None,
            state: Mutex::new(State {
                next: start,
                waiting_pairs: 0,
                too_little: 0,
                paused: None,
                stack: Vec::new(),
                trace: Trace::new(start..end + 1, limits.lease()),
            }),
        });
        open.push(index);
    }
    tasks
}

/// A run of one engine on one plan, which can pause.
pub(crate) struct Evaluation<'a, T> {
    limits: &'a Limits,
    tasks: Vec<Task<'a, T>>,
    spent: AtomicU64,
    /// Whether some task is known to need more than the allowance.
    is_short: AtomicBool,
}

/// What stays the same from one part of a run to the next, and the allowance.
pub(crate) struct Job<'a, A> {
    pub(crate) algebra: &'a A,
    pub(crate) game: &'a Game,
    pub(crate) plan: &'a Plan,
    /// For the whole run so far.
    pub(crate) allowance: u64,
}

impl<A> Job<'_, A> {
    /// The most that one join may take.
    fn most_per_join(&self) -> u64 {
        1 << self.allowance.max(1).ilog2()
    }
}

impl<'a, T: Table> Evaluation<'a, T> {
    pub(crate) fn new(plan: &Plan, limits: &'a Limits) -> Evaluation<'a, T> {
        let (spent, is_short) = Default::default();
        Evaluation { limits, tasks: cut(plan, limits), spent, is_short }
    }

    /// Logs the tables for a proof. Panics if the run has begun.
    pub(crate) fn start_logs(&mut self) {
        for task in &self.tasks {
            let mut state = task.state();
            assert_eq!(state.next, task.nodes.start, "a proof must be asked for before the run");
            state.trace.log = Some(TableLog::default());
        }
    }

    /// The logs of a finished run in the order of its nodes, if it has any.
    pub(crate) fn take_logs(&mut self) -> Option<Vec<TableLog>> {
        self.tasks.iter().map(|task| task.state().trace.log.take()).collect()
    }

    /// Goes on. Fails with [`Halt::Budget`] exactly if the whole run needs more than the
    /// allowance, or one join gets past the highest power of two within it. The run can then be
    /// resumed. Any other failure is final.
    pub(crate) fn resume<A: TableAlgebra<Table = T>>(
        &mut self,
        job: &Job<'_, A>,
    ) -> Result<Optimum, Halt> {
        if !self.may_suffice(job) {
            return Err(Halt::Budget);
        }
        *self.is_short.get_mut() = false;
        let mut scratch = A::Scratch::default();
        for (index, task) in self.tasks.iter().enumerate() {
            if !self.limits.is_worth_sharing(self.spent.load(Ordering::Relaxed)) && task.is_ready()
            {
                self.execute(job, index, &mut scratch)?;
            }
        }
        let ready: Vec<usize> =
            (0..self.tasks.len()).filter(|&task| self.tasks[task].is_ready()).collect();
        let climb = |task: usize| {
            let (mut next, mut scratch) = (Some(task), A::Scratch::default());
            while let Some(task) = next {
                next = self.execute(job, task, &mut scratch)?;
            }
            Ok(())
        };
        self.limits.map(true, ready, climb).into_iter().collect::<Result<(), Halt>>()?;

        let (work, states) =
            (self.spent.load(Ordering::Relaxed), self.tasks.iter().map(Task::state));
        let states: Vec<MutexGuard<'_, State<'a, T>>> = states.collect();
        let last = &states[states.len() - 1];
        if last.next <= job.plan.root() || work > job.allowance {
            return Err(Halt::Budget);
        }
        let (row, profit) = job.algebra.best(&last.stack[0].0);
        let traces = || states.iter().map(|state| &state.trace);
        let bought = sold_edges(job.algebra, job.game, job.plan, traces(), row);
        Ok(Optimum {
            revenue: profit + bought.iter().map(|&edge| job.game.own_cost(edge)).sum::<Units>(),
            profit,
            bought,
            width: job.plan.width() as u64,
            rows: traces().map(|trace| trace.rows).sum(),
            largest_table: traces().map(|trace| trace.largest_table).max().unwrap_or(0),
            work,
            proof: None,
        })
    }

    /// Whether the allowance may be enough for all the joins that wait.
    fn may_suffice<A>(&self, job: &Job<'_, A>) -> bool {
        let mut least = self.spent.load(Ordering::Relaxed);
        self.tasks.iter().map(Task::state).all(|state| {
            least = least.saturating_add(state.waiting_pairs);
            least <= job.allowance && state.too_little < job.most_per_join()
        })
    }

    /// Runs one task as far as the allowance goes. Returns its parent if that is ready now.
    fn execute<A: TableAlgebra<Table = T>>(
        &self,
        job: &Job<'_, A>,
        index: usize,
        scratch: &mut A::Scratch,
    ) -> Result<Option<usize>, Halt> {
        let (task, most) = (&self.tasks[index], job.most_per_join());
        let State { next, waiting_pairs, too_little, paused, stack, trace } = &mut *task.state();
        task.inputs.iter().for_each(|&input| stack.append(&mut self.tasks[input].state().stack));
        let (mut meter, mut origins) = (Meter::new(self.limits, &self.spent, most), Vec::new());
        while *next < task.nodes.end {
            let node = *next;
            let table = match job.plan.node(node) {
                Node::Edge(edge) => match (edge as usize).checked_sub(job.game.blue().len()) {
                    Some(red) => job.algebra.red(node, job.game.red()[red].level, scratch),
                    None => {
                        trace.log.iter_mut().for_each(|log| job.algebra.log_blue(node, edge, log));
                        job.algebra.blue(node, edge, scratch)
                    }
                },
                Node::Join(left, right) => {
                    let rows = |depth: usize| stack[stack.len() - depth].0.rows() as u64;
                    *waiting_pairs = rows(1).saturating_mul(rows(2));
                    if meter.total().saturating_add(*waiting_pairs) > job.allowance
                        || self.is_short.load(Ordering::Relaxed)
                    {
                        break;
                    }
                    let mut pop = || stack.pop().expect("a join follows its two subterms");
                    let ((second, second_lease), (first, first_lease)) = (pop(), pop());
                    let (join, tables) = (Join { node, left, right }, [first, second]);
                    origins.clear();
                    if let Some((kept, found, _lease)) = paused.take() {
                        (*scratch, origins) =
                            (*kept.downcast().expect("a run has one engine"), found);
                    }
                    let log = trace.log.as_mut();
                    let table = match job.algebra.join(
                        join,
                        &tables,
                        &mut origins,
                        scratch,
                        &mut meter,
                        log,
                    ) {
                        Err(Halt::Budget) => {
                            stack.extend(tables.into_iter().zip([first_lease, second_lease]));
                            *too_little = most;
                            *paused = meter.held().map(|bytes| {
                                let mut lease = self.limits.lease();
                                lease.insist(bytes);
                                (Box::new(std::mem::take(scratch)) as Box<_>, origins, lease)
                            });
                            break;
                        }
                        result => result?,
                    };
                    *waiting_pairs = 0;
                    job.algebra.recycle(tables, scratch);
                    trace.record(&origins)?;
                    table
                }
            };
            meter.finish_node(table.rows());
            let mut lease = self.limits.lease();
            lease.resize(table.bytes())?;
            stack.push((table, lease));
            *next += 1;
        }
        meter.report();
        if *next < task.nodes.end {
            self.is_short.store(true, Ordering::Relaxed);
        }
        let last_input = |&up: &usize| self.tasks[up].missing.fetch_sub(1, Ordering::AcqRel) == 1;
        Ok(task.parent.filter(|_| *next == task.nodes.end).filter(last_input))
    }
}
