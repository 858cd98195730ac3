//! OPT_I at any subterm of a user's own term.

use std::fmt;

use stackmst_graph::{Color, Cost, Level, Units};
use stackmst_terms::Term;

use super::LevelMatrix;
use super::operators::{Node, Operators};
use crate::evaluate::{Origin, Table};
use crate::pairs::Transitions;
use crate::{Halt, Limits};

/// A term with a colour for each edge: the setting of the paper's Section 4, without presolve.
///
/// Level 0 is a path of bought edges, and levels 1 to k are the distinct red costs. A red cost of 0
/// has a level of its own. As in the paper, level k also stands for "no path", so an edge that no
/// red edge can replace sells for c_k.
///
/// ```
/// use stackmst_dp::{LevelMatrix, Limits, TermGame};
/// use stackmst_graph::{Color, Cost};
///
/// let term = "labels 2 null edge(0) edge(1) edge(2)".parse()?;
/// let game = TermGame::new(&term, &[Color::Blue, Color::Red(5.into()), Color::Red(3.into())])?;
/// assert_eq!(game.optimum(&Limits::default())?.revenue, Cost::from(3));
///
/// // The subterm `null edge(0)`, with its edge sold (i = 0), beside a path of cost c_2 (j = 2).
/// let [i, j] = [0, 2].map(|level| LevelMatrix::new(2, |_, _| level));
/// let best = game.opt(1, &i, &j, &Limits::default())?.expect("a forest realises i");
/// assert_eq!(best.prices, [(0, Cost::from(5))]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TermGame<'a> {
    term: &'a Term,
    levels: Vec<Option<Level>>,
    costs: Vec<Cost>,
    units: Vec<Units>,
    scale: u32,
}

/// OPT_I for one I: the best forest of a subterm that realises i, priced under j.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TermOptimum {
    /// The bottlenecks of the internal paths between each two labels.
    pub i: LevelMatrix,
    /// The sum of the prices.
    pub revenue: Cost,
    /// The numbers of the bought edges in rising order, each with its price.
    pub prices: Vec<(u32, Cost)>,
}

/// Why a [`TermGame`] has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermGameError {
    /// There is not exactly one colour for each edge.
    Colors,
    /// The term has more than [`TermGame::MAX_LABELS`] labels.
    Labels,
    /// A revenue could have more digits than a [`Cost`].
    Digits,
    /// The term has no operator at this position.
    Subterm(usize),
    /// A matrix has other labels than the term, or a level above k.
    Matrix,
    /// A limit was reached.
    Halt(Halt),
}

impl fmt::Display for TermGameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Colors => f.write_str("there must be one colour for each edge of the term"),
            Self::Labels => write!(f, "the term has over {} labels", TermGame::MAX_LABELS),
            Self::Digits => write!(f, "the revenue could have over {} digits", Cost::MAX_DIGITS),
            Self::Subterm(position) => write!(f, "the term has no operator {position}"),
            Self::Matrix => f.write_str("a matrix must have the term's labels, and levels up to k"),
            Self::Halt(Halt::Memory) => f.write_str("the tables do not fit in memory"),
            Self::Halt(Halt::Stop(_)) => {
                f.write_str("stopped at the time limit or by the cancel flag")
            }
            Self::Halt(halt) => halt.fmt(f),
        }
    }
}

impl std::error::Error for TermGameError {}

impl From<Halt> for TermGameError {
    fn from(halt: Halt) -> TermGameError {
        TermGameError::Halt(halt)
    }
}

impl<'a> TermGame<'a> {
    /// The most labels of a term.
    pub const MAX_LABELS: u32 = 64;

