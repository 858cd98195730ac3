//! Amounts, times and percentages as options give them. An error says what to give.

use std::time::Duration;

use stackmst::Cost;

pub(crate) fn switch(text: &str) -> Result<bool, String> {
    text.to_ascii_lowercase().parse().map_err(|_| "give true or false".into())
}

pub(crate) fn amount(text: &str) -> Result<Cost, String> {
    text.parse().map_err(|error| format!("it {error}"))
}

/// Any percentage, with or without its sign.
pub(crate) fn rise(text: &str) -> Result<Cost, String> {
    amount(text.strip_suffix('%').unwrap_or(text).trim_end())
}

/// By how much to stay below a rival.
pub(crate) enum Margin {
    Amount(Cost),
    Percent(Cost),
}

pub(crate) fn margin(text: &str) -> Result<Margin, String> {
    if text.ends_with('%') {
        rise(text).map(Margin::Percent)
    } else {
        amount(text).map(Margin::Amount)
    }
}

pub(crate) fn amounts(text: &str) -> Result<Vec<Cost>, String> {
    if text.trim().is_empty() {
        return Err("the list is empty; give numbers with commas between them".into());
    }
    let item = |item: &str| item.parse().map_err(|error| format!("{item:?} {error}"));
    text.split(',').map(str::trim).map(item).collect()
}

/// A whole number, which may have an exponent: limits on work are large.
pub(crate) fn count(text: &str) -> Result<u64, String> {
    let whole = amount(text).ok().and_then(|number| number.to_units(0)?.try_into().ok());
    whole.ok_or("give a whole number".into())
}

pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    /// Over thirty years, and still far from overflowing a clock.
    const FOREVER: f64 = 1e9;
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let amount = number.trim().parse().ok().filter(|own: &f64| own.is_finite() && *own >= 0.0);
    let seconds = amount.and_then(|amount| match &*text[number.len()..].to_ascii_lowercase() {
        "ms" => Some(amount / 1000.0),
        "" | "s" => Some(amount),
        "m" | "min" => Some(amount * 60.0),
        "h" => Some(amount * 3600.0),
        _ => None,
    });
    let seconds = seconds.ok_or("give seconds, such as 0.5 or 90, or a unit, as in 10m or 2h")?;
    Ok(Duration::from_secs_f64(seconds.min(FOREVER)))
}

/// A number from 0 to 100, with or without its sign.
pub(crate) fn percentage<T>(text: &str) -> Result<T, String>
where
    T: std::str::FromStr,
{
    let number = text.strip_suffix('%').unwrap_or(text);
    let in_range = number.parse().is_ok_and(|percent: f64| (0.0..=100.0).contains(&percent));
    number.parse().ok().filter(|_| in_range).ok_or("give a percentage from 0 to 100".into())
}

#[cfg(test)]
mod tests {
    use stackmst::parse_bytes;

    use super::*;

    #[test]
    fn units_scale_their_numbers() {
        for (text, bytes) in
            [("2G", 2 << 30), ("1.5gb", 3 << 29), ("500 MiB", 500 << 20), ("2097152", 2 << 20)]
        {
            assert_eq!(parse_bytes(text), Ok(bytes), "{text}");
        }
        for (text, millis) in [("0.5", 500), ("250ms", 250), ("10m", 600_000), ("1e2", 100_000)] {
            assert_eq!(duration(text), Ok(Duration::from_millis(millis)), "{text}");
        }
        assert_eq!((count("2e6"), count("1.5").is_err()), (Ok(2_000_000), true));
        for text in ["", "-1", "NaN", "inf", "2X", "G"] {
            assert!(parse_bytes(text).is_err() && duration(text).is_err(), "{text}");
            assert!(percentage::<f64>(text).is_err(), "{text}");
        }
    }
}
