//! Character references in GML, which takes them from HTML.

use std::borrow::Cow;

/// The names of Latin and Greek letters and of usual signs: a code point, and the names from it on.
const RUNS: &[(u32, &str)] = &[
    (
        0xa0,
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr \
         deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
         frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc \
         Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times \
         Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml \
         aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde \
         ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn \
         yuml",
    ),
    (0x152, "OElig oelig"),
    (0x160, "Scaron scaron"),
    (0x178, "Yuml"),
    (
        0x391,
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi \
         Rho",
    ),
    (0x3a3, "Sigma Tau Upsilon Phi Chi Psi Omega"),
    (
        0x3b1,
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi \
         rho sigmaf sigma tau upsilon phi chi psi omega",
    ),
    (0x2013, "ndash mdash"),
    (0x2018, "lsquo rsquo sbquo"),
    (0x201c, "ldquo rdquo bdquo"),
    (0x2026, "hellip"),
    (0x20ac, "euro"),
    (0x2122, "trade"),
];

/// Resolves numeric references and named entities. Any other `&` stands for itself.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    let mut parts = text.split('&');
    let mut plain = Cow::Borrowed(parts.next().unwrap_or(""));
    for part in parts {
        match part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => {
                plain.to_mut().extend(std::iter::once(character).chain(rest.chars()))
            }
            None => plain.to_mut().extend(["&", part]),
        }
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    if let Some(text) = quick_xml::escape::resolve_xml_entity(name) {
        return text.chars().next();
    }
    char::from_u32(match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => number.parse().ok()?,
        },
        None => RUNS.iter().find_map(|&(first, names)| {
            Some(first + names.split(' ').position(|known| known == name)? as u32)
        })?,
    })
}
