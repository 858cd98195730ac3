//! The rules of the five operators (Section 4.2), with i over internal paths as in the paper.

use stackmst_graph::{Level, Units};
use stackmst_terms::Operator;

use super::LevelMatrix;
use crate::evaluate::Join;
use crate::pairs::{Rules, Shape, Side};

/// A node of a term in binary form. As in the paper, adding an edge is a join with a graph of one
/// edge. Eta and a swap get a null graph as their second operand, and ignore it.
#[derive(Clone, Copy)]
pub(super) enum Node {
    Null,
    Edge(u32),
    Apply(Operator, Join),
}

pub(super) struct Operators<'a> {
    pub(super) nodes: Vec<Node>,
    labels: u32,
    /// The level of each red edge.
    levels: &'a [Option<Level>],
    costs: &'a [Units],
}

impl<'a> Operators<'a> {
    pub(super) fn new(
        subterm: &[Operator],
        labels: u32,
        levels: &'a [Option<Level>],
        costs: &'a [Units],
    ) -> Operators<'a> {
        let (mut nodes, mut open) = (Vec::new(), Vec::new());
        for &operator in subterm {
            if operator != Operator::Join {
                open.push(nodes.len());
                nodes.push(if let Operator::Edge(e) = operator {
                    Node::Edge(e)
                } else {
                    Node::Null
                });
            }
            if operator != Operator::Null {
                let mut pop = || open.pop().expect("a term has all its operands");
                let (right, left, node) = (pop(), pop(), nodes.len());
                open.push(node);
                nodes.push(Node::Apply(operator, Join { node, left, right }));
            }
        }
        Operators { nodes, labels, levels, costs }
    }

    /// The level k, which also stands for "no path".
    fn top(&self) -> Level {
        self.costs.len() as Level - 1
    }
}

fn swapped(matrix: &LevelMatrix, [x, y]: [u32; 2]) -> LevelMatrix {
    let old = |label| [x, y].iter().position(|&own| own == label).map_or(label, |at| [y, x][at]);
    LevelMatrix::new(matrix.labels(), |a, b| matrix.get(old(a), old(b)))
}

/// Eta's conditions 1 and 3 for i, and 2 and 4 for j, which have one form: paths may pass the
/// vertex with label 1, and the other vertex with that label has none.
fn past_label_one(matrix: &LevelMatrix, top: Level) -> LevelMatrix {
    let through = matrix.through(1);
    LevelMatrix::new(matrix.labels(), |a, b| if a == 1 { top } else { through.get(a, b) })
}

impl Rules for Operators<'_> {
    type Matrix = LevelMatrix;
    type Frame = (Operator, Level);

    fn shape(&self, node: usize) -> Shape<LevelMatrix> {
        let top = self.top();
        let with = |i12| LevelMatrix::new(self.labels, |_, b| if b == 2 { i12 } else { top });
        match self.nodes[node] {
            Node::Null => Shape::Leaf(with(top), None),
            Node::Edge(edge) => match self.levels[edge as usize] {
                Some(level) => Shape::Leaf(with(level), None),
                None => Shape::Leaf(with(top), Some(with(0))),
            },
            Node::Apply(_, join) => Shape::Join(join),
        }
    }

    fn frame(&self, join: Join) -> (Operator, Level) {
        let Node::Apply(operator, _) = self.nodes[join.node] else { unreachable!("not a join") };
        (operator, self.top())
    }

    fn inside(frame: &mut Self::Frame, [i1, i2]: [&LevelMatrix; 2]) -> Option<LevelMatrix> {
        match *frame {
            (Operator::Eta, top) => Some(past_label_one(i1, top)),
            (Operator::Swap(x, y), _) => Some(swapped(i1, [x, y])),
            // Condition 2, and in place of 1 and 5: two forests make a forest if their ranks add up.
            _ => Some(i1.meet(i2)).filter(|i| i.blue_rank() == i1.blue_rank() + i2.blue_rank()),
        }
    }

    fn outside(
        frame: &mut Self::Frame,
        side: Side,
        j: &LevelMatrix,
        other: &LevelMatrix,
    ) -> Option<LevelMatrix> {
        Some(match (*frame, side) {
            ((Operator::Eta, top), Side::Left) => past_label_one(j, top),
            ((Operator::Swap(x, y), _), Side::Left) => swapped(j, [x, y]),
            ((Operator::Eta | Operator::Swap(..), top), Side::Right) => {
                LevelMatrix::new(j.labels(), |_, _| top)
            }
            // Conditions 3 and 4. Prices depend on j only through its closure, which merges rows.
            _ => j.meet(other).closed(),
        })
    }

    /// The paper's least bottleneck over all paths from 1 to 2 is an entry, since j is closed.
    fn price(&self, j: &LevelMatrix) -> Units {
        self.costs[j.get(1, 2) as usize]
    }

    fn heap_bytes(matrix: &LevelMatrix) -> usize {
        size_of_val(matrix.levels()) + 16
    }
}
