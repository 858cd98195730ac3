//! The first edges of a graph, as a table.

use super::attributes::Attributes;

/// More attributes than a person would look through are left out.
const MOST_COLUMNS: usize = 256;
const ENDS: [&str; 2] = ["source", "target"];

#[derive(Default)]
pub(crate) struct Sample {
    /// The two ends, and the attributes in order of first mention.
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<(usize, Vec<String>)>,
    pub(super) most_rows: usize,
}

impl Sample {
    pub(super) fn new(most_rows: usize) -> Sample {
        Sample { columns: ENDS.map(str::to_owned).into(), rows: Vec::new(), most_rows }
    }

    pub(super) fn add(&mut self, ends: [&str; 2], attributes: &Attributes, line: usize) {
        if self.rows.len() == self.most_rows {
            return;
        }
        for name in attributes.names() {
            if self.columns.len() < MOST_COLUMNS && !self.columns.iter().any(|known| known == name)
            {
                self.columns.push(name.to_owned());
            }
        }
        let cell = |column: &String| {
            let at = attributes.names().position(|name| name == column);
            at.map(|at| attributes.at(at).1.text.to_string()).unwrap_or_default()
        };
        let others = self.columns[ENDS.len()..].iter().map(cell);
        self.rows.push((line, ends.map(str::to_owned).into_iter().chain(others).collect()));
    }
}
