//! `stackmst decompose`

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use clap::{ArgGroup, Command};
use stackmst_job::text::harmless;
use stackmst_job::{
    Error, ErrorKind, Fact, Result, Source, Tone, graph_of, load, read_decomposition,
};
use stackmst_treedec::{Graph, TreeDecomposition, decompose, decompose_exact, pace};

use crate::output;
use crate::run::Run;
use crate::terminal::facts;

pub(super) const EXAMPLES: &str = "\
The vertices of a network are numbered from 1, in the order in which its file
first names them.

Examples:
  stackmst decompose links.csv > links.td
  stackmst decompose graph.gr --exact --time-limit 10m
  stackmst decompose graph.gr --check graph.td
  stackmst decompose links.csv --gr --names > links.gr";

const USUAL_TIME_LIMIT: Duration = Duration::from_secs(60);

pub(super) fn arguments(command: Command) -> Command {
    let file = "A PACE .gr file or a network, which needs no colours; - for standard input";
    command
        .mut_arg("FILE", |argument| argument.help(file))
        .mut_arg("check", |flag| flag.num_args(0..=1).conflicts_with_all(["names", "output"]))
        .group(ArgGroup::new("task").args(["exact", "check", "gr"]))
}

fn is_pace_graph(path: &Path, bytes: &[u8]) -> bool {
    let mut lines = bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(b"c"));
    let header = first.and_then(|line| str::from_utf8(line).ok());
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gr"))
        || header.is_some_and(|line| line.split_whitespace().take(2).eq(["p", "tw"]))
}

pub(super) fn run(run: &Run) -> Result<()> {
    let options = run.job.options();
    if run.matches.contains_id("time-limit") && !options.is_on("exact") {
        return Err(Error::input("--time-limit needs --exact"));
    }
    let path = options.path("output").unwrap_or(Path::new("-"));
    run.check_output(path)?;
    let is_check = run.matches.contains_id("check") || options.source("check").is_some();
    let source = run.network()?;
    let bytes = load(&source)?.into_owned();
    let (graph, named) = if is_pace_graph(source.name(), &bytes) {
        let fault = if is_check { ErrorKind::Rejected } else { ErrorKind::Input };
        (pace::read_graph(&*bytes).map_err(|error| Error::new(fault, error).about(&source))?, None)
    } else {
        let instance = run.job.read_graph(&Source::bytes(source.name(), bytes))?.network.instance;
        (graph_of(&instance), options.is_on("names").then_some(instance))
    };
    if is_check {
        return check(&graph, options.source("check"));
    }
    let found = (!options.is_on("gr")).then(|| match options.is_on("exact") {
        true => exact(&graph, run),
        false => (decompose(&graph), None),
    });
    output::save(path, |out| {
        let mut out = std::io::BufWriter::new(out);
        match &found {
            Some((decomposition, _)) => {
                pace::write_decomposition(&mut out, decomposition, graph.vertex_count())?
            }
            None => pace::write_graph(&mut out, &graph)?,
        }
        if let Some((_, Some(proof))) = &found {
            writeln!(out, "c {proof}")?;
        }
        if let Some(instance) = &named {
            for (number, vertex) in (1..).zip(instance.vertices()) {
                writeln!(out, "c vertex {number} {}", harmless(instance.name(vertex)))?;
            }
        }
        out.flush()
    })
}

/// The narrowest decomposition found, and what is proven about it.
fn exact(graph: &Graph, run: &Run) -> (TreeDecomposition, Option<String>) {
    let time_limit = run.job.options().duration("time-limit").unwrap_or(USUAL_TIME_LIMIT);
    let bounds = decompose_exact(graph, time_limit.saturating_sub(run.started.elapsed()));
    let (least, most) = (bounds.lower_bound, bounds.decomposition.width());
    if bounds.is_exact() {
        return (bounds.decomposition, Some(format!("the treewidth is {most}")));
    }
    let proven = format!("the treewidth is from {least} to {most}");
    let limit =
        if run.started.elapsed() < time_limit { "its limit on size" } else { "--time-limit" };
    run.job.note(format_args!("the search stopped at {limit}; {proven}"));
    (bounds.decomposition, Some(proven))
}

fn check(graph: &Graph, source: Option<&Source>) -> Result<()> {
    let mut rows = vec![
        Fact::new("verdict", "valid").with_tone(Tone::Good),
        Fact::new("vertices", graph.vertex_count()),
        Fact::new("edges", graph.edge_count()),
    ];
    if let Some(source) = source {
        let decomposition = read_decomposition(graph, source, ErrorKind::Rejected)?;
        rows.push(Fact::new("bags", decomposition.bag_count()));
        rows.push(Fact::new("width", decomposition.width()));
    }
    output::print(|out| facts(out, &rows))
}
