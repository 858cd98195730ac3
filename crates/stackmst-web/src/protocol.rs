//! What passes between the page and the solver. `page/protocol.d.ts` has the same types.
//!
//! Amounts travel as text, since JavaScript's numbers would round them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The values of each option that is set, by its key in a configuration.
pub type Choices = BTreeMap<String, Vec<String>>;

/// A file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NamedBytes {
    /// Its name, without a folder.
    pub name: String,
    /// Its content.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// A what-if. Its `edge` is the link's number in the file.
#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[expect(missing_docs, reason = "the variants say what their fields are")]
pub enum Change {
    /// The competitor asks this `amount`.
    Cost { edge: u32, amount: String },
    /// We ask exactly this `amount`, whatever the link's rules were.
    Price { edge: u32, amount: String },
    /// We do not have the link.
    Withdraw { edge: u32 },
}

/// All that decides a game.
#[derive(Clone, Debug, Deserialize)]
pub struct Setup {
    /// The links.
    pub network: NamedBytes,
    /// The files that the choices name.
    pub files: Vec<NamedBytes>,
    /// The options.
    pub choices: Choices,
    /// The what-ifs, in the order in which they were made.
    pub changes: Vec<Change>,
}

impl Setup {
    /// A network alone.
    pub fn of(network: NamedBytes) -> Setup {
        Setup { network, files: Vec::new(), choices: Choices::new(), changes: Vec::new() }
    }
}

/// An option, as a form needs it.
#[derive(Clone, Debug, Serialize)]
pub struct Control {
    /// Its key in a configuration.
    pub name: &'static str,
    /// What it takes.
    pub kind: &'static str,
    /// Its name in an analyst's words.
    pub label: &'static str,
    /// What it does.
    pub help: &'static str,
    /// What it is for.
    pub group: String,
    /// The words that it takes, if it takes only some.
    pub words: &'static [&'static str],
}

/// A note, or what an error says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Remark {
    /// The command's words.
    pub text: String,
    /// The line of the network's file that it is about.
    pub line: Option<usize>,
}

/// Why a call has no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Failure {
    /// `input`, `rejected`, `unbounded` or `memory`.
    pub kind: &'static str,
    /// What is wrong, and where.
    #[serde(flatten)]
    pub remark: Remark,
}

/// A row of the network's file.
#[derive(Clone, Debug, Serialize)]
pub struct Row {
    /// Its number, as errors give it.
    pub line: usize,
    /// One for each column.
    pub cells: Vec<String>,
}

/// A word in the column of owners.
#[derive(Clone, Debug, Serialize)]
pub struct Owner {
    /// As it is written there.
    pub name: String,
    /// Whether its links are blue, if that is known.
    pub ours: Option<bool>,
}

/// A look at the network's file, which works where reading would fail.
#[derive(Clone, Debug, Serialize)]
pub struct Preview {
    /// The sheets of a workbook.
    pub sheets: Vec<String>,
    /// The one that is shown.
    pub sheet: Option<String>,
    /// The names in the header.
    pub columns: Vec<String>,
    /// The first rows, and those that were asked for.
    pub rows: Vec<Row>,
    /// What the reader takes where nothing is chosen.
    pub detected: Choices,
    /// What it would not take by itself, and probably should.
    pub guessed: Choices,
    /// The owners, in order of first mention.
    pub owners: Vec<Owner>,
}

/// How good some prices are.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    /// `Profit` or `Revenue`.
    pub objective: &'static str,
    /// A sign or a word.
    pub currency: Option<String>,
    /// What they earn.
    pub profit: String,
    /// No prices earn more.
    pub bound: String,
    /// How far they are below the bound.
    pub gap_percent: f64,
    /// While they are explained: the what-ifs that are done, and all of them.
    pub questions: Option<(usize, usize)>,
}

/// What a solve tells before it ends.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum News {
    /// Where it stands.
    Progress(Standing),
    /// Its best solution so far.
    Checkpoint {
        /// What that earns.
        profit: String,
        /// The solution, for [`present`](crate::present).
        answer: String,
    },
}

/// An edge, and what became of it.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Link {
    /// Its number in the file.
    pub edge: usize,
    /// Its number in the outputs, which is lower if an earlier link is switched off.
    pub shown_as: usize,
    /// Its ends, its owner and its id or number.
    pub name: String,
    /// Whether it is blue.
    pub ours: bool,
    /// The competitor's price, or ours if the link is on offer.
    pub amount: Option<String>,
    /// Whether it is ours, and bought.
    pub sold: bool,
}

/// A file to save.
#[derive(Clone, Debug, Serialize)]
pub struct Download {
    /// `workbook`, `published`, `report`, `solution` or `proof`.
    pub kind: &'static str,
    /// Its name and content.
    #[serde(flatten)]
    pub file: NamedBytes,
}

/// The result of a solve.
#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    /// How good its prices are.
    #[serde(flatten)]
    pub standing: Standing,
    /// Why they are not proven to be the best, such as `time-limit`.
    pub stopped: Option<String>,
    /// The solution, for [`Offer::Answer`].
    pub answer: String,
    /// Every edge that is not switched off.
    pub links: Vec<Link>,
    /// What was assumed or left out.
    pub notes: Vec<Remark>,
    /// The outputs.
    pub downloads: Vec<Download>,
}

/// Prices to check.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub enum Offer {
    /// An [`Outcome::answer`].
    Answer(String),
    /// A solution file or a price list.
    File(NamedBytes),
}

/// What a check has shown.
#[derive(Clone, Debug, Serialize)]
pub struct Verdict {
    /// In a sentence.
    pub heading: String,
    /// The command's lines.
    pub facts: Vec<(String, String)>,
    /// What was assumed or left out.
    pub notes: Vec<Remark>,
}
