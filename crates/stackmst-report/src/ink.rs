//! The colours of text and of what stands out.

pub(crate) const INK: &str = "#1c2430";
pub(crate) const GREY: &str = "#566070";
pub(crate) const BLUE: &str = "#0a58a8";
pub(crate) const DARK_RED: &str = "#a3200f";
pub(crate) const RULE: &str = "#d9dee5";
