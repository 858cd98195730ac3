//! Amounts as a reader expects them: every digit, in groups of three, with a currency.

use stackmst_graph::{Cost, Profit};

use crate::text::shortened;

const MINUS: char = '−';
const LONGEST_CURRENCY: usize = 16;

/// 1234567.5 as `1,234,567.5`.
pub(crate) fn grouped(amount: impl Into<Profit>) -> String {
    let amount = amount.into();
    let digits = amount.abs().to_string();
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut text = String::from_iter(amount.is_negative().then_some(MINUS));
    for (place, digit) in whole.chars().enumerate() {
        text.extend((place > 0 && (whole.len() - place) % 3 == 0).then_some(','));
        text.push(digit);
    }
    text + fraction
}

/// A change, with its sign.
pub(crate) fn signed(change: Profit) -> String {
    format!("{}{}", if change > Profit::ZERO { "+" } else { "" }, grouped(change))
}

pub(crate) fn grouped_count(count: usize) -> String {
    grouped(Cost::from(count as u64))
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped_count(count), if count == 1 { "" } else { "s" })
}

/// |`value` - `base`| / `base`, for a positive base. A difference never prints as zero.
pub(crate) fn distance_in_percent(value: Profit, base: Profit) -> String {
    if value == base {
        return "0%".to_owned();
    }
    match 100.0 * (value.to_f64() / base.to_f64() - 1.0).abs() {
        percent if percent < 0.01 => "<0.01%".to_owned(),
        percent if percent < 1.0 => format!("{percent:.2}%"),
        percent => format!("{percent:.1}%"),
    }
}

/// A sign such as `€`, a word such as `NOK`, or nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Currency(String);

impl Currency {
    pub(crate) fn new(name: &str) -> Currency {
        Currency(shortened(name.trim(), LONGEST_CURRENCY).into_owned())
    }

    /// A sign goes before the number, and a word after it.
    pub(crate) fn show(&self, amount: impl Into<Profit>) -> String {
        let amount = amount.into();
        let sign = String::from_iter(amount.is_negative().then_some(MINUS));
        let number = grouped(amount.abs());
        let cents = if amount.abs().scale() == 1 { "0" } else { "" };
        match self.0.chars().last() {
            None => format!("{sign}{number}"),
            Some(last) if last.is_alphanumeric() => {
                format!("{sign}{number}{cents}\u{a0}{}", self.0)
            }
            Some(_) => format!("{sign}{}{number}{cents}", self.0),
        }
    }

    /// One amount, if the ends are equal.
    pub(crate) fn range(&self, low: Cost, high: Cost) -> String {
        let from = self.show(low);
        if low == high { from } else { format!("{from} to {}", self.show(high)) }
    }

    /// A column's heading, which names the currency for its cells.
    pub(crate) fn heading(&self, name: &str) -> String {
        if self.0.is_empty() { name.to_owned() } else { format!("{name} ({})", self.0) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_keep_every_digit() {
        for (currency, amount, shown) in [
            ("", "999", "999"),
            ("", "1234567.12345", "1,234,567.12345"),
            ("£", "-1000.5", "−£1,000.50"),
            ("US$", "0", "US$0"),
            ("NOK", "123456", "123,456\u{a0}NOK"),
        ] {
            assert_eq!(Currency::new(currency).show(amount.parse::<Profit>().unwrap()), shown);
        }
    }
}
