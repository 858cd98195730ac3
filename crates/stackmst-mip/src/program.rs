//! A mixed-integer program that is to be maximised. Every variable is at least 0.

use std::fmt;

use stackmst_graph::{Cost, Profit};

/// A word with up to two numbers, such as `sell_4_0`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    word: &'static str,
    numbers: [Option<u32>; 2],
}

impl Name {
    pub(crate) fn new<const N: usize>(word: &'static str, numbers: [usize; N]) -> Name {
        Name { word, numbers: [0, 1].map(|at| numbers.get(at).map(|&number| number as u32)) }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word)?;
        self.numbers.iter().flatten().try_for_each(|number| write!(f, "_{number}"))
    }
}

/// The place of a variable in [`Program::variables`].
pub(crate) type Variable = u32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Binary,
    Continuous,
}

/// A coefficient or a right side, small enough to keep by the million.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Number {
    Whole(i32),
    /// Its place in [`Program::amounts`].
    Amount(u32),
}

pub(crate) const ZERO: Number = Number::Whole(0);
pub(crate) const PLUS: Number = Number::Whole(1);
pub(crate) const MINUS: Number = Number::Whole(-1);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) name: Name,
    pub(crate) relation: Relation,
    pub(crate) right_side: Number,
    /// Where its terms end in [`Program::terms`].
    end: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Program {
    /// Lines for people, at the top of the file.
    pub(crate) comments: Vec<String>,
    pub(crate) objective_name: &'static str,
    pub(crate) objective: Vec<(Variable, Profit)>,
    pub(crate) variables: Vec<(Name, Domain)>,
    amounts: Vec<Profit>,
    pub(crate) rows: Vec<Row>,
    terms: Vec<(Variable, Number)>,
}

impl Program {
    pub(crate) fn variable(&mut self, name: Name, domain: Domain) -> Variable {
        self.variables.push((name, domain));
        (self.variables.len() - 1) as Variable
    }

    pub(crate) fn name(&self, variable: Variable) -> Name {
        self.variables[variable as usize].0
    }

    /// Adds a row, unless it has no terms and so says that 0 is 0.
    pub(crate) fn row(
        &mut self,
        name: Name,
        terms: impl IntoIterator<Item = (Variable, Number)>,
        relation: Relation,
        right_side: Number,
    ) {
        let start = self.terms.len();
        self.terms.extend(terms);
        if self.terms.len() > start {
            self.rows.push(Row { name, relation, right_side, end: self.terms.len() });
        } else {
            assert_eq!(right_side, ZERO, "the row {name} has no terms");
        }
    }

    pub(crate) fn rows_with_terms(&self) -> impl Iterator<Item = (&Row, &[(Variable, Number)])> {
        let starts = std::iter::once(0).chain(self.rows.iter().map(|row| row.end));
        self.rows.iter().zip(starts).map(|(row, start)| (row, &self.terms[start..row.end]))
    }

    pub(crate) fn amount(&mut self, amount: Profit) -> Number {
        self.amounts.push(amount);
        Number::Amount((self.amounts.len() - 1) as u32)
    }

    pub(crate) fn value(&self, number: Number) -> Profit {
        match number {
            Number::Whole(whole) => {
                let size = Profit::from(Cost::from(u64::from(whole.unsigned_abs())));
                if whole < 0 { -size } else { size }
            }
            Number::Amount(place) => self.amounts[place as usize],
        }
    }
}
