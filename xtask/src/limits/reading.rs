//! Input just past each stated limit, and the time to read input within them.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use stackmst_formats::limits::{
    MAX_COLUMNS, MAX_FILE_BYTES, MAX_HEADER_ROW, MAX_NESTING, MAX_UNPACKED_BYTES,
};
use stackmst_graph::{Cost, Instance};
use stackmst_report::Report;

use crate::measure::{Lab, MIB, Table, Verdict};

const HEADER: &str = "u,v,color,cost\n";
/// Caps on address space and seconds. Some limits show only once the file has been read that far.
const AT_ONCE: (u64, u64) = (256 * MIB, 2);
const BY_COUNTING: (u64, u64) = (4096 * MIB, 60);

type Out = BufWriter<File>;

struct Excess {
    file: &'static str,
    /// The subcommand and its flags.
    command: &'static [&'static str],
    /// Part of the message that the refusal must have.
    cause: &'static str,
    caps: (u64, u64),
    write: fn(&mut Out) -> io::Result<()>,
}

impl Excess {
    fn new(
        file: &'static str,
        cause: &'static str,
        write: fn(&mut Out) -> io::Result<()>,
    ) -> Excess {
        Excess { file, command: &["inspect"], cause, caps: AT_ONCE, write }
    }
}

fn repeated(out: &mut Out, head: &str, piece: &str, times: usize) -> io::Result<()> {
    out.write_all(head.as_bytes())?;
    (0..times).try_for_each(|_| out.write_all(piece.as_bytes()))
}

fn separate_edges(out: &mut Out, vertices: usize) -> io::Result<()> {
    out.write_all(HEADER.as_bytes())?;
    (0..vertices).step_by(2).try_for_each(|v| writeln!(out, "{v},{},red,1", v + 1))
}

fn swollen_workbook(out: &mut Out) -> io::Result<()> {
    let mut archive = zip::ZipWriter::new(out);
    archive.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default())?;
    io::copy(&mut io::repeat(b' ').take(MAX_UNPACKED_BYTES + 1), &mut archive)?;
    Ok(archive.finish().map(drop)?)
}

fn excesses() -> Vec<Excess> {
    // Far past the limit, so that a reader without the check would overflow its stack.
    const DEEP: usize = 10_000 * MAX_NESTING;
    let counted = |excess| Excess { caps: BY_COUNTING, ..excess };
    vec![
        Excess::new("file-size.csv", "GiB", |out| out.get_ref().set_len(MAX_FILE_BYTES + 1)),
        Excess::new("unpacked-size.xlsx", "unpacks", swollen_workbook),
        Excess::new("nesting.json", "nested", |out| repeated(out, "{\"graph\":", "[", DEEP)),
        Excess::new("nesting.graphml", "nested", |out| repeated(out, "<graphml>", "<a>", DEEP)),
        Excess::new("nesting.gml", "nested", |out| repeated(out, "graph [", " a [", DEEP)),
        Excess::new("columns.csv", "fields", |out| repeated(out, HEADER, "a,", MAX_COLUMNS + 1)),
        Excess::new("header-row.csv", "column", |out| {
            repeated(out, "", "a,title\n", MAX_HEADER_ROW)?;
            writeln!(out, "{HEADER}a,b,red,1")
        }),
        Excess::new("digits.csv", "digits", |out| {
            repeated(out, &format!("{HEADER}a,b,red,"), "7", Cost::MAX_DIGITS as usize + 1)
        }),
        Excess::new("exponent.csv", "digits", |out| writeln!(out, "{HEADER}a,b,red,1e999999999")),
        Excess {
            command: &["decompose"],
            ..Excess::new("claimed-vertices.gr", "number of vertices", |out| {
                writeln!(out, "p tw 4000000000 0")
            })
        },
        Excess {
            command: &["report", "--output", "-"],
            ..Excess::new("report-size.csv", "at most", |out| {
                separate_edges(out, Report::MAX_VERTICES + 1)
            })
        },
        counted(Excess::new("vertices.csv", "vertices", |out| {
            separate_edges(out, Instance::MAX_VERTICES + 1)
        })),
        counted(Excess::new("edges.csv", "edges", |out| {
            repeated(out, HEADER, "a,b,blue,\n", Instance::MAX_EDGES + 1)
        })),
    ]
}

pub(super) fn refusals(lab: &Lab) -> Table {
    let columns = &["Case", "Caps", "Seconds", "Peak resident, MiB", "Verdict"];
    let mut table = Table::new("Input past a limit is refused, under caps", columns);
    for excess in excesses() {
        let name = format!("refuse, {}", excess.file);
        if lab.wants(&name) {
            table.judge(&name, refusal(lab, &excess));
        }
    }
    table
}

fn refusal(lab: &Lab, excess: &Excess) -> Result<(Vec<String>, Verdict)> {
    // A name that cannot pass for the cause when the message quotes it.
    let file = lab.scratch("input");
    let file = file.with_extension(Path::new(excess.file).extension().unwrap_or_default());
    let mut out = BufWriter::new(File::create(&file)?);
    (excess.write)(&mut out)?;
    out.flush()?;

    let (memory, seconds) = excess.caps;
    let mut job = lab.job(excess.command[0], &file, Duration::from_secs(seconds));
    job.command.args(&excess.command[1..]);
    job.cap_memory(memory);
    let outcome = job.run()?;
    std::fs::remove_file(file)?;
    let said = outcome.stderr.lines().next().unwrap_or_default();
    let verdict = Verdict::of(&[
        (outcome.status.code() == Some(2), &outcome.status.to_string()),
        (outcome.stderr.contains(excess.cause), &format!("the message is {said:?}")),
    ]);
    let caps = format!("{} MiB, {seconds} s", memory / MIB);
    Ok((
        vec![caps, format!("{:.3}", outcome.seconds), (outcome.peak_memory / MIB).to_string()],
        verdict,
    ))
}

pub(super) fn growth(lab: &Lab) -> Table {
    let columns = &["Case", "Seconds", "With ten times the edges", "Ratio", "Verdict"];
    let title = "Converting ten times the edges to CSV takes at most 15 times as long";
    let mut table = Table::new(title, columns);
    let sizes = ["csv", "json", "graphml", "gml"].map(|format| (format, 100_000));
    for (format, edges) in sizes.into_iter().chain([("csv", 1_000_000)]) {
        let name = format!("read, {format}, {edges} edges");
        let measure = || {
            let (small, large) =
                (read_time(lab, format, edges)?, read_time(lab, format, 10 * edges)?);
            let cells = [small, large, large / small].map(|figure| format!("{figure:.3}"));
            Ok((cells.to_vec(), Verdict::of(&[(large <= 15.0 * small, "too slow")])))
        };
        if lab.wants(&name) {
            table.judge(&name, measure());
        }
    }
    table
}

/// The best of three runs.
fn read_time(lab: &Lab, format: &str, edges: u32) -> Result<f64> {
    let file = lab.generate(&format!("random {} {edges} --costs 1000", edges / 4), format)?;
    let mut best = f64::INFINITY;
    for _ in 0..3 {
        let mut job = lab.job("convert", &file, Duration::from_secs(BY_COUNTING.1));
        job.command.arg("-");
        job.cap_memory(BY_COUNTING.0);
        let outcome = job.run()?;
        outcome.require_success()?;
        best = best.min(outcome.seconds);
    }
    std::fs::remove_file(file)?;
    Ok(best)
}
