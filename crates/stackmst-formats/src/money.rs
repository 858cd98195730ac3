//! Currencies and periods, so that pounds a year are never taken from euros a month.

use crate::error::{Result, invalid, quote};
use crate::field::unit;

/// The spellings of currencies, each with the codes that it may stand for.
const SPELLINGS: &[(&str, &str)] = &[
    ("€", "EUR"),
    ("Euro", "EUR"),
    ("euro", "EUR"),
    ("eur", "EUR"),
    ("usd", "USD"),
    ("£", "GBP EGP"),
    ("$", "USD CAD AUD NZD HKD SGD MXN BRL ARS CLP COP TWD"),
    ("¥", "JPY CNY"),
    ("￥", "JPY CNY"),
    ("円", "JPY"),
    ("元", "CNY TWD"),
    ("₹", "INR"),
    ("₩", "KRW"),
    ("₽", "RUB"),
    ("₺", "TRY"),
    ("₪", "ILS"),
    ("₦", "NGN"),
    ("₱", "PHP"),
    ("₴", "UAH"),
    ("฿", "THB"),
    ("₫", "VND"),
    ("R$", "BRL"),
    ("US$", "USD"),
    ("C$", "CAD"),
    ("CA$", "CAD"),
    ("A$", "AUD"),
    ("AU$", "AUD"),
    ("NZ$", "NZD"),
    ("HK$", "HKD"),
    ("S$", "SGD"),
    ("MX$", "MXN"),
    ("NT$", "TWD"),
    ("kr", "NOK SEK DKK ISK"),
    ("Kr", "NOK SEK DKK ISK"),
    ("zł", "PLN"),
    ("Kč", "CZK"),
    ("Ft", "HUF"),
    ("lei", "RON"),
    ("лв", "BGN"),
    ("руб", "RUB"),
    ("грн", "UAH"),
    ("Fr", "CHF"),
    ("TL", "TRY"),
    ("Rs", "INR PKR LKR NPR"),
    ("Rp", "IDR"),
    ("RM", "MYR"),
    ("R", "ZAR"),
    ("KSh", "KES"),
    ("Ksh", "KES"),
    ("S/", "PEN"),
];
/// The codes that no spelling above stands for.
const OTHER_CODES: &str = "AED SAR QAR KWD MAD DZD TND GHS TZS UGX RWF ETB XOF XAF BDT KZT RSD UYU";
/// Each period, and the words for it in English, German, French and Spanish.
const PERIODS: &[(&str, &str)] = &[
    ("hour", "hour hourly hr stunde heure hora"),
    ("day", "day daily tag jour día dia"),
    ("week", "week weekly wk woche semaine semana"),
    ("month", "month monthly mo mth pcm mrc monat monatlich mois mensuel mes mensual"),
    ("quarter", "quarter quarterly qtr quartal trimestre"),
    ("year", "year yearly yr annum annual annually pa jahr jährlich an annuel año anual"),
];
/// The same for multiples of a currency.
const MULTIPLES: &[(&str, &str)] = &[
    ("thousands", "k 000 000s thousand thousands tsd"),
    ("millions", "m mn mio million millions"),
    ("cents", "cent cents ct pence"),
];

/// The codes that a spelling may stand for; `None` if it is no currency.
fn codes(spelling: &str) -> Option<&str> {
    let spelling = spelling.strip_suffix('.').unwrap_or(spelling);
    let known = SPELLINGS.iter().find(|(known, _)| *known == spelling).map(|(_, codes)| *codes);
    known.or_else(|| {
        let lists = SPELLINGS.iter().map(|(_, codes)| *codes).chain([OTHER_CODES]);
        lists.flat_map(|codes| codes.split(' ')).find(|code| *code == spelling)
    })
}

/// Whether two spellings may be of one currency, as `$` and `USD` may.
pub(crate) fn same_currency(a: &str, b: &str) -> bool {
    let [ours, theirs] = [a, b].map(|spelling| codes(spelling).unwrap_or(spelling));
    ours.split(' ').any(|code| theirs.contains(code))
}

