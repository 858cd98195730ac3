//! Exact non-negative decimals.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

const SCALE_BITS: u32 = 8;
const UNITS_LIMIT: u128 = 10u128.pow(Cost::MAX_DIGITS);

/// An exact non-negative decimal: a cost, a price or a revenue.
///
/// It has at most [`Cost::MAX_DIGITS`] digits, and as many decimal places. That is more than the
/// 28 digits of `rust_decimal`, which sums of costs printed from doubles can exceed.
/// Serde sees it as a string, so that no format rounds it.
// The units sit above the scale byte and end in no zero unless the scale is 0, so equal values
// have equal bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Cost(u128);

/// Why a text or a number is not a [`Cost`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CostError {
    /// Not a decimal number.
    #[error("is not a number")]
    NotANumber,
    /// Below zero.
    #[error("is negative")]
    Negative,
    /// Infinite.
    #[error("is infinite")]
    Infinite,
    /// Beyond [`Cost::MAX_DIGITS`].
    #[error("needs more than {} digits", Cost::MAX_DIGITS)]
    TooManyDigits,
}

impl Cost {
    /// The most digits, and the most decimal places, of a cost.
    pub const MAX_DIGITS: u32 = 36;
    /// Zero.
    pub const ZERO: Cost = Cost(0);
    /// No valid cost has these bits.
    pub(crate) const ABSENT: Cost = Cost(u128::MAX);

    /// Returns `units` / 10^`scale`, or `None` if that has too many digits.
    pub fn from_units(mut units: u128, mut scale: u32) -> Option<Cost> {
        while scale > 0 && units.is_multiple_of(10) {
            units /= 10;
            scale -= 1;
        }
        (units < UNITS_LIMIT && scale <= Self::MAX_DIGITS)
            .then_some(Cost(units << SCALE_BITS | u128::from(scale)))
    }

    /// The number of decimal places, without trailing zeros.
    pub fn scale(self) -> u32 {
        u32::from(self.0 as u8)
    }

    /// Returns this cost times 10^`scale`, or `None` if that is no whole 128-bit number.
    #[inline]
    pub fn to_units(self, scale: u32) -> Option<u128> {
        let units = self.0 >> SCALE_BITS;
        match scale.checked_sub(self.scale())? {
            0 => Some(units),
            shift => units.checked_mul(10u128.checked_pow(shift)?),
        }
    }

    /// The exact sum, or `None` if it has too many digits.
    #[inline]
    pub fn checked_add(self, other: Cost) -> Option<Cost> {
        let scale = self.scale().max(other.scale());
        Cost::from_units(self.to_units(scale)?.checked_add(other.to_units(scale)?)?, scale)
    }

    /// The exact difference, or `None` if it is negative or has too many digits.
    pub fn checked_sub(self, other: Cost) -> Option<Cost> {
        let scale = self.scale().max(other.scale());
        Cost::from_units(self.to_units(scale)?.checked_sub(other.to_units(scale)?)?, scale)
    }

    /// The exact product, or `None` if it has too many digits.
    pub fn checked_mul(self, other: Cost) -> Option<Cost> {
        let units = (self.0 >> SCALE_BITS).checked_mul(other.0 >> SCALE_BITS)?;
        Cost::from_units(units, self.scale() + other.scale())
    }

    /// This much less `percent` of it; `None` if that is negative or has too many digits.
    pub fn less_percent(self, percent: Cost) -> Option<Cost> {
        self.percentage(Cost::from(100).checked_sub(percent)?)
    }

    /// This much and `percent` of it; `None` if that has too many digits.
    pub fn plus_percent(self, percent: Cost) -> Option<Cost> {
        self.percentage(Cost::from(100).checked_add(percent)?)
    }

    fn percentage(self, percent: Cost) -> Option<Cost> {
        self.checked_mul(Cost::from_units(percent.0 >> SCALE_BITS, percent.scale() + 2)?)
    }

    /// The highest multiple of `step` up to this; `None` for a step of 0, or too many digits.
    pub fn floor_to(self, step: Cost) -> Option<Cost> {
        let units = match self.scale().checked_sub(step.scale()) {
            Some(finer) => (self.0 >> SCALE_BITS) / 10u128.pow(finer),
            None => self.to_units(step.scale())?,
        };
        Cost::from_units(units - units.checked_rem(step.0 >> SCALE_BITS)?, step.scale())
    }

    /// By how many percent of `bound` this falls short of it.
    pub fn percent_below(self, bound: Cost) -> f64 {
        let short =
            bound.checked_sub(self).map_or_else(|| bound.to_f64() - self.to_f64(), Cost::to_f64);
        if short > 0.0 { 100.0 * short / bound.to_f64() } else { 0.0 }
    }

    /// A nearby double, for ratios and drawings.
    pub fn to_f64(self) -> f64 {
        (self.0 >> SCALE_BITS) as f64 / 10f64.powi(self.scale() as i32)
    }
}

impl From<u64> for Cost {
    fn from(whole: u64) -> Cost {
        Cost(u128::from(whole) << SCALE_BITS)
    }
}

/// Takes the shortest decimal that reads back as the double: 0.1 is exactly 0.1.
impl TryFrom<f64> for Cost {
    type Error = CostError;

