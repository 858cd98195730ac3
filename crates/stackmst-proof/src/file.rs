//! A whole proof: a header, and each block with its place in the instance.

use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use stackmst_graph::{Cost, EdgeId, Instance, Presolved};

use crate::Argument;
use crate::numbers::Numbers;

pub(crate) const MAGIC: &[u8] = b"stackmst proof\n";
const VERSION: u32 = 1;
const BUDGET_VERSION: u32 = 2;
/// In place of a block's rule.
const END: u8 = 0;
/// The fastest level of deflate that fits its codes to the data, which is most of the gain here.
pub(crate) const COMPRESSION: Compression = Compression::new(2);

/// A number for each vertex, in the order in which the edges first mention them. A file format may
/// number the vertices otherwise, but none changes that order.
pub(crate) fn by_first_mention(instance: &Instance) -> Vec<u32> {
    let (mut numbers, mut next) = (vec![u32::MAX; instance.vertex_count()], 0);
    for vertex in instance.edges().flat_map(|edge| [edge.u.index(), edge.v.index()]) {
        if numbers[vertex] == u32::MAX {
            (numbers[vertex], next) = (next, next + 1);
        }
    }
    numbers
}

/// Writes the proof of a bound on the instance: the settled profit plus each block's bound.
///
/// `arguments` has one entry per block, in order. A block with none gets [`Argument::savings`].
/// The edges that presolve settled or dropped need no word: the checker works those out itself.
pub fn write_proof<'a>(
    out: impl Write,
    presolved: &Presolved<'_>,
    arguments: impl IntoIterator<Item = Option<&'a Argument>>,
) -> io::Result<()> {
    write_file(out, VERSION, |out| write_game(out, presolved, arguments))
}

/// The proof of a bound on one game, as a part of a proof under a budget.
#[derive(Clone, Debug)]
pub struct GameProof(Numbers);

impl GameProof {
    /// Takes what [`write_proof`] takes.
    pub fn new<'a>(
        presolved: &Presolved<'_>,
        arguments: impl IntoIterator<Item = Option<&'a Argument>>,
    ) -> GameProof {
        let mut bytes = Vec::new();
        write_game(&mut bytes, presolved, arguments).expect("a list takes every byte");
        GameProof(Numbers(bytes))
    }

    /// Its size before compression.
    pub fn bytes(&self) -> usize {
        self.0.0.len()
    }
}

/// A node of a proof under a budget.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum BudgetStep {
    /// The case in which this edge is built follows, and then that in which it is barred.
    Split(EdgeId),
    /// The case is bounded by its game at this rate on spending.
    Bound(Cost, GameProof),
}

/// Writes the proof of a bound on an instance with a budget, from a tree of cases in preorder.
pub fn write_budget_proof(out: impl Write, steps: &[BudgetStep]) -> io::Result<()> {
    write_file(out, BUDGET_VERSION, |out| {
        for step in steps {
            let mut head = Numbers::default();
            let body: &[u8] = match step {
                BudgetStep::Split(edge) => {
                    head.push_count(edge.index() + 1);
                    &[]
                }
                BudgetStep::Bound(rate, game) => {
                    head.extend(&[0, rate.scale()]);
                    head.push(rate.to_units(rate.scale()).expect("a cost is whole at its scale"));
                    &game.0.0
                }
            };
            out.write_all(&head.0).and_then(|()| out.write_all(body))?;
        }
        Ok(())
    })
}

fn write_file(
    out: impl Write,
    version: u32,
    body: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(GzEncoder::new(out, COMPRESSION));
    let mut header = Numbers(MAGIC.to_vec());
    header.push(version);
    out.write_all(&header.0)?;
    body(&mut out)?;
    out.into_inner()?.finish()?.flush()
}

fn write_game<'a>(
    out: &mut dyn Write,
    presolved: &Presolved<'_>,
    arguments: impl IntoIterator<Item = Option<&'a Argument>>,
) -> io::Result<()> {
    let mut header = Numbers::default();
    header.push(presolved.scale());
    out.write_all(&header.0)?;
    let numbers = by_first_mention(presolved.instance());
    let mut arguments = arguments.into_iter();
    for (index, block) in presolved.blocks().iter().enumerate() {
        let given = arguments.next().flatten().cloned();
        let argument = given.unwrap_or_else(|| Argument::savings(block.game()));
        let mut head = Numbers::default();
        head.extend(&[argument.rule as u32, block.game().vertex_count() as u32]);
        presolved.vertices(index).iter().for_each(|vertex| head.push(numbers[vertex.index()]));
        out.write_all(&head.0)?;
        argument.parts.iter().try_for_each(|part| out.write_all(&part.0))?;
    }
    out.write_all(&[END])
}
