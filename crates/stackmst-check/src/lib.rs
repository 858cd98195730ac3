//! Checks a proof that no prices earn more than some bound.
//!
//! The checker starts from the instance and works out the bound itself. A proof only tells it where
//! to look, so a wrong proof, or one for another instance, is rejected or shows a bound that is true.
//! Of `stackmst-graph` it uses [`Instance`] and [`Cost`], and nothing that solves.
//!
//! Everything rests on Lemma 1 of Cardinal et al. Let F be the blue edges that the follower buys.
//! They are a forest, and each sells for at most its *price in F*: the least cost c such that the
//! rest of F and the red edges up to c join its ends. So it is enough to bound the *profit* of every
//! forest: the sum of its edges' gains at those prices.
//!
//! | read in this order | it shows |
//! |---|---|
//! | `rules.rs` | what an edge gains at a price |
//! | `reduce.rs` | that the sum of the blocks' bounds is a bound |
//! | `block.rs` | a block's bound from what the follower could save |
//! | `tables/` | a block's bound from tables of rows |
//! | `branching/` | a block's bound from cuts and case splits |
//! | `budget.rs` | a bound under a budget, from those of games without one |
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
mod budget;
pub mod market;
mod memory;
mod money;
mod reader;
mod reduce;
mod rejection;
mod rules;
mod tables;

use std::io::Read;

use stackmst_graph::{Cost, Instance};

use block::Block;
use budget::Case;
use memory::Memory;
use money::Money;
use reader::Reader;
use reduce::Reduction;
pub use rejection::Rejection;
use rejection::{Checking, require};

/// The format version of a proof about one game.
pub const VERSION: u32 = 1;
/// That of a proof that splits a budget into cases.
const BUDGET_VERSION: u32 = 2;
/// That of a proof about several customers.
const MARKET_VERSION: u32 = 3;

/// The bytes that [`check`] lets a proof take up, on top of a fixed multiple of the instance.
pub const MEMORY_LIMIT: u64 = 4 << 30;

/// What a proof shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// No prices earn a higher profit on the instance, under its rules.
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
    let check = |source: &mut dyn Read, numbering: &[usize]| {
        check_all(instance, numbering, &mut Reader::new(source), &Memory::new(memory))
    };
    let mentioned = by_first_mention(instance);
    if mentioned.iter().copied().eq(0..mentioned.len()) {
        return check(&mut proof, &mentioned);
    }
    // Earlier releases wrote the instance's own numbers. Either reading can only show a true bound.
    let mut bytes = Vec::new();
    proof.take(memory).read_to_end(&mut bytes).map_err(Rejection::unreadable)?;
    require!((bytes.len() as u64) < memory, "checking needs more than {memory} bytes of memory");
    let own = Vec::from_iter(0..instance.vertex_count());
    match [mentioned, own].map(|numbering| check(&mut &bytes[..], &numbering)) {
        [Ok(first), Ok(second)] if second.upper_bound < first.upper_bound => Ok(second),
        [Err(_), Ok(second)] => Ok(second),
        [first, _] => first,
    }
}

/// The vertices in the order in which the edges first mention them, which no file format changes.
fn by_first_mention(instance: &Instance) -> Vec<usize> {
    let mut seen = vec![false; instance.vertex_count()];
    let ends = instance.edges().flat_map(|edge| [edge.u.index(), edge.v.index()]);
    ends.filter(|&vertex| !std::mem::replace(&mut seen[vertex], true)).collect()
}

fn check_all(
    instance: &Instance,
    numbering: &[usize],
    reader: &mut Reader<'_>,
    memory: &Memory,
) -> Checking<Checked> {
    let mut blocks = 0;
    let mut bound_game = |case: &Case<'_>, reader: &mut Reader<'_>| {
        let scale = reader.up_to(Cost::MAX_DIGITS, "the number of decimal places");
        let scale = scale.map_err(|rejection| rejection.at("header"))?;
        let mut reduction = Reduction::new(instance, case, numbering, scale)?;
        let (mut total, first) = (Money::ZERO, blocks);
        while let Some(bound) = check_block(&mut reduction, reader, memory)
            .map_err(|rejection| rejection.at(format_args!("block {}", blocks - first)))?
        {
            (total, blocks) = (total.plus(bound)?, blocks + 1);
        }
        total.plus(reduction.rest()?)?.to_cost(scale)
    };
    let upper_bound = match read_version(reader).map_err(|rejection| rejection.at("header"))? {
        VERSION => bound_game(&Case::whole(instance), reader)?,
        _ => budget::check(instance, reader, bound_game)?,
    };
    reader.end().map_err(|rejection| rejection.at("after the last block"))?;
    Ok(Checked { upper_bound, blocks })
}

fn read_version(reader: &mut Reader<'_>) -> Checking<u32> {
    for &expected in b"stackmst proof\n" {
        require!(reader.byte()? == expected, "this is no stackmst proof");
    }
    let version = reader.number()?;
    require!(version != MARKET_VERSION.into(), "it is about several customers, and none are given");
    require!(
        (VERSION.into()..=BUDGET_VERSION.into()).contains(&version),
        "format {version} is unknown; this release reads {VERSION} and {BUDGET_VERSION}"
    );
    Ok(version as u32)
}

/// Returns the bound of the next block, or `None` after the last.
fn check_block(
    reduction: &mut Reduction<'_>,
    reader: &mut Reader<'_>,
    memory: &Memory,
) -> Checking<Option<Money>> {
    let rule: fn(&Block, &mut Reader<'_>, &Memory) -> Checking<Money> = match reader.number()? {
        0 => return Ok(None),
        1 => |block, _, _| block.savings(),
        2 => {
            |block, reader, memory| tables::check::<tables::FixedPrice>(block, reader, memory, None)
        }
        3 => |block, reader, memory| {
            tables::check::<tables::LazyPrice>(&block.with_cap_levels()?, reader, memory, None)
        },
        4 => branching::check,
        5 => |block, reader, memory| {
            tables::check(&block.with_cap_levels()?, reader, memory, Some(tables::thin))
        },
        other => return Err(Rejection::new(format_args!("there is no rule {other}"))),
    };
    rule(&reduction.read_block(reader)?, reader, memory).map(Some)
}
