//! Checks a proof that no prices earn more than some bound.
//!
//! The checker starts from the instance and works out the bound itself. A proof only tells it where
//! to look, so a wrong proof, or one for another instance, is rejected or shows a bound that is true.
//! Of `stackmst-graph` it uses [`Instance`] and [`Cost`], and nothing that solves.
//!
//! Everything rests on Lemma 1 of Cardinal et al. Let F be the blue edges that the follower buys.
//! They are a forest, and each sells for at most its *price in F*: the least cost c such that the
//! rest of F and the red edges up to c join its ends. So it is enough to bound the *profit* of every
//! forest: the sum of those prices, less each edge's own cost and the undercut.
//!
//! | read in this order | it shows |
//! |---|---|
//! | `reduce.rs` | that the sum of the blocks' bounds is a bound |
//! | `block.rs` | a block's bound from what the follower could save |
//! | `tables/` | a block's bound from tables of rows |
//! | `branching/` | a block's bound from cuts and case splits |
//!
//! ```
//! use stackmst_graph::{InstanceBuilder, Presolved};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", "12.5".parse()?)?;
//! builder.blue("Oslo", "Bergen")?;
//! let instance = builder.build()?;
//! let mut proof = Vec::new();
//! stackmst_proof::write_proof(&mut proof, &Presolved::new(&instance)?, [])?;
//!
//! assert_eq!(stackmst_check::check(&instance, &proof[..])?.upper_bound, "12.5".parse()?);
//! assert!(stackmst_check::check(&instance, &proof[..20]).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code, clippy::float_arithmetic)]

mod block;
mod bottlenecks;
mod branching;
mod memory;
mod money;
mod reader;
mod reduce;
mod rejection;
mod tables;

use std::io::Read;

use stackmst_graph::{Cost, Instance};

use block::Block;
use memory::Memory;
use money::Money;
use reader::Reader;
use reduce::Reduction;
pub use rejection::Rejection;
use rejection::{Checking, require};

/// The format version that this checker reads.
pub const VERSION: u32 = 1;

/// The bytes that [`check`] lets a proof take up, on top of a fixed multiple of the instance.
pub const MEMORY_LIMIT: u64 = 4 << 30;

/// What a proof shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// No prices earn a higher profit on the instance, under its maximum price and undercut.
    pub upper_bound: Cost,
    /// The number of blocks in the proof.
    pub blocks: u64,
}

/// Reads a proof to its end, and returns the bound that it shows for `instance`.
pub fn check(instance: &Instance, proof: impl Read) -> Result<Checked, Rejection> {
    check_within(instance, proof, MEMORY_LIMIT)
}

/// Like [`check`], with another limit on the bytes of the rows, cuts and open cases held at a time.
pub fn check_within(
    instance: &Instance,
    mut proof: impl Read,
    memory: u64,
) -> Result<Checked, Rejection> {
    check_all(instance, &mut Reader::new(&mut proof), &Memory::new(memory))
}

fn check_all(instance: &Instance, reader: &mut Reader<'_>, memory: &Memory) -> Checking<Checked> {
    let scale = read_header(reader).map_err(|rejection| rejection.at("header"))?;
    let mut reduction = Reduction::new(instance, scale)?;
    let (mut total, mut blocks) = (Money::ZERO, 0);
    while let Some(bound) = check_block(&mut reduction, reader, memory)
        .map_err(|rejection| rejection.at(format_args!("block {blocks}")))?
    {
        (total, blocks) = (total.plus(bound)?, blocks + 1);
    }
    reader.end().map_err(|rejection| rejection.at("after the last block"))?;
    Ok(Checked { upper_bound: total.plus(reduction.rest()?)?.to_cost(scale)?, blocks })
}

/// Returns the decimal places of a unit of money.
fn read_header(reader: &mut Reader<'_>) -> Checking<u32> {
    for &expected in b"stackmst proof\n" {
        require!(reader.byte()? == expected, "this is no stackmst proof");
    }
    let version = reader.number()?;
    require!(
        version == VERSION.into(),
        "format {version} is unknown; this release reads {VERSION}"
    );
    reader.up_to(Cost::MAX_DIGITS, "the number of decimal places")
}

/// Returns the bound of the next block, or `None` after the last.
fn check_block(
    reduction: &mut Reduction,
    reader: &mut Reader<'_>,
    memory: &Memory,
) -> Checking<Option<Money>> {
    let rule: fn(&Block, &mut Reader<'_>, &Memory) -> Checking<Money> = match reader.number()? {
        0 => return Ok(None),
        1 => |block, _, _| block.savings(),
        2 => {
            |block, reader, memory| tables::check::<tables::FixedPrice>(block, reader, memory, None)
        }
        3 => {
            |block, reader, memory| tables::check::<tables::LazyPrice>(block, reader, memory, None)
        }
        4 => branching::check,
        5 => |block, reader, memory| tables::check(block, reader, memory, Some(tables::thin)),
        other => return Err(Rejection::new(format_args!("there is no rule {other}"))),
    };
    rule(&reduction.read_block(reader)?, reader, memory).map(Some)
}
