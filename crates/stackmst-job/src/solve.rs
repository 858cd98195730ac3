//! Solving, explaining and inspecting a game.

use serde_json::Value;
use stackmst::{Cost, Engine, Explanation, Solution, Status, Stop, WIDTH_LIMIT};
use stackmst_formats::write_atomically;

use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::Job;
use crate::options::Task;
use crate::options::quantity::percentage;

/// By how many percent a competitor's cost falls in a what-if, unless an option says.
const USUAL_CUT: u64 = 10;

/// The result of [`Job::solve`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The prices, and how good they are.
    pub solution: Solution,
    /// The proof of the bound, after [`Job::keeping_proof`].
    pub proof: Option<Vec<u8>>,
    /// The files that could not be written after all. Show them after the result.
    pub unsaved: Vec<Error>,
}

/// The result of [`Job::explain`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explained {
    /// The prices, why they are so, and what would change them.
    pub explanation: Explanation,
    /// The files that could not be written after all. Show them after the result.
    pub unsaved: Vec<Error>,
}

impl From<Solution> for Solved {
    fn from(solution: Solution) -> Solved {
        Solved { solution, proof: None, unsaved: Vec::new() }
    }
}

impl From<Explanation> for Explained {
    fn from(explanation: Explanation) -> Explained {
        Explained { explanation, unsaved: Vec::new() }
    }
}

impl Job {
    /// Finds the best prices, and writes the checkpoints and the proof that the options name.
    pub fn solve(&self, game: &Game) -> Result<Solved> {
        self.check_outputs(Task::Solve, &game.inputs)?;
        let (instance, settings) = (game.instance(), self.settings_for(game)?);
        let failed = |error| Error::of_solve(instance, error);
        let (path, mut unsaved, mut kept) = (self.options.path("proof"), Vec::new(), None);
        let solution = if path.is_some() || self.keeps_proof {
            let (solution, proof) =
                stackmst::solve_with_proof(instance, &settings).map_err(failed)?;
            if let Some(path) = path {
                let written = write_atomically(path, |out| proof.write(out));
                unsaved.extend(written.err().map(|error| Error::unwritable(path, error)));
            }
            if self.keeps_proof {
                proof.write(kept.insert(Vec::new())).map_err(Error::input)?;
            }
            solution
        } else {
            stackmst::solve(instance, &settings).map_err(failed)?
        };
        self.note_width(&solution)?;
        Ok(Solved { solution, proof: kept, unsaved })
    }

    /// Finds the best prices, what each blue edge is worth, and what a competitor's cut would cost.
    pub fn explain(&self, game: &Game) -> Result<Explained> {
        self.check_outputs(Task::Explain, &game.inputs)?;
        let (instance, settings) = (game.instance(), self.settings_for(game)?);
        let explanation = stackmst::explain(instance, &settings, self.cut()?)
            .map_err(|error| Error::of_solve(instance, error))?;
        self.note_width(&explanation.solution)?;
        Ok(explanation.into())
    }

    pub(crate) fn cut(&self) -> Result<Cost> {
        Ok(self.options.parsed("cut", percentage)?.unwrap_or(USUAL_CUT.into()))
    }

    /// The sizes of a game before and after presolve: each with its key, its label and its value.
    pub fn inspect(&self, game: &Game) -> Result<Vec<(&'static str, &'static str, Value)>> {
        let instance = game.instance();
        let found =
            stackmst::inspect(instance).map_err(|error| Error::of_solve(instance, error))?;
        Ok(vec![
            ("vertices", "vertices", found.vertices.into()),
            ("red_edges", "red edges", found.red_edges.into()),
            ("blue_edges", "blue edges", found.blue_edges.into()),
            ("components", "components", found.components.into()),
            ("distinct_costs", "distinct costs", found.distinct_costs.into()),
            ("blocks", "blocks after presolve", found.blocks.into()),
            ("presolved_vertices", "vertices after presolve", found.presolved_vertices.into()),
            (
                "presolved_blue_edges",
                "blue edges after presolve",
                found.presolved_blue_edges.into(),
            ),
            ("largest_block", "vertices of the largest block", found.largest_block.into()),
            ("width", "width of the decomposition", found.width.into()),
            ("engine", "planned engine", found.engine.name().into()),
        ])
    }

    /// Says so if width was the true cause of a stop for memory.
    fn note_width(&self, solution: &Solution) -> Result<()> {
        if solution.status != Status::Feasible(Stop::MemoryLimit) || !solution.stats.too_wide {
            return Ok(());
        }
        let width = solution.stats.width;
        self.note(match self.engine()?.unwrap_or_default() {
            Engine::Auto => format!(
                "at width {width} the graph is too wide for tables, and the other methods need more memory"
            ),
            engine => format!(
                "at width {width} the graph is too wide for the {engine} engine, with any memory; tables end at width {WIDTH_LIMIT}, and --engine auto goes on without them"
            ),
        });
        Ok(())
    }
}
