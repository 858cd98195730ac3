//! `stackmst inspect`

use stackmst_job::{Fact, Result};

use crate::output;
use crate::run::Run;
use crate::terminal::facts;

pub(super) const EXAMPLES: &str = "\
Examples:
  stackmst inspect links.csv
  stackmst inspect network.graphml --json";

pub(super) fn run(run: &Run) -> Result<()> {
    let rows = run.job.inspect(&*run.read()?)?.into_iter();
    if run.job.options().is_on("json") {
        let members = Vec::from_iter(rows.map(|(key, _, value)| format!("  \"{key}\": {value}")));
        return output::print(|out| writeln!(out, "{{\n{}\n}}", members.join(",\n")));
    }
    let rows = rows.map(|(_, label, value)| Fact::new(label, value.to_string().trim_matches('"')));
    output::print(|out| facts(out, &Vec::from_iter(rows)))
}
