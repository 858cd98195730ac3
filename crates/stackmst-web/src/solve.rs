//! Solving and checking.

use std::sync::Arc;

use stackmst::{Settings, Solution, Status, Stop};
use stackmst_job::{Depth, Error, Prices, Shown, Solved, Subject};

use crate::protocol::{Failure, NamedBytes, News, Offer, Outcome, Setup, Standing, Verdict};
use crate::work::Work;

/// Finds the best prices, and has `tell` say how that goes. With `proving` the outcome has a proof;
/// else it has an explanation if the choices ask for one.
pub fn solve(
    setup: &Setup,
    proving: bool,
    tell: impl Fn(News) + Send + Sync + 'static,
) -> Result<Outcome, Failure> {
    let work = Work::on(setup, None)?;
    let (tell, words) = (Arc::new(tell), work.words());
    let tell_too = Arc::clone(&tell);
    let hooks = Settings::builder()
        .on_progress(move |progress| {
            let standing = words.standing(progress.profit().into(), progress.upper_bound);
            tell(News::Progress(Standing { questions: progress.questions, ..standing }));
        })
        .on_checkpoint(move |_, solution| {
            let profit = solution.objective().to_string();
            tell_too(News::Checkpoint { profit, answer: answer_of(solution) });
        });
    let job = work.job.clone().with_settings(hooks);
    // A what-if should answer at once, so it does without the solves for other margins and budgets.
    let job = if setup.changes.is_empty() { job.assessing(Depth::Quick) } else { job };
    if job.options().is_on("explain") && !proving {
        let explained = job.explain(&work.game).map_err(|error| work.failure(error))?;
        return Ok(work.outcome(&explained.explanation.solution, Subject::Explained(&explained)));
    }
    let job = if proving { job.keeping_proof() } else { job };
    let solved = job.solve(&work.game).map_err(|error| work.failure(error))?;
    Ok(work.outcome(&solved.solution, Subject::Solved(&solved)))
}

/// The outcome of a solve that was cut off, from the `answer` of its last checkpoint.
pub fn present(setup: &Setup, answer: &str, out_of_memory: bool) -> Result<Outcome, Failure> {
    let work = Work::on(setup, None)?;
    let mut solution = finished(&work, solution_of(answer)?);
    if out_of_memory && solution.status != Status::Optimal {
        solution.status = Status::Feasible(Stop::MemoryLimit);
        work.job.note("the browser has no more memory for this page; with a memory limit the solver keeps within that, and may get further");
    }
    if work.job.options().is_on("explain") {
        work.job.note("the solve was cut off, so the prices are not explained; a time limit gives ranges instead");
    }
    Ok(work.outcome(&solution, Subject::Solution(&solution)))
}

/// A solve that is interrupted gives quick prices to the parts that it has not reached, and a checkpoint
/// lacks those. So a solve is started from it, and interrupted at once.
fn finished(work: &Work, checkpoint: Solution) -> Solution {
    if checkpoint.status == Status::Optimal {
        return checkpoint;
    }
    let settings =
        Settings::builder().start(checkpoint.offers().collect()).cancel(Arc::new(true.into()));
    match work.job.clone().with_settings(settings).solve(&work.game) {
        Ok(Solved { mut solution, .. }) if solution.objective() > checkpoint.objective() => {
            // Both bounds are proven.
            solution.upper_bound = solution.upper_bound.min(checkpoint.upper_bound);
            solution.stats = checkpoint.stats;
            solution
        }
        _ => checkpoint,
    }
}

/// Replays the customer on some prices, and checks their claims and their `proof`.
pub fn verify(
    setup: &Setup,
    offer: &Offer,
    proof: Option<&NamedBytes>,
) -> Result<Verdict, Failure> {
    let mut work = Work::on(setup, proof)?;
    let known = work.notes().len();
    let verdict = match offer {
        Offer::File(file) => work.job.verify(&mut work.game, Prices::File(file.source())),
        Offer::Answer(answer) => {
            work.job.verify(&mut work.game, Prices::Solution(&solution_of(answer)?))
        }
    }?;
    let mut heading = match verdict.shown {
        Shown::Optimal => "The proof holds: no prices earn more than these".to_owned(),
        Shown::Bound(bound) => format!("The proof holds: no prices earn more than {bound}"),
        _ => "What these prices earn; without a proof, others may earn more".to_owned(),
    };
    if verdict.rules.iter().any(|rule| rule.is_from_file) {
        heading += ", but only under rules that the file itself brings";
    }
    let facts = verdict.facts().into_iter().map(|fact| (fact.label, fact.text)).collect();
    Ok(Verdict { heading, facts, notes: work.notes().split_off(known) })
}

pub(crate) fn answer_of(solution: &Solution) -> String {
    serde_json::to_string(solution).expect("a solution has no key that is not text")
}

fn solution_of(answer: &str) -> Result<Solution, Error> {
    serde_json::from_str(answer).map_err(Error::input)
}
