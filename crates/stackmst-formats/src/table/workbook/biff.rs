//! A look at the records of an xls before calamine parses them.
//!
//! calamine 0.40 trusts the counts in two kinds of record, and panics if they are too large. An xls
//! has no checksum, so any damage to the file could get that far.

use std::io::{Cursor, Read};

use super::damaged;
use crate::error::{Result, invalid};

// The types of records, from Microsoft's [MS-XLS].
const BEGIN: u16 = 0x0809;
const END: u16 = 0x000a;
const CONTINUE: u16 = 0x003c;
const PASSWORD: u16 = 0x002f;
const SHEET: u16 = 0x0085;
const SHARED_STRINGS: u16 = 0x00fc;
const MERGED_CELLS: u16 = 0x00e5;

// The flags of a shared string.
const TWO_BYTES_EACH: u8 = 1;
const HAS_PHONETICS: u8 = 4;
const HAS_RUNS: u8 = 8;

/// Takes a little-endian number of `N` bytes off the front.
fn take<const N: usize>(data: &mut &[u8]) -> Option<usize> {
    let (bytes, rest) = data.split_first_chunk::<N>()?;
    *data = rest;
    Some(bytes.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// The type and the data of each record.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    std::iter::from_fn(move || {
        let (kind, length) = (take::<2>(&mut stream)?, take::<2>(&mut stream)?);
        Some((kind as u16, stream.split_off(..length)?))
    })
}

pub(super) fn check(file: &[u8]) -> Result<()> {
    let damaged = |cause| damaged("xls", cause);
    let encrypted = || invalid!("this is an encrypted workbook; save it without a password");
    let mut container = cfb::CompoundFile::open(Cursor::new(file)).map_err(damaged)?;
    // An xlsx with a password is wrapped in the container that xls has.
    if container.is_stream("EncryptedPackage") {
        return Err(encrypted());
    }
    let (name, mut stream) =
        (if container.is_stream("Workbook") { "Workbook" } else { "Book" }, Vec::new());
    let part = container.open_stream(name).map_err(damaged)?;
    part.take(file.len() as u64).read_to_end(&mut stream).map_err(damaged)?;

    let mut globals = records(&stream);
    while let Some((kind, mut data)) = globals.next() {
        let fits = match kind {
            END => break,
            PASSWORD => return Err(encrypted()),
            SHEET => take::<4>(&mut data).and_then(|start| check_sheet(stream.get(start..)?)),
            SHARED_STRINGS => {
                let more =
                    globals.clone().map_while(|(kind, data)| (kind == CONTINUE).then_some(data));
                check_strings(data, more)
            }
            _ => Some(()),
        };
        fits.ok_or_else(|| super::damaged("xls", "a record is shorter than it claims"))?;
    }
    Ok(())
}

fn check_sheet(stream: &[u8]) -> Option<()> {
    let mut depth = 0;
    for (kind, mut data) in records(stream) {
        match kind {
            BEGIN => depth += 1,
            END if depth > 1 => depth -= 1,
            END => break,
            // A range is four numbers of two bytes.
            MERGED_CELLS if take::<2>(&mut data)? * 8 > data.len() => return None,
            _ => {}
        }
    }
    Some(())
}

/// Walks the shared strings, which may go on in `more` records. Each new record of a string's
/// characters starts with its flags again.
fn check_strings<'a>(first: &'a [u8], mut more: impl Iterator<Item = &'a [u8]>) -> Option<()> {
    // Two counts come first.
    let mut data = first.get(8..)?;
    loop {
        while data.is_empty() {
            let Some(next) = more.next() else { return Some(()) };
            data = next;
        }
        let (mut characters, mut flags) = (take::<2>(&mut data)?, take::<1>(&mut data)? as u8);
        let runs = if flags & HAS_RUNS != 0 { take::<2>(&mut data)? } else { 0 };
        let phonetics = if flags & HAS_PHONETICS != 0 { take::<4>(&mut data)? } else { 0 };
        loop {
            let width = 1 + usize::from(flags & TWO_BYTES_EACH);
            let here = characters.min(data.len() / width);
            (data, characters) = (&data[here * width..], characters - here);
            if characters == 0 {
                break;
            }
            data = more.next()?;
            flags = take::<1>(&mut data)? as u8;
        }
        // A run of formatting takes four bytes.
        let mut rest = (4 * runs).checked_add(phonetics)?;
        while rest > data.len() {
            rest -= data.len();
            data = more.next()?;
        }
        data = &data[rest..];
    }
}
