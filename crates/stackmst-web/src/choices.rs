//! The options that the page has, and its choices as a job's options or a configuration file.

use stackmst_job::{Error, Kind, OPTIONS, Options, Source, Spec, Task};

use crate::protocol::{Choices, Control, Failure, NamedBytes};

/// These mean nothing in a page, or have a button of their own.
const WITHOUT_CONTROL: [&str; 5] = ["config", "json", "quiet", "threads", "td"];

fn specs() -> impl Iterator<Item = &'static Spec> {
    OPTIONS.iter().filter(|spec| {
        spec.tasks.contains(&Task::Report)
            && spec.kind != Kind::Output
            && !WITHOUT_CONTROL.contains(&spec.name)
    })
}

/// The options of a report, which are those of a solve and some more.
pub fn controls() -> Vec<Control> {
    let control = |spec: &Spec| Control {
        name: spec.name,
        kind: spec.kind.name(),
        label: spec.label,
        help: spec.help,
        group: format!("{:?}", spec.group),
        words: if let Kind::Choice(words) = spec.kind { words } else { &[] },
    };
    specs().map(control).collect()
}

/// The choices in a `--config` file. Those of other tasks are left out, as the command does.
pub fn read_config(file: &NamedBytes) -> Result<Choices, Failure> {
    let mut options = Options::default();
    options.attach("config", file.source())?;
    let values = |spec: &Spec| match spec.kind {
        // A page knows no folders.
        Kind::Input => options.text(spec.name).map(file_name).into_iter().collect(),
        _ => options.texts(spec.name).to_vec(),
    };
    let all = specs().map(|spec| (spec.name.to_owned(), values(spec)));
    Ok(all.filter(|(_, values): &(_, Vec<_>)| !values.is_empty()).collect())
}

fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).take(1).collect()
}

/// A `--config` file with these choices.
pub fn write_config(choices: &Choices) -> Result<String, Failure> {
    let mut options = Options::default();
    pairs(choices).try_for_each(|(name, value)| options.set(name, value))?;
    Ok(options.to_config())
}

pub(crate) fn pairs(choices: &Choices) -> impl Iterator<Item = (&str, &str)> {
    choices.iter().flat_map(|(name, values)| values.iter().map(move |value| (&**name, &**value)))
}

/// Sets an option. One that names a file gets it from `files`.
pub(crate) fn set(
    options: &mut Options,
    (name, value): (&str, &str),
    files: &[NamedBytes],
) -> Result<(), Error> {
    let Some(spec) = Options::find(name).filter(|spec| spec.kind.is_file()) else {
        return options.set(name, value);
    };
    let missing =
        || Error::input(format_args!("{value} is needed for \"{}\": drop it here", spec.label));
    let file = files.iter().find(|file| file.name == value).ok_or_else(missing)?;
    options.attach(name, file.source())
}

impl NamedBytes {
    pub(crate) fn source(&self) -> Source {
        Source::bytes(&self.name, self.bytes.clone())
    }
}
