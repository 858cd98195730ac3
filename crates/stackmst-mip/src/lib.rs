//! The game as one mixed-integer program of polynomial size, for any other solver.
//!
//! The program chooses the follower's forest T and a price for each blue edge in it. It needs no
//! second level, since T is the follower's best reply just if
//!
//! > the ends of each red edge are joined in T by edges that are no dearer than it.
//!
//! That is the cycle property of minimum spanning trees; a blue edge outside T is not for sale. It
//! is enough to ask this of a minimum spanning forest of the red edges, since the ends of any other
//! are joined in that forest by no dearer ones. Each such path is a unit of flow. The best prices
//! are costs of that forest (Cardinal et al., Lemma 1), so each edge has finitely many.
//! Under price rules, each such cost stands for the best price that they allow up to it.
//! `docs/model.md` states the variables and the rows.
//!
//! The crate uses nothing of presolve or the engines, so a solver's optimum checks them.
//!
//! ```
//! use stackmst_graph::InstanceBuilder;
//! use stackmst_mip::{Model, ModelFormat};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", "12.5".parse()?)?;
//! builder.blue("Oslo", "Bergen")?;
//! let mut text = Vec::new();
//! Model::new(&builder.build()?)?.write(&mut text, ModelFormat::Lp)?;
//! assert!(String::from_utf8(text)?.contains("Maximize\n revenue: + 12.5 sell_1_0\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod forest;
mod formulation;
mod lp;
mod mps;
mod program;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use stackmst_graph::{Instance, RuleError, Unbounded};

use forest::RedForest;
use program::Program;

/// A file format for models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// The LP format of CPLEX.
    Lp,
    /// Free MPS, with an `OBJSENSE` section.
    Mps,
}

impl ModelFormat {
    /// Every format.
    pub const ALL: &[ModelFormat] = &[ModelFormat::Lp, ModelFormat::Mps];

    /// Its name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            ModelFormat::Lp => "lp",
            ModelFormat::Mps => "mps",
        }
    }

    /// The format with this name, in any case.
    pub fn from_name(name: &str) -> Option<ModelFormat> {
        ModelFormat::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<ModelFormat> {
        ModelFormat::from_name(path.extension()?.to_str()?)
    }
}

/// Why a game has no model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The game has no optimum.
    #[error(transparent)]
    Unbounded(#[from] Unbounded),
    /// The rules contradict each other.
    #[error(transparent)]
    Rules(#[from] RuleError),
    /// Past [`Model::MAX_SIZE`].
    #[error(
        "the model is too large: vertices times edges is {0}, and the limit is {max}",
        max = Model::MAX_SIZE
    )]
    TooLarge(u64),
}

/// The program of one game, with its own costs, its price rules and its budget.
#[derive(Debug)]
pub struct Model(Program);

impl Model {
    /// The most vertices times edges. Only the red edges of a minimum spanning forest count, and
    /// no loops. At this size the program has up to two million variables.
    pub const MAX_SIZE: u64 = 1_000_000;

    /// Builds the program, in time and memory that are linear in vertices times edges.
    pub fn new(instance: &Instance) -> Result<Model, ModelError> {
        instance.check_rules()?;
        // Only the graph crate can make the error for a price without a bound.
        stackmst_graph::best_single_price(instance)?;
        let forest = RedForest::of(instance);
        let blue = instance.blue_edges().filter(|edge| edge.u != edge.v).count();
        let size = instance.vertex_count() as u64 * (forest.edges.len() + blue) as u64;
        if size > Model::MAX_SIZE {
            return Err(ModelError::TooLarge(size));
        }
        Ok(Model(formulation::program(instance, &forest)))
    }

    /// What a user must know to solve a file of this format, a sentence each.
    pub fn notes(&self, format: ModelFormat) -> Vec<String> {
        Vec::from_iter((format == ModelFormat::Mps).then(|| mps::CAUTION.to_owned()))
    }

    /// Writes the program through a buffer, and flushes. Every coefficient keeps all its digits.
    pub fn write(&self, out: impl Write, format: ModelFormat) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        match format {
            ModelFormat::Lp => lp::write(&mut out, &self.0),
            ModelFormat::Mps => mps::write(&mut out, &self.0),
        }?;
        out.flush()
    }
}
