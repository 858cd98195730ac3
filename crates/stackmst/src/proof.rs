//! Solving with a proof of the upper bound.

use std::io::{self, Read, Write};

use stackmst_check::{Checked, MEMORY_LIMIT, Rejection, check_within};
use stackmst_graph::{Instance, Presolved, Solution};
use stackmst_proof::{Argument, BudgetStep, write_budget_proof, write_proof};
use stackmst_runtime::memory_left;
use stackmst_search::Standing;

use crate::solve::solve_and;
use crate::{Settings, SolveError, budget};

/// The checker's rows, cuts and cases may take this part of the memory that is left. The rest is for
/// its copy of the instance, and for what the allocator holds.
const CHECKER_PARTS: u64 = 2;

/// Reads a proof to its end, and returns the bound that it shows for `instance`. A proof that needs
/// more memory than the machine, its control group or `ulimit` leaves is rejected.
pub fn check_proof(instance: &Instance, proof: impl Read) -> Result<Checked, Rejection> {
    let room = memory_left().map_or(MEMORY_LIMIT, |left| left / CHECKER_PARTS);
    check_within(instance, proof, room.min(MEMORY_LIMIT))
}

/// The proof of a solution's upper bound, ready to be written.
#[derive(Debug)]
pub struct Proof<'a>(Parts<'a>);

#[derive(Debug)]
enum Parts<'a> {
    /// One argument for each block. `None` stands for the bound that needs none.
    Blocks(Box<Presolved<'a>>, Vec<Option<Argument>>),
    Budget(Vec<BudgetStep>),
}

impl Proof<'_> {
    /// Writes the compressed proof, which [`check_proof`] reads.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        match &self.0 {
            Parts::Blocks(presolved, all) => {
                write_proof(out, presolved, all.iter().map(Option::as_ref))
            }
            Parts::Budget(steps) => write_budget_proof(out, steps),
        }
    }
}

/// Like [`solve`](crate::solve), and keeps a proof of the upper bound, of a stopped run too.
///
/// Only bounds with a proof count, and the proof is held in memory, so the solve can take longer.
/// Of the forced engines, only the fixed-price and the lazy-price engine apply.
///
/// ```
/// use stackmst::{InstanceBuilder, Settings, check_proof, solve_with_proof};
///
/// let mut builder = InstanceBuilder::new();
/// builder.red("a", "b", 4.into())?;
/// builder.blue("a", "b")?;
/// let instance = builder.build()?;
///
/// let (solution, proof) = solve_with_proof(&instance, &Settings::default())?;
/// let mut file = Vec::new();
/// proof.write(&mut file)?;
/// assert_eq!(check_proof(&instance, &file[..])?.upper_bound, solution.revenue);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_with_proof<'a>(
    instance: &'a Instance,
    settings: &Settings,
) -> Result<(Solution, Proof<'a>), SolveError> {
    let settings = Settings { proving: true, ..settings.clone() };
    if instance.rules().budget.is_some() {
        let (solution, steps) = budget::solve(instance, &settings)?;
        return Ok((solution, Proof(Parts::Budget(steps))));
    }
    solve_and(instance, &settings, |presolved, standings: &[Standing]| {
        let blocks = presolved.blocks().iter().zip(standings);
        let arguments = blocks.map(|(block, standing)| standing.proof(block.game())).collect();
        Proof(Parts::Blocks(Box::new(presolved), arguments))
    })
}
