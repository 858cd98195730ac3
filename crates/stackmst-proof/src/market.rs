//! The proof of a bound on a market with several customers. The manual's page on customers gives each rule.

use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use flate2::write::GzEncoder;
use stackmst_graph::market::{Block, Blocks, Piece};
use stackmst_graph::{Level, Units};

use crate::file::{COMPRESSION, MAGIC};
use crate::numbers::Numbers;

const VERSION: u32 = 3;

/// The numbers in a file of each kind of entry, of step and of cut.
enum EntryTag {
    End,
    Alone,
    Cases,
}

enum StepTag {
    Decided,
    Bound,
    Split,
}

enum CutTag {
    Offers,
    Moats,
}

/// What bounds one case. For each piece in turn, it has the number of cuts, those cuts, and the tolls
/// of each blue edge. Its methods panic if an amount is negative.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Multipliers(Numbers);

impl Multipliers {
    /// Starts the next piece, which has this many cuts.
    pub fn piece(&mut self, cuts: usize) {
        self.0.push_count(cuts);
    }

    /// An offer cut on these edges and levels. With all at level 0 it is a shortcut cut.
    pub fn offers(&mut self, multiplier: Units, edges: impl Iterator<Item = (u32, Level)> + Clone) {
        self.amount(multiplier);
        self.0.extend(&[CutTag::Offers as u32, edges.clone().count() as u32]);
        edges.for_each(|(edge, level)| self.0.extend(&[edge, level]));
    }

    /// A moat cut.
    pub fn moats(&mut self, multiplier: Units, level: Level, sets: &[Vec<u32>]) {
        self.amount(multiplier);
        self.0.extend(&[CutTag::Moats as u32, level, sets.len() as u32]);
        sets.iter().for_each(|set| self.0.push_list(set));
    }

    /// The tolls of the next blue edge, each with the last level at which it holds.
    pub fn tolls(&mut self, tolls: impl ExactSizeIterator<Item = (Level, Units)>) {
        self.0.push_count(tolls.len());
        for (level, toll) in tolls {
            self.0.push(level);
            self.amount(toll);
        }
    }

    /// Its size before compression.
    pub fn bytes(&self) -> usize {
        self.0.0.len()
    }

    fn amount(&mut self, amount: Units) {
        self.0.push(u128::try_from(amount).expect("multipliers and tolls are not negative"));
    }
}

/// What is said of one case.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Step {
    /// It holds one list.
    Decided,
    /// These multipliers bound it.
    Bound(Arc<Multipliers>),
    /// Is this offer at this level or below? The steps for "no" come first.
    Split { offer: u32, level: Level },
}

/// Why no list of a block earns more than some bound.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Argument {
    /// For each piece, the proof about [`Block::alone`]; `None` where it has one blue edge.
    Alone(Vec<Option<Vec<u8>>>),
    /// The steps in preorder, with each piece's root, and multipliers in units of 2^-`shift`.
    Cases { shift: u32, roots: Vec<u32>, steps: Vec<Step> },
}

impl Numbers {
    fn push_piece(&mut self, block: &Block, piece: &Piece) {
        self.extend(&[piece.customer, piece.blue.len(), piece.vertices.len()].map(|n| n as u32));
        for (&[a, b], &offer) in piece.blue.iter().zip(&piece.offers) {
            self.extend(&[block.offers[offer as usize].edge.index() as u32, a, b]);
        }
        piece.red.iter().for_each(|edge| self.extend(&edge.ends));
    }
}

/// Writes the proof of a bound on a market. `arguments` has one entry for each block, in order.
#[doc(hidden)]
pub fn write_proof(out: impl Write, blocks: &Blocks, arguments: &[Argument]) -> io::Result<()> {
    let mut out = BufWriter::new(GzEncoder::new(out, COMPRESSION));
    let mut head = Numbers(MAGIC.to_vec());
    head.extend(&[VERSION, blocks.price_scale, blocks.weight_scale]);
    let mut write = |head: &mut Numbers, body: &[u8]| {
        out.write_all(&std::mem::take(head).0).and_then(|()| out.write_all(body))
    };
    for (block, argument) in blocks.all.iter().zip(arguments) {
        match argument {
            Argument::Alone(proofs) => {
                for (piece, proof) in block.pieces.iter().zip(proofs) {
                    let Some(proof) = proof else { continue };
                    head.push(EntryTag::Alone as u32);
                    head.push_piece(block, piece);
                    head.push_count(proof.len());
                    write(&mut head, proof)?;
                }
            }
            Argument::Cases { shift, roots, steps } => {
                head.extend(&[EntryTag::Cases as u32, block.pieces.len() as u32]);
                block.pieces.iter().for_each(|piece| head.push_piece(block, piece));
                head.push(*shift);
                head.extend(roots);
                for step in steps {
                    match *step {
                        Step::Decided => head.push(StepTag::Decided as u32),
                        Step::Split { offer, level } => {
                            head.extend(&[StepTag::Split as u32, offer, level])
                        }
                        Step::Bound(ref multipliers) => {
                            head.push(StepTag::Bound as u32);
                            write(&mut head, &multipliers.0.0)?;
                        }
                    }
                }
            }
        }
    }
    write(&mut head, &[EntryTag::End as u8])?;
    out.into_inner()?.finish()?.flush()
}
