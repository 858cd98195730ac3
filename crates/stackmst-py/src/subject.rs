//! What Python asks to have written or drawn.

use pyo3::prelude::*;
use stackmst::{Cost, EdgeId};
use stackmst_job::{Output, Subject, Task};

use crate::amount;
use crate::explanation::Explanation;
use crate::solution::Solution;

/// What an output is of.
pub(crate) enum Held {
    Game,
    Solution(Py<Solution>),
    Explanation(Py<Explanation>),
    Prices(Vec<(EdgeId, Cost)>),
}

impl Held {
    pub(crate) fn of(subject: &Bound<'_, PyAny>) -> PyResult<Held> {
        Ok(if subject.is_none() {
            Held::Game
        } else if let Ok(solution) = subject.cast::<Solution>() {
            Held::Solution(solution.clone().unbind())
        } else if let Ok(explanation) = subject.cast::<Explanation>() {
            Held::Explanation(explanation.clone().unbind())
        } else {
            Held::Prices(amount::by_edge("the price", &subject.extract()?)?)
        })
    }

    pub(crate) fn output(&self, task: Task) -> Output<'_> {
        match (self, task == Task::Report) {
            (Held::Game, _) => Output::Network,
            (Held::Solution(it), false) => Output::Solution(&it.get().0.solution),
            (Held::Solution(it), true) => Output::Report(Subject::Solved(&it.get().0)),
            (Held::Explanation(it), false) => Output::Explanation(&it.get().0),
            (Held::Explanation(it), true) => Output::Report(Subject::Explained(&it.get().0)),
            (Held::Prices(prices), _) => Output::Report(Subject::Prices(prices)),
        }
    }
}
