//! Solving, explaining and inspecting a game.

use serde_json::Value;
use stackmst::{Cost, Engine, Explanation, Profit, Solution, Status, Stop, WIDTH_LIMIT};
use stackmst_formats::write_atomically;

use crate::assessment::Assessment;
use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::Job;
use crate::options::Task;
use crate::output::Output;
use crate::range::Range;

/// The result of [`Job::solve`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The prices, and how good they are.
    pub solution: Solution,
    /// The proof of the bound, after [`Job::keeping_proof`].
    pub proof: Option<Vec<u8>>,
    /// How the prices stand up to change, after [`Job::assessing`].
    pub assessment: Option<Assessment>,
    /// The files that could not be written after all. Show them after the result.
    pub unsaved: Vec<Error>,
}

/// The result of [`Job::explain`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explained {
    /// The prices, why they are so, and what would change them.
    pub explanation: Explanation,
    /// What the cut of the option `cut-owner` would cost.
    pub owner_cut: Option<OwnerCut>,
    /// How the prices stand up to change, after [`Job::assessing`].
    pub assessment: Option<Assessment>,
    /// The files that could not be written after all. Show them after the result.
    pub unsaved: Vec<Error>,
}

/// What is earned if only some competitors' costs fall by the cut.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OwnerCut {
    /// Their names.
    pub owners: String,
    /// At the solution's prices.
    pub kept: Profit,
    /// At the best prices for the new costs.
    pub repriced: Range,
}

impl From<Solution> for Solved {
    fn from(solution: Solution) -> Solved {
        Solved { solution, proof: None, assessment: None, unsaved: Vec::new() }
    }
}

impl From<Explanation> for Explained {
    fn from(explanation: Explanation) -> Explained {
        Explained { explanation, owner_cut: None, assessment: None, unsaved: Vec::new() }
    }
}

impl Job {
    /// Finds the best prices, and writes the checkpoints, the proof and the list that the options name.
    pub fn solve(&self, game: &Game) -> Result<Solved> {
        self.check_before(Task::Solve, game)?;
        let settings = self.settings_for(game)?;
        let (path, mut unsaved, mut kept) = (self.options.path("proof"), Vec::new(), None);
        let solution = if path.is_some() || self.keeps_proof {
            let (solution, proof) = game.solve_with_proof(&settings)?;
            if let Some(path) = path {
                let written = write_atomically(path, |out| proof(out));
                unsaved.extend(written.err().map(|error| Error::unwritable(path, error)));
            }
            if self.keeps_proof {
                proof(kept.insert(Vec::new())).map_err(Error::input)?;
            }
            solution
        } else {
            game.solve(&settings)?
        };
        let assessment = self.follow_up(game, &solution, &mut unsaved)?;
        Ok(Solved { solution, proof: kept, assessment, unsaved })
    }

    /// Finds the best prices, what each blue edge is worth, and what a competitor's cut would cost.
    pub fn explain(&self, game: &Game) -> Result<Explained> {
        self.check_before(Task::Explain, game)?;
        let has_owner = self.options.text("cut-owner").is_some();
        let after_cut = has_owner.then(|| self.after_cut(game)).transpose()?;
        let explanation = game.explain(&self.settings_for(game)?, self.cut()?)?;
        let (solution, mut unsaved) = (&explanation.solution, Vec::new());
        let owner_cut = after_cut.map(|after| self.owner_cut(&after, solution)).transpose()?;
        let assessment = self.follow_up(game, solution, &mut unsaved)?;
        Ok(Explained { explanation, owner_cut, assessment, unsaved })
    }

    /// Refuses what would fail only after the work.
    fn check_before(&self, task: Task, game: &Game) -> Result<()> {
        self.check_outputs(task, &game.inputs)?;
        if let Some(path) = self.options.path("publish") {
            self.check_fits(game, Task::Solve, Task::Solve.format_of(path, "")?)?;
        }
        if let Some(path) = self.options.path("curve") {
            Task::Explain.format_of(path, "")?;
            game.require_one_customer("--curve")?;
            if game.instance().rules().budget.is_none() {
                return Err(Error::input("--curve needs --budget and --build-cost-column"));
            }
        }
        game.check_rules()
    }

    /// Writes the list to publish, assesses the prices, and writes the curve.
    fn follow_up(
        &self,
        game: &Game,
        solution: &Solution,
        unsaved: &mut Vec<Error>,
    ) -> Result<Option<Assessment>> {
        self.note_width(solution)?;
        if let Some(path) = self.options.path("publish") {
            unsaved.extend(self.save(game, Output::Published(solution), path).err());
        }
        let assessment =
            self.depth().map(|depth| self.assess(game, solution, depth)).transpose()?;
        let curve = assessment.as_ref().and_then(|found| found.curve.as_ref());
        if let Some((path, curve)) = self.options.path("curve").zip(curve) {
            unsaved.extend(self.save(game, Output::Curve(curve), path).err());
        }
        Ok(assessment)
    }

    fn owner_cut(&self, after: &Game, solution: &Solution) -> Result<OwnerCut> {
        let settings = self.further_limits()?.start(solution.offers().collect());
        let best = after.solve(&settings.build().map_err(Error::input)?)?;
        Ok(OwnerCut {
            owners: self.options.texts("cut-owner").join(" and "),
            kept: after.profit_after_fall(solution, Cost::ZERO)?,
            repriced: Range { low: best.objective(), high: best.upper_bound.into() },
        })
    }

    /// The sizes of a game before and after presolve: each with its key, its label and its value.
    pub fn inspect(&self, game: &Game) -> Result<Vec<(&'static str, &'static str, Value)>> {
        game.require_one_customer("inspect")?;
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
