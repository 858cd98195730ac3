//! The branch-and-cut solver in `benches/baseline`, in a Python environment of its own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::measure::{Answer, Job, Lab, run_to_success};

/// The two strong models.
pub(super) const MODELS: [&str; 2] = ["lifted", "directed"];

pub(super) struct Baseline {
    python: PathBuf,
}

impl Baseline {
    /// Installs the pinned requirements under `target/`, unless they are there.
    pub(super) fn install() -> Result<Baseline> {
        let environment = crate::target().join("venv");
        let python = environment.join("bin/python");
        if !python.exists() {
            run_to_success(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
        }
        let requirements = crate::root().join("benches/requirements.txt");
        run_to_success(
            Command::new(&python).args(["-m", "pip", "install", "-r"]).arg(requirements),
        )?;
        Ok(Baseline { python })
    }

    /// The answer of one model, or `None` if it overran its limit so far that it was killed.
    pub(super) fn solve(
        &self,
        lab: &Lab,
        file: &Path,
        model: &str,
        limit: f64,
    ) -> Result<Option<Answer>> {
        let patience = 3.0 * limit + 30.0;
        let mut job =
            Job::new(&self.python, lab.scratch("stdout"), Duration::from_secs_f64(patience));
        job.command.current_dir(crate::root().join("benches")).args(["-m", "baseline"]).arg(file);
        job.command.args(["--model", model, "--time-limit", &limit.to_string()]);
        let outcome = job.run()?;
        if outcome.seconds >= patience {
            return Ok(None);
        }
        outcome.require_success()?;
        Answer::read(&outcome.stdout).map(Some)
    }
}
