//! The flags of a command, which follow from the table of options.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use stackmst_job::{Group, Kind, OPTIONS, Options, Result, Source, Spec, Task};

const NETWORK: &str = "The network: a table, workbook, map or graph; - for standard input";

fn specs(task: Task) -> impl Iterator<Item = &'static Spec> {
    let of_group = |group| OPTIONS.iter().filter(move |spec| spec.group == group);
    Group::ALL.iter().copied().flat_map(of_group).filter(move |spec| spec.tasks.contains(&task))
}

/// The flags of `task` in `group`.
pub(crate) fn names(task: Task, group: Group) -> impl Iterator<Item = &'static str> {
    specs(task).filter(move |spec| spec.group == group).map(|spec| spec.name)
}

/// An argument without a flag that names a file.
pub(crate) fn path(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).help(help).value_hint(ValueHint::FilePath).value_parser(value_parser!(PathBuf))
}

/// Adds `FILE` and every flag of `task`.
pub(crate) fn add(command: Command, task: Task) -> Command {
    // `--quiet` is also a flag of the commands that are no task.
    let flags = specs(task).filter(|spec| spec.name != "quiet").map(|spec| flag(spec, task));
    command.arg(path("FILE", NETWORK).required(true)).args(flags)
}

fn flag(spec: &'static Spec, task: Task) -> Arg {
    let reads_no_list = matches!(task, Task::Inspect | Task::Decompose | Task::Convert);
    let flag = Arg::new(spec.name)
        .long(spec.name)
        .short((spec.name == "output").then_some('o'))
        .aliases(spec.aliases)
        .help(spec.help)
        .help_heading(spec.group.title())
        .hide(reads_no_list && spec.group == Group::PriceLists);
    let flag = match spec.kind {
        Kind::Switch => return flag.action(ArgAction::SetTrue),
        Kind::Input | Kind::Output => {
            flag.value_hint(ValueHint::FilePath).value_parser(value_parser!(PathBuf))
        }
        // A negative number gets its own message, and is not taken for a flag.
        _ => flag.allow_negative_numbers(true).value_parser(Checked(spec)),
    };
    flag.value_name(spec.value).action(if spec.kind.repeats() {
        ArgAction::Append
    } else {
        ArgAction::Set
    })
}

/// Leaves of a command's help what fits one screen: its arguments and its common flags.
pub(crate) fn brief(command: Command, task: Task) -> Command {
    let is_rare = |id: &str| specs(task).any(|spec| spec.name == id && !spec.is_common);
    let name = task.name();
    let more = format!("`stackmst {name} --help` has all flags, by task, and examples.");
    command.after_help(more).mut_args(|flag| {
        let is_hidden = flag.is_hide_set() || is_rare(flag.get_id().as_str());
        flag.hide(is_hidden).help_heading(None)
    })
}

/// Has a value checked as every door does, and tells the help and the shells its choices.
#[derive(Clone)]
struct Checked(&'static Spec);

impl TypedValueParser for Checked {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        text: &OsStr,
    ) -> std::result::Result<String, clap::Error> {
        let spec = self.0;
        StringValueParser::new().try_map(|text| spec.parse(&text)).parse_ref(command, flag, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let Kind::Choice(choices) = self.0.kind else { return None };
        Some(Box::new(choices.iter().map(PossibleValue::new)))
    }
}

/// The options that the flags and their configuration give `task`.
pub(crate) fn options(matches: &ArgMatches, task: Task) -> Result<Options> {
    let mut options = Options::default();
    for Spec { name, kind, .. } in specs(task) {
        match kind {
            Kind::Switch if matches.get_flag(name) => options.set(name, "true")?,
            Kind::Switch => {}
            Kind::Input | Kind::Output => {
                let path = matches.get_one::<PathBuf>(name);
                path.map_or(Ok(()), |path| options.attach(name, Source::file(path)))?;
            }
            _ => {
                let mut texts = matches.get_many::<String>(name).into_iter().flatten();
                texts.try_for_each(|text| options.set(name, text))?;
            }
        }
    }
    options.keep_for(task);
    Ok(options)
}
