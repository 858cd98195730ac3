//! How a command fails, and with which exit code.

use std::fmt::{Display, Write};

use stackmst::SolveError;
use stackmst_graph::{Instance, Unbounded};

use crate::terminal::{self, Style, counted, harmless};

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

/// The most edges that the message on unbounded revenue names.
const NAMED_EDGES: usize = 10;

#[derive(Debug)]
pub(crate) enum Failure {
    /// A check says no.
    Rejected(String),
    /// Bad input or usage.
    Bad(String),
    Unbounded(String),
}

impl Failure {
    pub(crate) fn bad(cause: impl Display) -> Failure {
        Failure::Bad(harmless(&cause.to_string()).into())
    }

    pub(crate) fn rejected(cause: impl Display) -> Failure {
        Failure::Rejected(harmless(&cause.to_string()).into())
    }

    pub(crate) fn unbounded(instance: &Instance, Unbounded { edges, .. }: &Unbounded) -> Failure {
        let count = counted(edges.len(), "blue edge");
        let mut text = format!("revenue is unbounded: no red path joins the ends of {count}\n");
        for edge in edges.iter().take(NAMED_EDGES).map(|&id| instance.edge(id)) {
            let [u, v] = [edge.u, edge.v].map(|end| harmless(instance.name(end)));
            _ = writeln!(text, "  edge {}: {u} - {v}", edge.id);
        }
        if edges.len() > NAMED_EDGES {
            _ = writeln!(text, "  and {} more", edges.len() - NAMED_EDGES);
        }
        if let Some(hint) = stackmst_formats::likely_typo(instance, edges) {
            _ = writeln!(text, "{}", harmless(&hint));
        }
        Failure::Unbounded(
            text + "Add red edges, or cap what the follower pays with --max-price P.",
        )
    }

    pub(crate) fn of_solve(instance: &Instance, error: SolveError) -> Failure {
        match error {
            SolveError::Unbounded(edges) => Failure::unbounded(instance, &edges),
            other => Failure::bad(other),
        }
    }

    pub(crate) fn report(self) -> u8 {
        let (label, text, code) = match self {
            Failure::Rejected(text) => ("rejected", text, 1),
            Failure::Bad(text) => ("error", text, 2),
            Failure::Unbounded(text) => ("error", text, 3),
        };
        terminal::tell(Style::Bad, label, &text);
        code
    }
}
