//! The LP format of CPLEX.

use std::io::{self, Write};

use stackmst_graph::{Cost, Profit};

use crate::program::{Domain, Program, Relation, Variable};

/// Some readers end a line at 510 characters. So many terms stay below that with any coefficient.
const TERMS_PER_LINE: usize = 6;

fn sum(
    out: &mut impl Write,
    program: &Program,
    terms: impl Iterator<Item = (Variable, Profit)>,
) -> io::Result<()> {
    for (index, (variable, factor)) in terms.enumerate() {
        if index > 0 && index % TERMS_PER_LINE == 0 {
            out.write_all(b"\n  ")?;
        }
        out.write_all(if factor.is_negative() { b" - " } else { b" + " })?;
        if factor.abs() != Cost::from(1) {
            write!(out, "{} ", factor.abs())?;
        }
        write!(out, "{}", program.name(variable))?;
    }
    Ok(())
}

pub(crate) fn write(out: &mut impl Write, program: &Program) -> io::Result<()> {
    program.comments.iter().try_for_each(|line| writeln!(out, "\\ {line}"))?;
    write!(out, "Maximize\n {}:", program.objective_name)?;
    let zero = program.objective.is_empty().then_some((0, Profit::ZERO));
    sum(out, program, program.objective.iter().copied().chain(zero))?;
    writeln!(out, "\nSubject To")?;
    for (row, terms) in program.rows_with_terms() {
        write!(out, " {}:", row.name)?;
        sum(
            out,
            program,
            terms.iter().map(|&(variable, factor)| (variable, program.value(factor))),
        )?;
        let sign = match row.relation {
            Relation::AtMost => "<=",
            Relation::Equal => "=",
            Relation::AtLeast => ">=",
        };
        writeln!(out, " {sign} {}", program.value(row.right_side))?;
    }
    writeln!(out, "Binaries")?;
    let mut binaries = program.variables.iter().filter(|(_, domain)| *domain == Domain::Binary);
    binaries.try_for_each(|(name, _)| writeln!(out, " {name}"))?;
    writeln!(out, "End")
}