/// The currency before or after an amount, and the amount. A dash beside a currency is the zero of
/// a spreadsheet's accounting format.
pub(crate) fn split_currency(text: &str) -> Option<(&str, &str)> {
    let of_amount = |c: char| c.is_ascii_digit() || matches!(c, '-' | '–' | '+');
    let (before, after) = (text.find(of_amount)?, text.rfind(of_amount)?);
    let after = after + text[after..].chars().next()?.len_utf8();
    // A point after letters ends the abbreviation; after a sign it starts a fraction.
    let before = before
        - usize::from(
            text[..before]
                .strip_suffix(['.', ','])
                .is_some_and(|sign| !sign.ends_with(char::is_alphabetic)),
        );
    let (currency, amount) = match before {
        0 => (&text[after..], &text[..after]),
        _ => text.split_at(before),
    };
    let (currency, amount) = (currency.trim(), amount.trim());
    codes(currency)?;
    Some((currency, if matches!(amount, "-" | "–") { "0" } else { amount }))
}

/// The currency in a unit such as `£/month` or `EUR per year`: a sign, or a code of three capitals.
pub(crate) fn currency_in(unit: &str) -> Option<&str> {
    let words = || unit.split(|c: char| !c.is_alphanumeric());
    let signs =
        SPELLINGS.iter().map(|(sign, _)| *sign).filter(|sign| !sign.ends_with(char::is_alphabetic));
    let sign = signs.filter(|sign| unit.contains(sign)).max_by_key(|sign| sign.len());
    let is_code = |word: &&str| word.len() == 3 && word.bytes().all(|c| c.is_ascii_uppercase());
    let known = || {
        words()
            .map(|word| without_multiple(word).1)
            .find(|word| word.len() > 1 && codes(word).is_some())
    };
    sign.or_else(known).or_else(|| words().next().filter(is_code))
}

/// Splits `kEUR` into `k` and `EUR`.
fn without_multiple(word: &str) -> (&str, &str) {
    let split = word.split_at_checked(1).filter(|(multiple, code)| {
        "kKM".contains(multiple) && code.len() == 3 && codes(code).is_some()
    });
    split.unwrap_or(("", word))
}

/// A fact about amounts, and the words for where it was seen.
#[derive(Clone, Debug)]
struct Seen {
    fact: String,
    witness: String,
}

/// What amounts are counted in, as far as their cells and the names of their columns say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Denomination {
    currency: Option<Seen>,
    period: Option<Seen>,
    multiple: Option<Seen>,
}

impl Denomination {
    /// That of cells which carry this currency.
    pub(crate) fn of_cells(currency: Option<&str>) -> Denomination {
        let seen = |sign: &str| Seen { fact: sign.into(), witness: format!("amounts in {sign}") };
        Denomination { currency: currency.map(seen), ..Denomination::default() }
    }

    /// That of a column such as `Our cost (£/year)`.
    pub(crate) fn of_column(name: &str) -> Denomination {
        let Some(unit) = unit(name) else { return Denomination::default() };
        let seen = |fact: &str| Seen { fact: fact.into(), witness: quote(name) };
        let among = |table: &[(&'static str, &str)], text: &str| {
            let words = || {
                text.split(|c: char| !c.is_alphanumeric())
                    .flat_map(|word| <[&str; 2]>::from(without_multiple(word)))
            };
            let has = |known: &str| words().any(|word| word.to_lowercase() == known);
            table.iter().find(|(_, known)| known.split(' ').any(has)).map(|(fact, _)| *fact)
        };
        let currency = currency_in(unit).filter(|spelling| codes(spelling).is_some());
        // What follows "per" is no multiple: the m of €/m is a metre or a month.
        let counted = unit.split('/').next().and_then(|text| text.split(" per ").next());
        let multiple = among(MULTIPLES, counted.unwrap_or(unit)).or(currency.map(|_| "ones"));
        Denomination {
            currency: currency.map(seen),
            period: among(PERIODS, &unit.replace('.', "")).map(seen),
            multiple: multiple.map(seen),
        }
    }

    /// Adds what `other` knows. Fails if amounts of the two cannot be compared.
    pub(crate) fn agree(&mut self, other: &Denomination) -> Result<()> {
        let kinds = [
            (&mut self.currency, &other.currency, "currency"),
            (&mut self.period, &other.period, "period"),
            (&mut self.multiple, &other.multiple, "unit"),
        ];
        for (ours, theirs, kind) in kinds {
            let Some(theirs) = theirs else { continue };
            let ours = ours.get_or_insert_with(|| theirs.clone());
            if !same_currency(&ours.fact, &theirs.fact) {
                let (first, second) = (&ours.witness, &theirs.witness);
                return Err(invalid!(
                    "{first} and {second} differ in their {kind}; convert one of them"
                ));
            }
        }
        Ok(())
    }
}
