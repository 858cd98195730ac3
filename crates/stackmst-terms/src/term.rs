//! Terms, and the graphs and plans that they stand for.

use rustc_hash::FxHashMap;
use stackmst_treedec::Violation;

use crate::{Plan, Step};

/// An operator on boundaried graphs (Cardinal et al., Section 4). Labels count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// A graph of isolated boundary vertices.
    Null,
    /// The union of two graphs, in which vertices with the same label become one.
    Join,
    /// Gives label 1 to a new isolated vertex. The old one leaves the boundary.
    Eta,
    /// Adds the edge with this number, from the vertex labelled 1 to the vertex labelled 2.
    Edge(u32),
    /// Exchanges two labels. Every permutation is a sequence of these.
    Swap(u32, u32),
}

/// Why there is no term.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TermError {
    /// The text breaks the notation.
    #[error("line {line}: expected {expected}")]
    Syntax {
        /// The line, from 1.
        line: usize,
        /// What should stand there.
        expected: &'static str,
    },
    /// The operator at this position lacks an operand.
    #[error("operator {0} lacks an operand")]
    MissingOperand(usize),
    /// The operators leave this many graphs, not one.
    #[error("the operators leave {0} graphs, not one")]
    Unjoined(usize),
    /// An operator uses a label that the term lacks.
    #[error("operator {position} uses label {label}, which the term lacks")]
    Label {
        /// The position of the operator.
        position: usize,
        /// The label.
        label: u32,
    },
    /// This edge number is repeated, or leaves a gap.
    #[error("edge {0} is out of place: edges are numbered from 0, each once")]
    EdgeNumber(u32),
    /// The edge with this number is a loop, or has an end that is no vertex.
    #[error("edge {0} does not join two different vertices")]
    EdgeEnds(usize),
    /// The decomposition is not one of this graph.
    #[error(transparent)]
    Decomposition(#[from] Violation),
}

/// A graph with numbered edges, as operators in postfix order.
///
/// A subterm is named by the position of its last operator. Terms print in a notation that parses
/// back: `labels N`, then operators from left to right, each applied to the graph so far. They are
/// `null`, `eta`, `edge(NUMBER)`, `swap(A,B)`, and `join(TERM)` with the other operand in brackets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    labels: u32,
    operators: Vec<Operator>,
    edge_count: usize,
}

impl Term {
    /// Checks that the operators make one graph, with labels in `1..=labels`, and that its m edges
    /// are numbered `0..m`.
    pub fn new(labels: u32, operators: Vec<Operator>) -> Result<Term, TermError> {
        let edge_count = operators.iter().filter(|op| matches!(op, Operator::Edge(_))).count();
        let (mut used, mut open) = (vec![false; edge_count], 0usize);
        for (position, &operator) in operators.iter().enumerate() {
            let (operands, needed): (usize, &[u32]) = match operator {
                Operator::Null => (0, &[]),
                Operator::Join => (2, &[]),
                Operator::Eta => (1, &[1]),
                Operator::Swap(a, b) => (1, &[a, b]),
                Operator::Edge(edge) => {
                    let unused = used.get_mut(edge as usize).filter(|used| !**used);
                    *unused.ok_or(TermError::EdgeNumber(edge))? = true;
                    (1, &[2])
                }
            };
            if let Some(&label) = needed.iter().find(|label| !(1..=labels).contains(label)) {
                return Err(TermError::Label { position, label });
            }
            open = 1 + open.checked_sub(operands).ok_or(TermError::MissingOperand(position))?;
        }
        if open != 1 {
            return Err(TermError::Unjoined(open));
        }
        Ok(Term { labels, operators, edge_count })
    }

    /// The number of boundary vertices.
    pub fn labels(&self) -> u32 {
        self.labels
    }

    /// The operators in postfix order.
    pub fn operators(&self) -> &[Operator] {
        &self.operators
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The operators of the subterm that ends at `position`, or `None` past the end.
    pub fn subterm(&self, position: usize) -> Option<&[Operator]> {
        let (upto, mut missing) = (self.operators.get(..=position)?, 1);
        let first = upto.iter().rposition(|&operator| {
            missing += usize::from(operator == Operator::Join);
            missing -= usize::from(operator == Operator::Null);
            missing == 0
        })?;
        Some(&upto[first..])
    }

    /// Evaluates the term as a graph: the ends of each edge, the one that had label 1 first.
    ///
    /// Vertices are numbered as they first appear in that list, so isolated ones are left out.
    pub fn edges(&self) -> Vec<[u32; 2]> {
        // A vertex is made when it gets an edge. Where a join merges two, the later points to the
        // earlier.
        let mut merged_into: Vec<usize> = Vec::new();
        let mut ends = vec![[0; 2]; self.edge_count];
        let (mut boundary, mut waiting) = (FxHashMap::<u32, usize>::default(), Vec::new());
        for &operator in &self.operators {
            match operator {
                Operator::Null => waiting.push(std::mem::take(&mut boundary)),
                Operator::Eta => drop(boundary.remove(&1)),
                Operator::Swap(a, b) => {
                    let moved = [(b, boundary.remove(&a)), (a, boundary.remove(&b))];
                    boundary.extend(moved.into_iter().filter_map(|(to, at)| Some((to, at?))));
                }
                Operator::Edge(edge) => {
                    ends[edge as usize] = [1, 2].map(|label| {
                        *boundary.entry(label).or_insert_with(|| {
                            merged_into.push(merged_into.len());
                            merged_into.len() - 1
                        })
                    });
                }
                Operator::Join => {
                    let right = std::mem::replace(&mut boundary, waiting.pop().unwrap_or_default());
                    for (label, vertex) in right {
                        merged_into[vertex] = *boundary.entry(label).or_insert(vertex);
                    }
                }
            }
        }
        for vertex in 0..merged_into.len() {
            merged_into[vertex] = merged_into[merged_into[vertex]];
        }
        let (mut numbers, mut count) = (vec![None; merged_into.len()], 0);
        let mut number = |end: usize| {
            *numbers[merged_into[end]].get_or_insert_with(|| {
                count += 1;
                count - 1
            })
        };
        ends.into_iter().map(|pair| pair.map(&mut number)).collect()
    }

    /// Compiles the term over `edges`, which are [`Term::edges`] under any names for the vertices.
    /// The plan's width is then below the number of labels, but for vertices of degree 1: a leaf
    /// keeps both its ends, so up to two of them can add to a join.
    ///
    /// Returns `None` if the term has no edge, or `edges` has another length or a loop.
    pub fn compile(&self, edges: &[[u32; 2]]) -> Option<Plan> {
        // A subterm without edges leaves no step, and a join with one is no join.
        let (mut has_edges, mut steps) = (Vec::new(), Vec::with_capacity(2 * self.edge_count));
        for &operator in &self.operators {
            let right = match operator {
                Operator::Null => {
                    has_edges.push(false);
                    continue;
                }
                Operator::Eta | Operator::Swap(..) => continue,
                Operator::Join => has_edges.pop()?,
                Operator::Edge(edge) => {
                    steps.push(Step::Edge(edge));
                    true
                }
            };
            if right && std::mem::replace(has_edges.last_mut()?, true) {
                steps.push(Step::Join);
            }
        }
        Plan::from_steps(edges, steps)
    }
}
