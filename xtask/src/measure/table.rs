//! A Markdown table that prints its rows as they come.

use std::fmt;

/// Whether a case met its target.
pub(crate) enum Verdict {
    Met,
    Missed(String),
    /// The case says nothing about the target, for this reason.
    Void(String),
}

impl Verdict {
    /// Each condition comes with what to say if it fails.
    pub(crate) fn of(conditions: &[(bool, &str)]) -> Verdict {
        let failed: Vec<&str> = conditions.iter().filter(|c| !c.0).map(|c| c.1).collect();
        if failed.is_empty() { Verdict::Met } else { Verdict::Missed(failed.join(", ")) }
    }
}

pub(crate) struct Table {
    title: String,
    columns: &'static [&'static str],
    rows: Vec<String>,
    missed: usize,
}

impl Table {
    pub(crate) fn new(title: impl Into<String>, columns: &'static [&'static str]) -> Table {
        Table { title: title.into(), columns, rows: Vec::new(), missed: 0 }
    }

    pub(crate) fn push(&mut self, cells: &[String]) {
        if self.rows.is_empty() {
            print!("\n{self}");
        }
        let cells: Vec<String> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
        let row = format!("| {} |", cells.join(" | "));
        println!("{row}");
        self.rows.push(row);
    }

    /// Adds a row whose last column is a verdict. A case that broke down has missed its target.
    pub(crate) fn judge(&mut self, name: &str, measured: anyhow::Result<(Vec<String>, Verdict)>) {
        let (cells, verdict) = measured.unwrap_or_else(|error| {
            (vec![String::new(); self.columns.len() - 2], Verdict::Missed(format!("{error:#}")))
        });
        self.missed += usize::from(matches!(verdict, Verdict::Missed(_)));
        let verdict = match verdict {
            Verdict::Met => "met".to_owned(),
            Verdict::Missed(how) => format!("**missed**: {how}"),
            Verdict::Void(why) => format!("not judged: {why}"),
        };
        self.push(&[vec![name.to_owned()], cells, vec![verdict]].concat());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(crate) fn missed(&self) -> usize {
        self.missed
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "## {}\n\n| {} |", self.title, self.columns.join(" | "))?;
        writeln!(f, "|{}", "---|".repeat(self.columns.len()))?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{row}"))
    }
}
