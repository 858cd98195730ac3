//! Text that a spreadsheet would run as a formula gets an apostrophe in front.

/// How a formula can start, after OWASP's page on CSV injection. Japanese spreadsheets also take
/// the full-width signs.
const FORMULA_STARTS: [char; 11] = ['=', '+', '-', '@', '\t', '\r', '\n', '＝', '＋', '－', '＠'];

/// Whether a spreadsheet would run `text` as a formula once its leading apostrophes are gone.
#[inline]
pub(super) fn needs_guard(text: &str) -> bool {
    if text.as_bytes().first().is_none_or(u8::is_ascii_alphanumeric) {
        return false;
    }
    let text = text.trim_start_matches(['\'', ' ']);
    let is_number = text.strip_prefix(['+', '-']).is_some_and(|digits| {
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
    });
    text.starts_with(FORMULA_STARTS) && !is_number
}

/// Takes away the apostrophe that a writer put before a formula.
#[inline]
pub(crate) fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}
