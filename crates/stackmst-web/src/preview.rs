//! A look at the network's file, for the lists of the form and the rows on the screen.

use stackmst_job::{Error, Group, Job, Options};

use crate::protocol::{Choices, Failure, Owner, Preview, Row, Setup};
use crate::{choices, guess};

const SHOWN_ROWS: usize = 8;
/// Owners and guesses come from this many rows.
const SEEN_ROWS: usize = 100_000;
/// A column with more words than this is not one of owners, and a list of them would be of no use.
const MOST_OWNERS: usize = 200;

/// The first rows of the network's file, and the rows at these `lines`.
pub fn preview(setup: &Setup, lines: &[usize]) -> Result<Preview, Failure> {
    let mut options = Options::default();
    for choice in choices::pairs(&setup.choices) {
        // The solve says what is wrong with a choice. The user needs the lists to mend it.
        _ = choices::set(&mut options, choice, &setup.files);
    }
    let source = setup.network.source();
    let most_rows = lines.iter().copied().fold(SEEN_ROWS, usize::max);
    let seen = stackmst_formats::Preview::of(&source, &options.for_reading()?, most_rows)
        .map_err(|error| Error::of_read(&source, &error))?;

    let columns = [("u", seen.u), ("v", seen.v), ("color", seen.color), ("cost", seen.cost)];
    let columns =
        columns.map(|(role, at)| (format!("{role}-column"), at.map(|at| &seen.columns[at])));
    let taken = columns.into_iter().chain([("sheet".to_owned(), seen.sheet.as_ref())]);
    let detected: Choices = taken
        .filter(|(name, _)| !setup.choices.contains_key(name))
        .filter_map(|(name, value)| Some((name, vec![value?.clone()])))
        .collect();
    let mut guessed = guess::choices(&seen);
    guessed.retain(|name, _| !setup.choices.contains_key(name));
    // A file that reads as it is, such as one whose ends are its geometry, needs no help with that.
    let only_adds =
        |name: &String| Options::find(name).is_some_and(|spec| spec.group == Group::Profit);
    if !guessed.keys().all(only_adds) && Job::new(options).read(&source).is_ok() {
        guessed.retain(|name, _| only_adds(name));
    }

    let rows = seen.rows.into_iter().enumerate();
    let rows = rows.filter(|(place, (line, _))| *place < SHOWN_ROWS || lines.contains(line));
    let owners = seen.owners.into_iter().take(MOST_OWNERS);
    Ok(Preview {
        sheets: seen.sheets,
        sheet: seen.sheet,
        columns: seen.columns,
        rows: rows.map(|(_, (line, cells))| Row { line, cells }).collect(),
        detected,
        guessed,
        owners: owners.map(|(name, ours)| Owner { name, ours }).collect(),
    })
}
