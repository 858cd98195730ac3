//! The proof of a market's bound.

use std::io::{self, Write};

use stackmst_graph::market::Blocks;
use stackmst_proof::market::{Argument, write_proof};

/// The proof of a solution's upper bound, ready to be written.
#[derive(Debug)]
pub struct Proof(Kind);

#[derive(Debug)]
enum Kind {
    /// That of the only customer's own game.
    One(Vec<u8>),
    /// One argument for each block.
    Several(Blocks, Vec<Argument>),
}

impl Proof {
    pub(crate) fn of_one(proof: &stackmst::Proof<'_>) -> Proof {
        let mut bytes = Vec::new();
        proof.write(&mut bytes).expect("writing to memory does not fail");
        Proof(Kind::One(bytes))
    }

    pub(crate) fn of_several(blocks: Blocks, arguments: Vec<Argument>) -> Proof {
        Proof(Kind::Several(blocks, arguments))
    }

    /// Writes the compressed proof, which [`check_proof`](crate::check_proof) reads.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        match &self.0 {
            Kind::One(bytes) => out.write_all(bytes).and_then(|()| out.flush()),
            Kind::Several(blocks, arguments) => write_proof(out, blocks, arguments),
        }
    }
}
