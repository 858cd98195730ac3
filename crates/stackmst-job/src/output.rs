//! What a job writes, and in which formats. A format is named by its file extension.

use std::io::{self, Write};
use std::path::Path;

use stackmst::{BudgetCurve, Solution};
use stackmst_formats::{Format, SolutionFormat, TableFormat, write_atomically};
use stackmst_mip::{Model, ModelError, ModelFormat};
use stackmst_report::Report;

use crate::assessment::write_curve;
use crate::error::{Error, Result};
use crate::explanation::write_explained;
use crate::game::Game;
use crate::guard::check_output;
use crate::job::Job;
use crate::options::Task;
use crate::report::Subject;
use crate::review::Review;
use crate::rules::general_rules;
use crate::solve::Explained;
use crate::verify::Verdict;

/// Something that a job can write.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Output<'a> {
    /// The game itself, as a network or as a mixed-integer program.
    Network,
    /// A solution.
    Solution(&'a Solution),
    /// A solution's prices on offer, with their ids and ends, and nothing else.
    Published(&'a Solution),
    /// Any prices, edge by edge.
    Review(&'a Review),
    /// The best profit for each budget.
    Curve(&'a BudgetCurve),
    /// An explanation.
    Explanation(&'a Explained),
    /// A verdict, edge by edge.
    Verdict(&'a Verdict),
    /// A page or a picture.
    Report(Subject<'a>),
}

impl Output<'_> {
    /// The task whose result it is.
    fn task(self) -> Task {
        match self {
            Output::Network => Task::Convert,
            Output::Solution(_) | Output::Published(_) => Task::Solve,
            Output::Explanation(_) | Output::Review(_) | Output::Curve(_) => Task::Explain,
            Output::Verdict(_) => Task::Verify,
            Output::Report(_) => Task::Report,
        }
    }
}

impl Task {
    /// The formats of its result. The first is the one for standard output.
    pub fn formats(self) -> &'static [&'static str] {
        match self {
            Task::Solve => &["json", "csv", "tsv", "xlsx", "geojson"],
            Task::Explain | Task::Verify => &["json", "csv", "tsv", "xlsx"],
            Task::Inspect => &["json"],
            Task::Convert => {
                &["csv", "tsv", "xlsx", "json", "geojson", "graphml", "gml", "lp", "mps"]
            }
            Task::Report => &["html", "svg"],
            Task::Decompose => &["td"],
        }
    }

    /// The format that the extension of `path` names. The error ends in `or_else`.
    pub fn format_of(self, path: &Path, or_else: &str) -> Result<&'static str> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let extension = if extension == "htm" { "html" } else { &extension };
        self.formats().iter().copied().find(|&format| format == extension).ok_or_else(|| {
            let (last, others) = self.formats().split_last().expect("a task has a format");
            let others =
                Vec::from_iter(others.iter().map(|format| format!(".{format}"))).join(", ");
            let known =
                if others.is_empty() { format!(".{last}") } else { format!("{others} or .{last}") };
            let path = path.display();
            Error::input(format_args!("cannot write {path}: end its name in {known}{or_else}"))
        })
    }
}

/// An output that has passed every check, so that only its writing can fail.
pub type Writer<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// A path with the extension `format`, as the formats' own enums are looked up.
fn named(format: &str) -> std::path::PathBuf {
    Path::new("output").with_extension(format)
}

impl Job {
    /// Refuses, before any long work, a result of `task` that `format` could not hold.
    pub fn check_fits(&self, game: &Game, task: Task, format: &str) -> Result<()> {
        let (instance, path) = (game.instance(), named(format));
        let fits =
            match (task, SolutionFormat::from_extension(&path), TableFormat::from_extension(&path))
            {
                (Task::Report, ..) => return Report::check_size(instance).map_err(Error::input),
                (Task::Solve, Some(format), _) => game.network.check_solution_fits(format),
                (Task::Explain, _, Some(table)) => table.check_rows(instance.edge_count()),
                _ => Ok(()),
            };
        fits.map_err(Error::input)
    }

    /// Prepares `output` in `format`.
    pub fn writer<'a>(
        &self,
        game: &'a Game,
        output: Output<'a>,
        format: &str,
    ) -> Result<Writer<'a>> {
        let (network, path) = (&game.network, named(format));
        let format = output.task().format_of(&path, "")?;
        let table = TableFormat::from_extension(&path);
        let known = "the task lists the format";
        Ok(match output {
            Output::Network => return self.converter(game, format),
            Output::Solution(solution) => {
                let format = SolutionFormat::from_extension(&path).expect(known);
                Box::new(move |out| network.write_solution(out, solution, format))
            }
            Output::Explanation(explained) => {
                Box::new(move |out| write_explained(out, game, explained, table))
            }
            Output::Published(solution) => {
                let format = SolutionFormat::from_extension(&path).expect(known);
                Box::new(move |out| network.write_price_list(out, solution, format))
            }
            Output::Curve(curve) => Box::new(move |out| write_curve(out, game, curve, table)),
            Output::Review(review) => {
                Box::new(move |out| review.write(out, game, review.totals(), table))
            }
            Output::Verdict(verdict) => {
                let review = verdict.review(game)?;
                Box::new(move |out| review.write(out, game, verdict.totals(), table))
            }
            Output::Report(subject) => {
                let report = self.report(game, subject)?;
                let text = if format == "svg" { report.svg() } else { report.html() };
                Box::new(move |out| out.write_all(text.as_bytes()))
            }
        })
    }

    /// The bytes of `output` in `format`.
    pub fn bytes(&self, game: &Game, output: Output<'_>, format: &str) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.writer(game, output, format)?(&mut bytes).map_err(Error::input)?;
        Ok(bytes)
    }

    /// Writes `output` in the format of the extension. The file appears whole or not at all, and
    /// never in the place of an input.
    pub fn save(&self, game: &Game, output: Output<'_>, path: &Path) -> Result<()> {
        let format = output.task().format_of(path, "")?;
        check_output(path, game.inputs.iter().map(|input| &**input))?;
        let write = self.writer(game, output, format)?;
        write_atomically(path, |file| write(file)).map_err(|error| Error::unwritable(path, error))
    }

    fn converter<'a>(&self, game: &'a Game, format: &str) -> Result<Writer<'a>> {
        let instance = game.instance();
        if let Some(format) = ModelFormat::from_name(format) {
            game.require_one_customer("the model")?;
            let model = Model::new(instance).map_err(|error| match error {
                ModelError::Unbounded(found) => Error::unbounded(instance, &found.edges),
                other => Error::input(other),
            })?;
            model.notes(format).iter().for_each(|note| self.note(note));
            return Ok(Box::new(move |out| model.write(out, format)));
        }
        let format: Format = format.parse().map_err(Error::input)?;
        self.note_losses(game, format)?;
        Ok(Box::new(move |out| game.network.write(out, format)))
    }

    /// Says where a network's file does not simply read back as the same game. A rule that was
    /// given for this very job, and would be lost, is refused.
    fn note_losses(&self, game: &Game, format: Format) -> Result<()> {
        let instance = game.instance();
        for rule in general_rules(instance) {
            let flag = rule.label().replace(' ', "-");
            let loss = format!("a network's file does not hold --{flag}; only .lp and .mps do");
            if self.options.text(&flag).is_some() && !self.options.is_configured(&flag) {
                return Err(Error::input(loss));
            }
            self.note(loss);
        }
        if matches!(format, Format::Csv | Format::Tsv | Format::Xlsx) {
            let mut alone = vec![true; instance.vertex_count()];
            instance
                .edges()
                .flat_map(|edge| [edge.u, edge.v])
                .for_each(|end| alone[end.index()] = false);
            if alone.contains(&true) {
                self.note(
                    "a table has only edges, so a vertex without any becomes a red loop of cost 0",
                );
            }
        }
        if game.market().is_some() {
            self.note("a network's file does not hold the customers; give their table again with --customers");
        }
        for (flag, name) in game.network.options_to_read_back() {
            let what = match name {
                "own_cost" => "the own costs".to_owned(),
                "today" => "today's prices".to_owned(),
                _ => format!("the column {name}"),
            };
            self.note(format_args!("read {what} back with --{flag} {name}"));
        }
        Ok(())
    }
}