    /// Gives edge number e the colour `colors[e]`.
    pub fn new(term: &'a Term, colors: &[Color]) -> Result<TermGame<'a>, TermGameError> {
        if colors.len() != term.edge_count() {
            return Err(TermGameError::Colors);
        }
        if term.labels() > Self::MAX_LABELS {
            return Err(TermGameError::Labels);
        }
        let red = |color: &Color| if let Color::Red(cost) = *color { Some(cost) } else { None };
        let mut costs: Vec<Cost> = colors.iter().filter_map(red).collect();
        let blue = (colors.len() - costs.len()).max(1) as u128;
        costs.sort_unstable();
        costs.dedup();
        let level = |cost: Cost| costs.partition_point(|&other| other <= cost) as Level;
        let levels = colors.iter().map(|color| red(color).map(level)).collect();
        costs.insert(0, Cost::ZERO);
        // "No path" needs a level above 0, even without red edges.
        costs.resize(costs.len().max(2), Cost::ZERO);

        let scale = costs.iter().map(|cost| cost.scale()).max().unwrap_or(0);
        let fits = |units: &u128| units.saturating_mul(blue) < 10u128.pow(Cost::MAX_DIGITS);
        let units = costs.iter().map(|cost| Some(cost.to_units(scale).filter(fits)? as Units));
        let units = units.collect::<Option<_>>().ok_or(TermGameError::Digits)?;
        Ok(TermGame { term, levels, costs, units, scale })
    }

    /// The cost of each level: c_0 = 0, then c_1 to c_k.
    pub fn costs(&self) -> &[Cost] {
        &self.costs
    }

    /// The best prices for the whole term: the greatest OPT_I with j = k throughout.
    pub fn optimum(&self, limits: &Limits) -> Result<TermOptimum, TermGameError> {
        let nothing = LevelMatrix::new(self.term.labels(), |_, _| self.costs.len() as Level - 1);
        let column = self.column(self.term.operators().len() - 1, &nothing, limits)?;
        Ok(column.into_iter().max_by_key(|row| row.revenue).expect("selling nothing is a solution"))
    }

    /// OPT_I for I = (i, j) at the subterm that ends at position `subterm` of [`Term::operators`].
    /// `None` is the paper's minus infinity.
    pub fn opt(
        &self,
        subterm: usize,
        i: &LevelMatrix,
        j: &LevelMatrix,
        limits: &Limits,
    ) -> Result<Option<TermOptimum>, TermGameError> {
        self.require(i)?;
        Ok(self.column(subterm, j, limits)?.into_iter().find(|row| row.i == *i))
    }

    /// OPT_I at a subterm for one j and every i that a forest realises, at the cost of one
    /// [`TermGame::opt`]. Each call evaluates the subterm anew.
    pub fn column(
        &self,
        subterm: usize,
        j: &LevelMatrix,
        limits: &Limits,
    ) -> Result<Vec<TermOptimum>, TermGameError> {
        self.require(j)?;
        let operators = self.term.subterm(subterm).ok_or(TermGameError::Subterm(subterm))?;
        let rules = Operators::new(operators, self.term.labels(), &self.levels, &self.units);
        let (transitions, insides) =
            Transitions::new(&rules, rules.nodes.len(), j.clone().closed(), limits)?;

        // All origins are kept, since every row of the last table is traced back.
        let mut origins: Vec<Vec<Origin>> = vec![Vec::new(); rules.nodes.len()];
        let (mut tables, mut lease, mut bytes) = (Vec::new(), limits.lease(), 0);
        for (node, own) in origins.iter_mut().enumerate() {
            limits.check()?;
            let table = if let Node::Apply(_, join) = rules.nodes[node] {
                let mut pop = || tables.pop().expect("a join follows its operands");
                let (right, left) = (pop(), pop());
                bytes -= Table::bytes(&left) + Table::bytes(&right);
                transitions.fill(join, &[left, right], own, limits)?
            } else {
                transitions.leaf(node, |cost| cost)
            };
            bytes += table.bytes() + size_of_val(&own[..]);
            lease.resize(bytes)?;
            tables.push(table);
        }

        let decimal = |units: Units| {
            Cost::from_units(units as u128, self.scale).expect("`new` checked the digits")
        };
        let mut column = Vec::new();
        for ((row, revenue), i) in tables[0].rows().zip(insides) {
            limits.check()?;
            let (mut prices, mut pending) = (Vec::new(), vec![(rules.nodes.len() - 1, row)]);
            while let Some((node, row)) = pending.pop() {
                match rules.nodes[node] {
                    Node::Null => {}
                    Node::Edge(e) => {
                        prices.extend(transitions.sale(node, row).map(|p| (e, decimal(p))))
                    }
                    Node::Apply(_, join) => {
                        pending.extend(
                            [join.left, join.right].into_iter().zip(origins[node][row as usize]),
                        );
                    }
                }
            }
            prices.sort_unstable();
            bytes += size_of_val(&prices[..]);
            lease.resize(bytes)?;
            column.push(TermOptimum { i, revenue: decimal(revenue), prices });
        }
        Ok(column)
    }

    fn require(&self, matrix: &LevelMatrix) -> Result<(), TermGameError> {
        let in_range = matrix.levels().iter().all(|&level| (level as usize) < self.costs.len());
        (in_range && matrix.labels() == self.term.labels())
            .then_some(())
            .ok_or(TermGameError::Matrix)
    }
}