    fn try_from(value: f64) -> Result<Cost, CostError> {
        format!("{value:e}").parse()
    }
}

/// Reads `12`, `12.50`, `.5`, `+3` and `1.E-07`.
impl FromStr for Cost {
    type Err = CostError;

    fn from_str(text: &str) -> Result<Cost, CostError> {
        if let Ok(whole) = text.parse::<u64>() {
            return Ok(whole.into());
        }
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let magnitude = parse_magnitude(unsigned)?;
        if text.starts_with('-') && magnitude != Cost::ZERO {
            return Err(CostError::Negative);
        }
        Ok(magnitude)
    }
}

fn parse_magnitude(text: &str) -> Result<Cost, CostError> {
    if text.eq_ignore_ascii_case("inf") || text.eq_ignore_ascii_case("infinity") {
        return Err(CostError::Infinite);
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let power = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none()
        || power.is_empty()
        || !digits().chain(power.bytes()).all(|byte| byte.is_ascii_digit())
    {
        return Err(CostError::NotANumber);
    }
    let length = whole.len() + fraction.len();
    let zeros = digits().rev().take_while(|&byte| byte == b'0').count();
    if zeros == length {
        return Ok(Cost::ZERO);
    }
    let exact = || {
        let units = digits().take(length - zeros).try_fold(0u128, |units, byte| {
            units.checked_mul(10)?.checked_add(u128::from(byte - b'0'))
        })?;
        let shift = i64::from(exponent.parse::<i32>().ok()?) + zeros as i64 - fraction.len() as i64;
        let places = u32::try_from(shift.abs()).ok()?;
        if shift < 0 {
            Cost::from_units(units, places)
        } else {
            Cost::from_units(units.checked_mul(10u128.checked_pow(places)?)?, 0)
        }
    };
    exact().ok_or(CostError::TooManyDigits)
}

/// Prints plain digits, with no exponent and no trailing zero.
impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = self.0 >> SCALE_BITS;
        if self.scale() == 0 {
            return fmt::Display::fmt(&units, f);
        }
        let (one, places) = (10u128.pow(self.scale()), self.scale() as usize);
        f.pad_integral(true, "", &format!("{}.{:0places$}", units / one, units % one))
    }
}

impl fmt::Debug for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Cost {
    #[inline]
    fn cmp(&self, other: &Cost) -> Ordering {
        if self.scale() == other.scale() {
            return self.0.cmp(&other.0);
        }
        // Only the side that is scaled up can overflow, and then it is the larger.
        let scale = self.scale().max(other.scale());
        let units = |cost: &Cost| cost.to_units(scale).unwrap_or(u128::MAX);
        units(self).cmp(&units(other))
    }
}

impl PartialOrd for Cost {
    #[inline]
    fn partial_cmp(&self, other: &Cost) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Cost {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Cost, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(|error| serde::de::Error::custom(format_args!("{text:?} {error}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(text: &str) -> Cost {
        text.parse().unwrap()
    }

    #[test]
    fn spellings_print_in_one_form() {
        for (text, printed) in [
            ("1.50", "1.5"),
            ("007", "7"),
            (".5", "0.5"),
            ("5.", "5"),
            ("-0.0", "0"),
            ("1.E-07", "0.0000001"),
            ("1200e-2", "12"),
            ("1.5e+3", "1500"),
            ("0e999999999999", "0"),
            ("0.30000000000000004", "0.30000000000000004"),
        ] {
            assert_eq!(cost(text).to_string(), printed);
        }
    }

    #[test]
    fn faults_are_named() {
        for text in ["", ".", "e5", "1e", "NaN", "1,5", "1.2.3", "--1", "0x10"] {
            assert_eq!(text.parse::<Cost>(), Err(CostError::NotANumber), "{text}");
        }
        for text in ["1e36", "1e-37", "1e99999999999", "0.1234567890123456789012345678901234567"] {
            assert_eq!(text.parse::<Cost>(), Err(CostError::TooManyDigits), "{text}");
        }
        assert_eq!("-1".parse::<Cost>(), Err(CostError::Negative));
        assert_eq!(Cost::try_from(f64::INFINITY), Err(CostError::Infinite));
    }

    #[test]
    fn arithmetic_and_order_are_exact() {
        assert_eq!(cost("0.1").checked_add(cost("0.2")), Some(cost("0.3")));
        assert_eq!(cost("1").checked_sub(cost("0.25")), Some(cost("0.75")));
        assert_eq!(cost("1e35").checked_add(cost("1e-35")), None);
        assert!(cost("1e35") > cost("1e-35") && cost("0.3") < cost("0.30000000000000004"));
        assert_eq!(cost("12.5").less_percent(cost("10")), Some(cost("11.25")));
        assert_eq!(cost("12.5").plus_percent(cost("0.4")), Some(cost("12.55")));
        assert_eq!(cost("1").less_percent(cost("101")), None);
        assert_eq!(cost("7.49").floor_to(cost("2.5")), Some(cost("5")));
        assert_eq!(cost("7").floor_to(cost("0.03")), Some(cost("6.99")));
        assert_eq!(Cost::try_from(0.1), Ok(cost("0.1")));
    }
}
