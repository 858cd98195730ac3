//! How the two sides did on one instance, and on all of them.

use stackmst_graph::Cost;

use crate::measure::Answer;

/// One side's result on one instance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    pub(super) proven: bool,
    /// The time to the proof; without a proof in time, the limit.
    pub(super) seconds: f64,
    pub(super) revenue: Cost,
    /// `None` if there was no answer.
    pub(super) bound: Option<Cost>,
}

impl Score {
    pub(super) fn new(answer: &Answer, seconds: f64, limit: f64) -> Score {
        let proven = answer.is_optimal() && seconds <= limit;
        let seconds = if proven { seconds } else { limit };
        Score { proven, seconds, revenue: answer.revenue, bound: Some(answer.upper_bound) }
    }

    pub(super) fn without_answer(limit: f64) -> Score {
        Score { proven: false, seconds: limit, revenue: Cost::ZERO, bound: None }
    }

    /// The better time, the better revenue and the better bound of two runs.
    pub(super) fn best_of(self, other: Score) -> Score {
        Score {
            proven: self.proven || other.proven,
            seconds: self.seconds.min(other.seconds),
            revenue: self.revenue.max(other.revenue),
            bound: self.bound.into_iter().chain(other.bound).min(),
        }
    }

    /// (bound - revenue) / bound, in percent.
    pub(super) fn gap(&self) -> f64 {
        match self.bound {
            Some(bound) if bound == self.revenue => 0.0,
            Some(bound) => 100.0 * (1.0 - self.revenue.to_f64() / bound.to_f64()),
            None => 100.0,
        }
    }
}

pub(super) struct Contest {
    pub(super) name: String,
    pub(super) ours: Score,
    pub(super) theirs: Score,
}

impl Contest {
    /// No run may earn more than any run's bound.
    pub(super) fn agrees(&self) -> bool {
        let best = self.ours.best_of(self.theirs);
        best.bound.is_none_or(|bound| best.revenue <= bound)
    }

    pub(super) fn ratio(&self) -> f64 {
        self.theirs.seconds / self.ours.seconds
    }

    fn loss(&self) -> Option<String> {
        let Contest { name, ours, theirs } = self;
        let how = if theirs.proven && !ours.proven {
            format!("only the baseline proves it, in {:.3} s", theirs.seconds)
        } else if theirs.seconds < ours.seconds {
            format!("{:.3} s against {:.3} s", ours.seconds, theirs.seconds)
        } else if ours.revenue < theirs.revenue {
            format!("revenue {} against {}", ours.revenue, theirs.revenue)
        } else if theirs.gap() < ours.gap() {
            format!("gap {:.2}% against {:.2}%", ours.gap(), theirs.gap())
        } else {
            return None;
        };
        Some(format!("- `{name}`: {how}\n"))
    }
}

/// The headline figures of at least one contest, in Markdown.
pub(super) fn summary(contests: &[Contest], limit: f64) -> String {
    let count = contests.len();
    let mean = |of: &dyn Fn(&Contest) -> f64| contests.iter().map(of).sum::<f64>() / count as f64;
    let side = |name: &str, score: fn(&Contest) -> Score| {
        let proven = contests.iter().filter(|contest| score(contest).proven).count();
        let seconds = mean(&|contest| score(contest).seconds.ln()).exp();
        let gap = mean(&|contest| score(contest).gap());
        format!("| {name} | {proven} of {count} | {seconds:.4} | {gap:.2}% |")
    };
    let losses: String = contests.iter().filter_map(Contest::loss).collect();
    format!(
        "## Summary

| | Proven in {limit} s | Seconds, geometric mean | Mean gap |
|---|--:|--:|--:|
{}
{}

In geometric mean, stackmst is {:.1} times as fast.

## Where stackmst loses

{}",
        side("stackmst", |contest| contest.ours),
        side("baseline", |contest| contest.theirs),
        mean(&|contest| contest.ratio().ln()).exp(),
        if losses.is_empty() { "On none of these instances.\n" } else { &losses },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn score(revenue: u64, bound: u64, seconds: f64) -> Score {
        let status = if revenue == bound { "optimal" } else { "feasible" }.to_owned();
        let (revenue, upper_bound) = (revenue.into(), bound.into());
        Score::new(
            &Answer { status, stopped: None, revenue, upper_bound, seconds: None },
            seconds,
            8.0,
        )
    }

    fn contest(ours: Score, theirs: Score) -> Contest {
        Contest { name: "case".to_owned(), ours, theirs }
    }

    #[test]
    fn the_better_model_counts_and_a_time_out_is_the_limit() {
        let text = summary(
            &[
                contest(score(9, 9, 0.5), score(7, 12, 8.3).best_of(score(5, 10, 8.1))),
                contest(score(9, 9, 4.0), score(9, 9, 3.0).best_of(score(9, 9, 1.0))),
            ],
            8.0,
        );
        assert!(text.contains("| baseline | 1 of 2 | 2.8284 | 15.00% |"), "{text}");
        assert!(text.contains("is 2.0 times as fast"), "{text}");
        assert!(text.ends_with("loses\n\n- `case`: 4.000 s against 1.000 s\n"), "{text}");
    }

    #[test]
    fn a_revenue_above_any_bound_is_a_disagreement() {
        assert!(contest(score(9, 9, 1.0), score(7, 12, 8.0)).agrees());
        assert!(contest(score(9, 9, 1.0), Score::without_answer(8.0)).agrees());
        assert!(!contest(score(9, 9, 1.0), score(10, 12, 8.0)).agrees());
        assert!(!contest(score(9, 9, 1.0), score(9, 9, 1.0).best_of(score(8, 8, 2.0))).agrees());
    }
}
