//! One column of amounts of the blue edges, such as own costs or caps.

use stackmst_graph::{Attribute, Cost, EdgeId, Instance, InstanceError};

use crate::error::{Origin, Result, quote};
use crate::number::Numbers;
use crate::value::Value;

/// Cells of one odd kind: the first of them with its line, and how many there are.
#[derive(Default)]
struct Oddities(Option<(String, usize, usize)>);

impl Oddities {
    fn add(&mut self, value: &Value, line: usize) {
        self.0.get_or_insert_with(|| (quote(&value.text), line, 0)).2 += 1;
    }

    fn note(&self, origin: &Origin, noun: &str, fate: &str) -> Option<String> {
        let (text, line, count) = self.0.as_ref()?;
        let more = if *count > 1 { format!(", as are {} more", count - 1) } else { String::new() };
        Some(origin.note(*line, format!("the {noun} {text} {fate}{more}")))
    }
}

pub(super) struct Amounts {
    pub(super) attribute: Attribute,
    pub(super) slot: usize,
    read: Vec<(EdgeId, Cost)>,
    /// Words for no value, such as `N/A`.
    unknown: Oddities,
    on_red: Oddities,
}

impl Amounts {
    pub(super) fn new(attribute: Attribute, slot: usize) -> Amounts {
        let (unknown, on_red) = Default::default();
        Amounts { attribute, slot, read: Vec::new(), unknown, on_red }
    }

    fn noun(&self) -> &'static str {
        match self.attribute {
            Attribute::OwnCost => "own cost",
            Attribute::BuildCost => "build cost",
            Attribute::MustOffer => "must-offer mark",
            Attribute::Contract => "contract price",
            Attribute::Today => "price",
            other => other.name(),
        }
    }

    /// Whether its amounts are paid as often as prices are, and so can be compared with them.
    pub(super) fn is_like_a_price(&self) -> bool {
        !matches!(self.attribute, Attribute::BuildCost | Attribute::MustOffer)
    }

    pub(super) fn read_blue(
        &mut self,
        edge: EdgeId,
        value: &Value,
        line: usize,
        numbers: &mut Numbers,
    ) -> Result<()> {
        let amount = match self.attribute {
            Attribute::MustOffer => {
                value.to_flag("the must-offer mark")?.map(|yes| u64::from(yes).into())
            }
            _ => numbers.read_optional(self.noun(), value, line)?,
        };
        match amount {
            Some(Cost::ZERO) if self.attribute == Attribute::MustOffer => {}
            Some(amount) => self.read.push((edge, amount)),
            None if value.is_empty() || self.attribute == Attribute::Today => {}
            None => self.unknown.add(value, line),
        }
        Ok(())
    }

    /// A rule on a red edge is probably on the wrong row, or the edge has the wrong owner.
    pub(super) fn pass_red(&mut self, value: &Value, line: usize) {
        let is_rule = !matches!(self.attribute, Attribute::OwnCost | Attribute::Today);
        if is_rule && !value.is_missing() && value.to_flag("") != Ok(Some(false)) {
            self.on_red.add(value, line);
        }
    }

    pub(super) fn notes(&self, origin: &Origin) -> impl Iterator<Item = String> {
        let is_cost = matches!(self.attribute, Attribute::OwnCost | Attribute::BuildCost);
        let fate = if is_cost { "is taken as 0" } else { "is taken as no rule" };
        let on_red = self.on_red.note(origin, self.noun(), "is on a red edge, and is left out");
        self.unknown.note(origin, self.noun(), fate).into_iter().chain(on_red)
    }

    /// An error comes with the edge at fault, if there is one.
    pub(super) fn give_to(
        &self,
        instance: &mut Instance,
    ) -> Result<(), (InstanceError, Option<EdgeId>)> {
        let mut last = None;
        let each = self.read.iter().copied().inspect(|&(edge, _)| last = Some(edge));
        instance.set_amounts(self.attribute, each).map_err(|error| (error, last))
    }
}
