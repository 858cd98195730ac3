//! The colour and the cost of an edge, the same in every format.

use stackmst_graph::Color;

use crate::error::{Result, invalid, quote};
use crate::field::same_word;
use crate::number::{Numbers, Value};
use crate::{DecimalMark, ReadOptions};

/// Reads the colours and costs of one pass over a file.
pub(crate) struct Colors<'a> {
    options: &'a ReadOptions,
    costs: Numbers,
    blue_costs: usize,
}

fn listed(word: &str, words: &[String]) -> bool {
    words.iter().any(|listed| same_word(word, listed.trim()))
}

impl<'a> Colors<'a> {
    pub(crate) fn new(options: &'a ReadOptions, mark: Option<DecimalMark>) -> Result<Colors<'a>> {
        if let Some(both) = options.red.iter().find(|word| listed(word.trim(), &options.blue)) {
            return Err(invalid!("{} is given to both --red and --blue", quote(both)));
        }
        Ok(Colors { options, costs: Numbers::new("cost", mark), blue_costs: 0 })
    }

    /// Whether `word` means blue or red; `None` if it means neither.
    #[inline]
    pub(crate) fn is_blue(&self, word: &str) -> Option<bool> {
        let ReadOptions { red, blue, .. } = self.options;
        if listed(word, blue) {
            Some(true)
        } else if listed(word, red) || red.is_empty() && word.eq_ignore_ascii_case("red") {
            Some(false)
        } else {
            (blue.is_empty() && word.eq_ignore_ascii_case("blue")).then_some(true)
        }
    }

    #[inline]
    pub(crate) fn read(&mut self, word: &str, cost: &Value, line: usize) -> Result<Color> {
        match self.is_blue(word).or_else(|| self.is_blue(word.trim())) {
            Some(true) => {
                self.blue_costs += usize::from(!cost.text.is_empty() && !cost.is_missing());
                Ok(Color::Blue)
            }
            Some(false) if cost.text.is_empty() => Err(invalid!("a red edge has no cost")),
            Some(false) => self.costs.read(cost, line).map(Color::Red),
            None if word.is_empty() => Err(invalid!("the edge has no colour")),
            None => Err(invalid!(
                "the colour {} is neither red nor blue; name your words with --red and --blue",
                quote(word)
            )),
        }
    }

    /// Ends the pass, as [`Numbers::finish`] does.
    pub(crate) fn finish(
        &self,
        separator: Option<u8>,
        notes: &mut Vec<String>,
    ) -> Result<Option<DecimalMark>> {
        let again = self.costs.finish(separator, notes)?;
        match self.blue_costs {
            _ if again.is_some() => {}
            0 => {}
            1 => notes.push("1 blue edge has a cost, which is not used".into()),
            count => notes.push(format!("{count} blue edges have a cost, which is not used")),
        }
        Ok(again)
    }
}
