//! Printing and parsing terms.

use std::fmt;
use std::str::FromStr;

use crate::{Operator, Term, TermError};

/// Deeper joins are indented no further, which keeps the text linear in size.
const DEEPEST_INDENT: usize = 16;

/// A line ends where a vertex leaves the boundary, and the right operand of a join is indented.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "labels {}", self.labels())?;
        let (mut depth, mut new_line) = (0, true);
        for (position, &operator) in self.operators().iter().enumerate() {
            let opens = operator == Operator::Null && position > 0;
            let closes = operator == Operator::Join;
            depth -= usize::from(closes);
            if new_line || opens || closes {
                write!(f, "\n{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
            } else {
                f.write_str(" ")?;
            }
            depth += usize::from(opens);
            new_line = operator == Operator::Eta;
            match operator {
                Operator::Null => f.write_str(if opens { "join(null" } else { "null" })?,
                Operator::Join => f.write_str(")")?,
                Operator::Eta => f.write_str("eta")?,
                Operator::Edge(edge) => write!(f, "edge({edge})")?,
                Operator::Swap(a, b) => write!(f, "swap({a},{b})")?,
            }
        }
        Ok(())
    }
}

/// White space between words, numbers and brackets is free.
impl FromStr for Term {
    type Err = TermError;

    fn from_str(text: &str) -> Result<Term, TermError> {
        let mut parser = Parser { text, rest: text };
        parser.require("`labels`")?;
        let labels = parser.number()?;
        parser.require("`null`")?;
        let (mut operators, mut depth) = (vec![Operator::Null], 0usize);
        loop {
            operators.push(match parser.token() {
                "" if depth == 0 => return Term::new(labels, operators),
                "" => return Err(parser.expected("`)`")),
                ")" if depth > 0 => {
                    depth -= 1;
                    Operator::Join
                }
                "join" => {
                    parser.require("`(`")?;
                    parser.require("`null`")?;
                    depth += 1;
                    Operator::Null
                }
                "eta" => Operator::Eta,
                "edge" => parser.arguments().map(|[edge]| Operator::Edge(edge))?,
                "swap" => parser.arguments().map(|[a, b]| Operator::Swap(a, b))?,
                _ => return Err(parser.expected("`edge`, `eta`, `swap` or `join`")),
            });
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    /// Takes a word, a number or one other character. Empty at the end.
    fn token(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let word = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let token;
        (token, self.rest) = rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
        token
    }

    fn expected(&self, expected: &'static str) -> TermError {
        let line = 1 + self.text[..self.text.len() - self.rest.len()].matches('\n').count();
        TermError::Syntax { line, expected }
    }

    fn require(&mut self, quoted: &'static str) -> Result<(), TermError> {
        if self.token() == quoted.trim_matches('`') { Ok(()) } else { Err(self.expected(quoted)) }
    }

    fn number(&mut self) -> Result<u32, TermError> {
        self.token().parse().map_err(|_| self.expected("a whole number below 2^32"))
    }

    fn arguments<const N: usize>(&mut self) -> Result<[u32; N], TermError> {
        let mut numbers = [0; N];
        for (at, number) in numbers.iter_mut().enumerate() {
            self.require(if at == 0 { "`(`" } else { "`,`" })?;
            *number = self.number()?;
        }
        self.require("`)`")?;
        Ok(numbers)
    }
}
