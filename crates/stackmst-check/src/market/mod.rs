//! Checks a proof that no one price list earns more than some bound from several customers.
//!
//! Each customer buys an edge unless edges that come before it join its ends. Edges come by price, then
//! blue before red, then by own cost and id. So with fewer edges it still buys all that are left.
//! Withdrawing the edges that do not pay therefore loses nothing, and then each sale adds to the profit.
//!
//! | read in this order | it shows |
//! |---|---|
//! | `piece.rs` | that a customer's sales may be bounded in pieces, and a piece by a list of its own |
//! | `block.rs` | which prices matter to pieces that share one list, and their bound by cases |
//! | `bound.rs` | the bound of a case from cuts and tolls |

mod block;
mod bound;
mod piece;

use std::io::Read;

use stackmst_graph::market::Market;
use stackmst_graph::{Cost, Instance};

use crate::memory::Memory;
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, require};
use crate::{Checked, MARKET_VERSION, MEMORY_LIMIT, Rejection};
use piece::Customers;

/// Reads a proof to its end, and returns the bound that it shows on the weighted profit.
pub fn check(instance: &Instance, market: &Market, proof: impl Read) -> Result<Checked, Rejection> {
    check_within(instance, market, proof, MEMORY_LIMIT)
}

/// Like [`check`], with another limit on the bytes that are held at a time.
pub fn check_within(
    instance: &Instance,
    market: &Market,
    mut proof: impl Read,
    memory: u64,
) -> Result<Checked, Rejection> {
    // This also holds the market against the instance.
    let first = market.played(instance, 0).map_err(Rejection::new)?;
    if let ([only], Some(view)) = (market.customers(), first) {
        let Checked { upper_bound, blocks } = crate::check_within(&view.instance, proof, memory)?;
        let upper_bound = upper_bound.checked_mul(only.weight);
        let upper_bound =
            upper_bound.ok_or_else(|| Rejection::new("the bound has too many digits"))?;
        return Ok(Checked { upper_bound, blocks });
    }
    let (reader, held) = (&mut Reader::new(&mut proof), Memory::new(memory));
    let scales = read_header(reader).map_err(|rejection| rejection.at("header"))?;
    let mut customers = Customers::new(instance, market, scales, &held)?;
    let (mut total, mut blocks) = (Money::ZERO, 0);
    while let Some(bound) = check_entry(&mut customers, reader, &held, memory)
        .map_err(|rejection| rejection.at(format_args!("entry {blocks}")))?
    {
        (total, blocks) = (total.plus(bound)?, blocks + 1);
    }
    reader.end().map_err(|rejection| rejection.at("after the last entry"))?;
    let upper_bound = total.plus(customers.rest()?)?.to_cost(scales[0] + scales[1])?;
    Ok(Checked { upper_bound, blocks })
}

/// Returns the decimal places of a unit of price, and of weight.
fn read_header(reader: &mut Reader<'_>) -> Checking<[u32; 2]> {
    for &expected in b"stackmst proof\n" {
        require!(reader.byte()? == expected, "this is no stackmst proof");
    }
    let version = reader.number()?;
    require!(
        version == MARKET_VERSION.into(),
        "format {version} is not that for several customers"
    );
    let mut places = || reader.up_to(Cost::MAX_DIGITS, "the number of decimal places");
    Ok([places()?, places()?])
}

/// Returns the bound of the next entry, or `None` after the last.
fn check_entry(
    customers: &mut Customers<'_>,
    reader: &mut Reader<'_>,
    held: &Memory,
    memory: u64,
) -> Checking<Option<Money>> {
    match reader.number()? {
        0 => Ok(None),
        1 => {
            let piece = customers.read_piece(reader)?;
            let mut own = Inner { left: reader.number()?, reader, fault: None };
            let checked = crate::check_within(&customers.alone(&piece)?, &mut own, memory);
            let bound = own.fault.map_or(checked, Err)?.upper_bound;
            require!(own.left == 0, "the proof of the piece goes on");
            piece.weight.product(customers.rules.money(bound)?).map(Some)
        }
        2 => {
            let pieces = (0..reader.number()?).map(|_| customers.read_piece(reader));
            let pieces = pieces.collect::<Checking<_>>()?;
            block::check(customers, pieces, reader, held).map(Some)
        }
        other => Err(Rejection::new(format_args!("there is no rule {other}"))),
    }
}

/// The next bytes of a proof, which are a proof about one customer.
struct Inner<'r, 'a> {
    reader: &'r mut Reader<'a>,
    left: u128,
    /// Why they ended early, if they did.
    fault: Option<Rejection>,
}

impl Read for Inner<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let mut count = 0;
        while count < buffer.len() && self.left > 0 && self.fault.is_none() {
            match self.reader.byte() {
                Ok(byte) => (buffer[count], count, self.left) = (byte, count + 1, self.left - 1),
                Err(rejection) => self.fault = Some(rejection),
            }
        }
        Ok(count)
    }
}
