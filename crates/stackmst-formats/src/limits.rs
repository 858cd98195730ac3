//! What the readers refuse.
//!
//! The limits on vertices and edges are those of [`Instance`](stackmst_graph::Instance), and the
//! limit on digits is that of [`Cost`](stackmst_graph::Cost).

/// The most bytes of one input: 4 GiB.
pub const MAX_FILE_BYTES: u64 = 4 << 30;
/// The most bytes that a workbook may unpack to: 1 GiB. Repeated cells count each time.
pub const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// The deepest nesting in JSON, GraphML and GML.
pub const MAX_NESTING: usize = 100;
/// The most columns of a table, and the most attributes of a vertex or an edge.
pub const MAX_COLUMNS: usize = 16_384;
/// The header of a table must be among this many first rows that are not empty.
pub const MAX_HEADER_ROW: usize = 100;

pub(crate) fn check_unpacked(bytes: u64) -> crate::error::Result<()> {
    if bytes > MAX_UNPACKED_BYTES {
        let limit = MAX_UNPACKED_BYTES >> 30;
        return Err(crate::error::invalid!(
            "the workbook unpacks to more than {limit} GiB, which is the limit"
        ));
    }
    Ok(())
}

pub(crate) fn check_nesting(depth: usize) -> crate::error::Result<()> {
    if depth > MAX_NESTING {
        return Err(crate::error::invalid!(
            "nested more than {MAX_NESTING} deep, which is the limit"
        ));
    }
    Ok(())
}

pub(crate) fn check_columns(count: usize) -> crate::error::Result<()> {
    if count > MAX_COLUMNS {
        return Err(crate::error::invalid!("more than {MAX_COLUMNS} fields, which is the limit"));
    }
    Ok(())
}
