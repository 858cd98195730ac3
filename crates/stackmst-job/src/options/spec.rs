//! What is declared of an option.

use stackmst::parse_bytes;
use stackmst_formats::ReadOptions;

use super::quantity::{amount, amounts, count, duration, margin, percentage, rise, switch};

/// What a job is to do. Each is a subcommand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Find the best prices.
    Solve,
    /// Say why they are so, and what would change them.
    Explain,
    /// Replay the follower on any prices.
    Verify,
    /// Show the sizes.
    Inspect,
    /// Find or check a tree decomposition.
    Decompose,
    /// Write the game in another format.
    Convert,
    /// Draw the network and its prices.
    Report,
}

impl Task {
    /// The name of its subcommand.
    pub fn name(self) -> &'static str {
        match self {
            Task::Solve => "solve",
            Task::Explain => "explain",
            Task::Verify => "verify",
            Task::Inspect => "inspect",
            Task::Decompose => "decompose",
            Task::Convert => "convert",
            Task::Report => "report",
        }
    }
}

/// What an option is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// What is written, and where.
    Output,
    /// The leader's own columns.
    Profit,
    /// Which prices are allowed.
    Rules,
    /// Which links can be built.
    Budget,
    /// Who buys.
    Customers,
    /// What is asked of a competitor's cut.
    WhatIf,
    /// Limits and methods.
    Solving,
    /// How a price list is read and judged.
    PriceLists,
    /// The words of a report.
    Report,
    /// Tree decompositions.
    Decomposition,
    /// What the readers would otherwise detect.
    Reading,
    /// Where the vertices are.
    Places,
    /// The competitor of a network that has none.
    Uncolored,
}

impl Group {
    /// Every group, in the order of the help.
    pub const ALL: &[Group] = &[
        Group::Output,
        Group::Profit,
        Group::Rules,
        Group::Budget,
        Group::Customers,
        Group::WhatIf,
        Group::Solving,
        Group::PriceLists,
        Group::Report,
        Group::Decomposition,
        Group::Reading,
        Group::Places,
        Group::Uncolored,
    ];

    /// Its heading.
    pub fn title(self) -> &'static str {
        match self {
            Group::Output => "Output",
            Group::Profit => "Your own columns",
            Group::Rules => "Price rules",
            Group::Budget => "Which links to build",
            Group::Customers => "Several customers",
            Group::WhatIf => "What if",
            Group::Solving => "Solving",
            Group::PriceLists => "Price lists",
            Group::Report => "The report",
            Group::Decomposition => "Decomposing",
            Group::Reading => "Reading (detected unless given)",
            Group::Places => "Sites and maps",
            Group::Uncolored => "Networks without colours",
        }
    }
}

/// What an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `true` or `false`.
    Switch,
    /// Any text.
    Text,
    /// Any text, any number of times.
    Texts,
    /// The name of a column or an attribute.
    Column,
    /// Such a name, any number of times.
    Columns,
    /// An exact decimal that is not negative.
    Amount,
    /// Amounts with commas between them.
    Amounts,
    /// From 0 to 100, with or without its sign.
    Percent,
    /// A percentage that may be above 100.
    Rise,
    /// An amount, or a percentage with its sign.
    Margin,
    /// A whole number.
    Count,
    /// Seconds, or a time with a unit.
    Duration,
    /// Bytes, with a unit.
    Size,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A file that is read.
    Input,
    /// A file that is written.
    Output,
}

impl Kind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Switch => "switch",
            Kind::Text => "text",
            Kind::Texts => "texts",
            Kind::Column => "column",
            Kind::Columns => "columns",
            Kind::Amount => "amount",
            Kind::Amounts => "amounts",
            Kind::Percent => "percent",
            Kind::Rise => "rise",
            Kind::Margin => "margin",
            Kind::Count => "count",
            Kind::Duration => "duration",
            Kind::Size => "size",
            Kind::Choice(_) => "choice",
            Kind::Input => "input",
            Kind::Output => "output",
        }
    }

    /// Whether a further value adds to the earlier ones.
    pub fn repeats(self) -> bool {
        matches!(self, Kind::Texts | Kind::Columns)
    }

    /// Whether it names a file.
    pub fn is_file(self) -> bool {
        matches!(self, Kind::Input | Kind::Output)
    }
}

/// One option. Its flag, its key in a configuration and its keyword all follow from this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spec {
    /// The flag without its dashes, such as `time-limit`.
    pub name: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// What the help calls its value, such as `SECONDS`.
    pub value: &'static str,
    /// What it does, in a sentence without a full stop.
    pub help: &'static str,
    /// Its name in an analyst's words, for a form.
    pub label: &'static str,
    /// What it is for.
    pub group: Group,
    /// The tasks that it applies to.
    pub tasks: &'static [Task],
    /// Other names for it.
    pub aliases: &'static [&'static str],
    /// Other words for its choices, each with the choice.
    pub synonyms: &'static [(&'static str, &'static str)],
    /// Whether it belongs on a first screen.
    pub is_common: bool,
    /// Whether it says how to read a network, and so cannot change one that has been read.
    pub is_reading: bool,
}

impl Spec {
    /// The value in its usual spelling, or what is wrong with it.
    pub fn parse(&self, text: &str) -> Result<String, String> {
        match self.kind {
            Kind::Switch => return switch(text).map(|on| on.to_string()),
            Kind::Choice(choices) => return self.choose(choices, text).map(str::to_owned),
            Kind::Amount => _ = amount(text)?,
            Kind::Amounts => _ = amounts(text)?,
            Kind::Percent => _ = percentage::<f64>(text)?,
            Kind::Rise => _ = rise(text)?,
            Kind::Margin => _ = margin(text)?,
            Kind::Count => _ = count(text)?,
            Kind::Duration => _ = duration(text)?,
            Kind::Size => _ = parse_bytes(text).map_err(|error| error.to_string())?,
            Kind::Text if self.is_reading => {
                let set = ReadOptions::default().set(self.name, text);
                set.map_err(|error| error.to_string().rsplit("\": ").take(1).collect::<String>())?;
            }
            _ => {}
        }
        Ok(text.to_owned())
    }

    fn choose(&self, choices: &[&'static str], text: &str) -> Result<&'static str, String> {
        let words = choices.iter().map(|&choice| (choice, choice));
        let mut words = words.chain(self.synonyms.iter().copied());
        let found = words.find(|(word, _)| word.eq_ignore_ascii_case(text));
        found.map(|(_, choice)| choice).ok_or_else(|| format!("give one of {}", choices.join(", ")))
    }
}
