//! The attributes of one node or edge.

use std::borrow::Cow;

use crate::axes::AXES;
use crate::error::{Result, invalid};
use crate::field::{Field, Found, key};
use crate::limits::check_columns;
use crate::value::Value;

/// Names with values. Those that the file only implies, such as the colour of a drawn line, come
/// last, and count only where no stated one does.
#[derive(Default)]
pub(crate) struct Attributes<'a> {
    all: Vec<(Cow<'a, str>, Value<'a>)>,
    stated: usize,
}

impl<'a> Attributes<'a> {
    pub(crate) fn with_capacity(count: usize) -> Attributes<'a> {
        Attributes { all: Vec::with_capacity(count), stated: 0 }
    }

    pub(crate) fn state(&mut self, name: impl Into<Cow<'a, str>>, value: Value<'a>) -> Result<()> {
        self.imply(name, value)?;
        self.all[self.stated..].rotate_right(1);
        self.stated += 1;
        Ok(())
    }

    pub(crate) fn imply(&mut self, name: impl Into<Cow<'a, str>>, value: Value<'a>) -> Result<()> {
        self.all.push((name.into(), value));
        check_columns(self.all.len())
    }

    pub(crate) fn clear(&mut self) {
        self.all.clear();
        self.stated = 0;
    }

    pub(crate) fn names(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.all.iter().map(|(name, _)| &**name)
    }

    pub(crate) fn stated_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names().take(self.stated)
    }

    pub(crate) fn at(&self, index: usize) -> (&str, &Value<'a>) {
        (&self.all[index].0, &self.all[index].1)
    }

    pub(crate) fn find(&self, field: &Field) -> Result<Option<Found>> {
        if let Some(found) = field.find(self.stated_names())? {
            return Ok(Some(found));
        }
        let implied = field.find(self.names().skip(self.stated))?;
        Ok(implied.map(|found| Found { index: self.stated + found.index, passed_over: None }))
    }

    /// A value that the format itself names, in any case. It must not be stated twice.
    pub(crate) fn get(&self, name: &str) -> Result<Option<&Value<'a>>> {
        let mut exact = self.names().enumerate().filter(|&(_, own)| own == name).map(|(at, _)| at);
        let first = exact.next();
        if exact.next().is_some_and(|second| second < self.stated) {
            return Err(invalid!("\"{name}\" is given twice"));
        }
        let loose = || self.names().position(|own| own.trim().eq_ignore_ascii_case(name));
        Ok(first.or_else(loose).map(|at| &self.all[at].1))
    }

    /// The first value whose name has one of these [`key`]s.
    pub(crate) fn named(&self, keys: &[&str]) -> Option<&Value<'a>> {
        self.all.iter().find(|(name, _)| keys.contains(&&*key(name))).map(|(_, value)| value)
    }

    /// The point in `lon` and `lat`, in `x` and `y`, or in a `pos` such as `[1, 2]` or `1,2!`, and
    /// whether it is geographic.
    pub(crate) fn point(&self) -> Option<([f64; 2], bool)> {
        let axis = |keys| self.named(keys)?.to_f64();
        let by_axes =
            AXES.iter().find_map(|&([x, y], geographic)| Some(([axis(x)?, axis(y)?], geographic)));
        by_axes.or_else(|| {
            // GML writes a pair as the same key twice.
            let values =
                self.all.iter().filter(|(name, _)| matches!(&*key(name), "pos" | "position"));
            let parts = values.flat_map(|(_, value)| {
                value.text.split(|c: char| "[](),!".contains(c) || c.is_whitespace())
            });
            let mut numbers = parts.filter_map(|part| Value::text(part).to_f64());
            Some(([numbers.next()?, numbers.next()?], false))
        })
    }
}
