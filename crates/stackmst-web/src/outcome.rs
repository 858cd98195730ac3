//! All that the page shows and saves of a solution.

use stackmst::{Color, Cost, Edge, Profit, Solution, Status};
use stackmst_job::{Output, Subject};

use crate::protocol::{Download, Link, NamedBytes, Outcome, Standing};
use crate::solve::answer_of;
use crate::work::Work;

/// What a game's amounts are called.
pub(crate) struct Words {
    objective: &'static str,
    currency: Option<String>,
}

impl Words {
    pub(crate) fn standing(&self, profit: Profit, bound: Cost) -> Standing {
        Standing {
            objective: self.objective,
            currency: self.currency.clone(),
            profit: profit.to_string(),
            bound: bound.to_string(),
            gap_percent: profit.percent_below(bound),
            questions: None,
        }
    }
}

impl Work<'_> {
    pub(crate) fn words(&self) -> Words {
        let chosen = self.job.options().text("currency").map(str::to_owned);
        let is_revenue = self.game.objective() == "revenue";
        Words {
            objective: if is_revenue { "Revenue" } else { "Profit" },
            currency: chosen.or_else(|| self.game.network.currency.clone()),
        }
    }

    pub(crate) fn outcome(&self, solution: &Solution, subject: Subject<'_>) -> Outcome {
        let downloads = self.downloads(solution, subject);
        Outcome {
            standing: self.words().standing(solution.objective(), solution.upper_bound),
            stopped: match solution.status {
                Status::Optimal => None,
                Status::Feasible(stop) => Some(stop.to_string()),
                _ => Some("limit".to_owned()),
            },
            answer: answer_of(solution),
            links: self.links(solution),
            notes: self.notes(),
            downloads,
        }
    }

    /// An output that cannot be written, such as the report of too large a network, costs a note.
    fn downloads(&self, solution: &Solution, subject: Subject<'_>) -> Vec<Download> {
        let what_if = if self.setup.changes.is_empty() { "" } else { "-what-if" };
        let stem = self.game.name.as_deref().unwrap_or("network");
        let download = |kind, name: &str, format: &str, bytes| {
            let name = format!("{stem}{what_if}{name}.{format}");
            Download { kind, file: NamedBytes { name, bytes } }
        };
        let workbook = match subject {
            Subject::Explained(explained) => Output::Explanation(explained),
            _ => Output::Solution(solution),
        };
        let mut downloads = Vec::new();
        for (kind, name, format, output) in [
            ("workbook", "-prices", "xlsx", workbook),
            ("published", "-price-list", "xlsx", Output::Published(solution)),
            ("report", "-report", "html", Output::Report(subject)),
            ("solution", "-solution", "json", Output::Solution(solution)),
        ] {
            match self.job.bytes(&self.game, output, format) {
                Ok(bytes) => downloads.push(download(kind, name, format, bytes)),
                Err(error) => self.job.note(error),
            }
        }
        if let Subject::Solved(solved) = subject {
            downloads
                .extend(solved.proof.clone().map(|bytes| download("proof", "", "proof", bytes)));
        }
        downloads
    }

    fn links(&self, solution: &Solution) -> Vec<Link> {
        let link = |edge: Edge| Link {
            edge: self.origins[edge.id.index()].index(),
            shown_as: edge.id.index(),
            name: self.name_of(edge),
            ours: edge.is_blue(),
            amount: if let Color::Red(cost) = edge.color { Some(cost.to_string()) } else { None },
            sold: false,
        };
        let mut links: Vec<Link> = self.game.instance().edges().map(link).collect();
        for entry in &solution.prices {
            let link = &mut links[entry.edge.index()];
            (link.amount, link.sold) = (entry.price.map(|price| price.to_string()), entry.bought());
        }
        links
    }

    /// No two links have the same name.
    fn name_of(&self, edge: Edge) -> String {
        let (instance, owners) = (self.game.instance(), self.game.network.owners.as_ref());
        let owner = match owners.and_then(|owners| owners.of(edge.id)) {
            _ if edge.is_blue() => "ours",
            owner => owner.unwrap_or("competitor"),
        };
        let number = || format!("no. {}", self.origins[edge.id.index()]);
        let id = instance.label(edge.id).map_or_else(number, str::to_owned);
        format!("{} – {} ({owner}, {id})", instance.name(edge.u), instance.name(edge.v))
    }
}
