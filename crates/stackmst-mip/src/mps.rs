//! Free MPS, which lists the matrix by columns.

use std::io::{self, Write};

use crate::program::{Domain, Program, Relation, ZERO};

/// MPS has no agreed way to say "maximise".
pub(crate) const CAUTION: &str = "CBC and GLPK take no maximum from an MPS file: give them the model \
                                  as .lp, or run CBC as `cbc FILE -max -solve`";
/// A variable of at most 0 that is added to the objective. It leaves the maximum as it is. A solver
/// that skips `OBJSENSE` and minimises finds no bound, where it would else call 0 optimal.
const SENTINEL: &str = "maximise";

pub(crate) fn write(out: &mut impl Write, program: &Program) -> io::Result<()> {
    program.comments.iter().try_for_each(|line| writeln!(out, "* {line}"))?;
    writeln!(out, "* {CAUTION}.")?;
    writeln!(out, "NAME stackmst\nOBJSENSE\n    MAX\nROWS\n N  {}", program.objective_name)?;
    for row in &program.rows {
        let letter = match row.relation {
            Relation::AtMost => 'L',
            Relation::Equal => 'E',
            Relation::AtLeast => 'G',
        };
        writeln!(out, " {letter}  {}", row.name)?;
    }
    columns(out, program)?;
    writeln!(out, "    {SENTINEL} {} 1\nRHS", program.objective_name)?;
    for row in program.rows.iter().filter(|row| row.right_side != ZERO) {
        writeln!(out, "    RHS {} {}", row.name, program.value(row.right_side))?;
    }
    writeln!(out, "BOUNDS")?;
    let mut binaries = program.variables.iter().filter(|(_, domain)| *domain == Domain::Binary);
    binaries.try_for_each(|(name, _)| writeln!(out, " BV BOUND {name}"))?;
    writeln!(out, " MI BOUND {SENTINEL}\n UP BOUND {SENTINEL} 0\nENDATA")
}

fn columns(out: &mut impl Write, program: &Program) -> io::Result<()> {
    let by_rows = (0u32..).zip(program.rows_with_terms()).flat_map(|(row, (_, terms))| {
        terms.iter().map(move |&(variable, factor)| (variable, row, factor))
    });
    let mut entries: Vec<_> = by_rows.collect();
    entries.sort_unstable_by_key(|&(variable, row, _)| (variable, row));
    // The objective is in order of the variables, and each of them stands in some row.
    let mut objective = program.objective.iter().peekable();
    writeln!(out, "COLUMNS")?;
    for column in entries.chunk_by(|a, b| a.0 == b.0) {
        let (variable, name) = (column[0].0, program.name(column[0].0));
        if let Some((_, gain)) = objective.next_if(|term| term.0 == variable) {
            writeln!(out, "    {name} {} {gain}", program.objective_name)?;
        }
        for &(_, row, factor) in column {
            writeln!(
                out,
                "    {name} {} {}",
                program.rows[row as usize].name,
                program.value(factor)
            )?;
        }
    }
    Ok(())
}
