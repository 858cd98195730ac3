//! What the readers of XML share.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;

use crate::error::{ReadError, Result, invalid};

pub(crate) fn malformed(cause: impl std::fmt::Display) -> ReadError {
    invalid!("bad XML: {cause}")
}

/// The value of the attribute with this name, prefix included.
pub(crate) fn attribute<'e>(element: &'e BytesStart, name: &str) -> Result<Option<Cow<'e, str>>> {
    let found = element.try_get_attribute(name).map_err(malformed)?;
    found
        .map(|found| found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed))
        .transpose()
}
