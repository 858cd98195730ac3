//! The order in which nodes are evaluated, and by which thread.
//!
//! The postorder is cut into tasks: runs of small subterms, and the joins above them. A task is
//! ready when the tasks that make its inputs are done. The calling thread takes tasks in order
//! until there has been enough work to pay for starting others.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use stackmst_graph::Game;
use stackmst_terms::{Node, Plan};

use super::meter::Budget;
use super::trace::Trace;
use super::{Join, Origin, Table, TableAlgebra};
use crate::{Halt, Lease};

/// Subterms below this share of the plan are not divided among threads.
const TASKS_WANTED: usize = 128;
const SMALLEST_TASK: usize = 12;
/// Work after which other threads are started.
const WORK_ALONE: u64 = 6_000;

struct Task<'a, T> {
    /// Its nodes. They go on with the stacks of tables that `inputs` leave.
    nodes: Range<usize>,
    inputs: Vec<usize>,
    parent: Option<usize>,
    missing: AtomicUsize,
    tables: Mutex<Vec<(T, Lease<'a>)>>,
    trace: OnceLock<Trace<'a>>,
}

fn cut<'a, T>(plan: &Plan, threads: usize) -> Vec<Task<'a, T>> {
    let small = (plan.node_count() / TASKS_WANTED).max(SMALLEST_TASK);
    let is_large = |node: usize| node - plan.first(node) >= small;
    // Only where two large subterms meet is there anything to share.
    let mut ends = vec![plan.root()];
    for node in (0..plan.node_count()).filter(|_| threads > 1) {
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
            tables: Mutex::default(),
            trace: OnceLock::new(),
        });
        open.push(index);
    }
    tasks
}

struct Run<'a, 'r, A: TableAlgebra> {
    algebra: &'r A,
    game: &'r Game,
    plan: &'r Plan,
    budget: &'a Budget<'a>,
    tasks: Vec<Task<'a, A::Table>>,
}

/// Returns the root's table and the traces of all nodes.
pub(super) fn run<'a, A: TableAlgebra>(
    algebra: &A,
    game: &Game,
    plan: &Plan,
    budget: &'a Budget<'a>,
) -> Result<(A::Table, Vec<Trace<'a>>), Halt> {
    let run = Run { algebra, game, plan, budget, tasks: cut(plan, budget.limits.threads()) };
    let mut scratch = A::Scratch::default();
    let mut done = 0;
    while done < run.tasks.len() && budget.spent() < WORK_ALONE {
        run.execute(done, &mut scratch)?;
        done += 1;
    }
    let is_ready = |&task: &usize| run.tasks[task].missing.load(Ordering::Acquire) == 0;
    let ready: Vec<usize> = (done..run.tasks.len()).filter(is_ready).collect();
    let climb = |task: usize| {
        let (mut next, mut scratch) = (Some(task), A::Scratch::default());
        while let Some(task) = next {
            next = run.execute(task, &mut scratch)?;
        }
        Ok(())
    };
    budget.limits.map(true, ready, climb).into_iter().collect::<Result<(), Halt>>()?;
    let (root, _) = run.take_tables(run.tasks.len() - 1).pop().expect("the root has a table");
    Ok((root, run.tasks.into_iter().filter_map(|task| task.trace.into_inner()).collect()))
}

impl<'a, A: TableAlgebra> Run<'a, '_, A> {
    fn take_tables(&self, task: usize) -> Vec<(A::Table, Lease<'a>)> {
        std::mem::take(&mut self.tasks[task].tables.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Runs one task. Returns its parent if that is ready now.
    fn execute(&self, index: usize, scratch: &mut A::Scratch) -> Result<Option<usize>, Halt> {
        let (task, limits) = (&self.tasks[index], self.budget.limits);
        let mut stack: Vec<_> =
            task.inputs.iter().flat_map(|&input| self.take_tables(input)).collect();
        let mut trace = Trace::new(task.nodes.clone(), limits.lease());
        let (mut meter, mut origins) = (self.budget.meter(), Vec::<Origin>::new());
        for node in task.nodes.clone() {
            let table = match self.plan.node(node) {
                Node::Edge(edge) => match (edge as usize).checked_sub(self.game.blue().len()) {
                    Some(red) => self.algebra.red(node, self.game.red()[red].level, scratch),
                    None => self.algebra.blue(node, edge, scratch),
                },
                Node::Join(left, right) => {
                    let mut pop = || stack.pop().expect("a join follows its two subterms");
                    let ((second, _second), (first, _first)) = (pop(), pop());
                    origins.clear();
                    let join = Join { node, left, right };
                    let table = self.algebra.join(
                        join,
                        [first, second],
                        &mut origins,
                        scratch,
                        &mut meter,
                    )?;
                    trace.record(&origins)?;
                    table
                }
            };
            meter.spend(table.rows() as u64)?;
            let mut lease = limits.lease();
            lease.resize(table.bytes())?;
            stack.push((table, lease));
        }
        meter.report()?;
        *task.tables.lock().unwrap_or_else(PoisonError::into_inner) = stack;
        task.trace.get_or_init(|| trace);
        Ok(task.parent.filter(|&up| self.tasks[up].missing.fetch_sub(1, Ordering::AcqRel) == 1))
    }
}
