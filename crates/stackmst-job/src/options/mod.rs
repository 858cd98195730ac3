//! The values that options have been given.

mod config;
pub(crate) mod quantity;
mod spec;
mod table;

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use stackmst_formats::{ReadOptions, Source};

use crate::error::{Error, Result};
use crate::input::load;
pub use spec::{Group, Kind, Spec, Task};
pub use table::OPTIONS;

#[derive(Clone, Debug)]
struct Value {
    spec: &'static Spec,
    /// In their usual spelling. A file has its name here.
    texts: Vec<String>,
    source: Option<Source>,
    /// It comes from a configuration, and so gives way to any other value.
    is_configured: bool,
}

/// Values for the options of [`OPTIONS`], set by name. Every value has been checked.
#[derive(Clone, Debug, Default)]
pub struct Options(BTreeMap<&'static str, Value>);

impl Options {
    /// The option of this name or alias, which may have `_` for `-`.
    pub fn find(name: &str) -> Option<&'static Spec> {
        let name = name.replace('_', "-");
        OPTIONS.iter().find(|spec| spec.name == name || spec.aliases.contains(&name.as_str()))
    }

    /// Gives an option the value that its flag would give it. A switch takes `true` or `false`, and
    /// an option that [repeats](Kind::repeats) adds to its list.
    ///
    /// `config` is read at once. Whatever the order, its values give way to those that are set.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let spec = require(name).map_err(Error::input)?;
        if spec.kind.is_file() {
            return self.attach(name, Source::file(text));
        }
        let parsed = spec.parse(text);
        let text = parsed
            .map_err(|cause| Error::input(format_args!("--{} {text:?}: {cause}", spec.name)))?;
        match self.0.get_mut(spec.name) {
            Some(value) if spec.kind.repeats() && !value.is_configured => value.texts.push(text),
            _ => self.insert(Value { spec, texts: vec![text], source: None, is_configured: false }),
        }
        Ok(())
    }

    /// Gives an option that names a file its path, its bytes or its columns.
    pub fn attach(&mut self, name: &str, source: Source) -> Result<()> {
        let spec = require(name).map_err(Error::input)?;
        if !spec.kind.is_file() {
            return Err(Error::input(format_args!("--{} takes no file", spec.name)));
        }
        if spec.name == "config" {
            self.configure(&source)?;
        }
        let texts = vec![source.name().to_string_lossy().into_owned()];
        self.insert(Value { spec, texts, source: Some(source), is_configured: false });
        Ok(())
    }

    fn insert(&mut self, value: Value) {
        self.0.insert(value.spec.name, value);
    }

    /// Takes the values of a configuration. A path in it starts from its folder.
    fn configure(&mut self, source: &Source) -> Result<()> {
        let bytes = load(source)?;
        let text = stackmst_formats::decode_utf8(&bytes)
            .map_err(|error| Error::of_read(source, &error))?;
        let entries = config::parse(&text, require).map_err(|config::Fault { line, cause }| {
            Error::input(format_args!("line {line}: {cause}")).about(source).on_line(line)
        })?;
        let folder = source.path().and_then(Path::parent).unwrap_or(Path::new(""));
        for (spec, texts) in entries {
            let source = spec.kind.is_file().then(|| match texts[0].as_str() {
                "-" => Source::file("-"),
                path => Source::file(folder.join(path)),
            });
            if self.0.get(spec.name).is_none_or(|value| value.is_configured) {
                self.insert(Value { spec, texts, source, is_configured: true });
            }
        }
        Ok(())
    }

    /// Takes an option's value away.
    pub fn unset(&mut self, name: &str) {
        Options::find(name).and_then(|spec| self.0.remove(spec.name));
    }

    /// Drops the values that do not apply to `task`, since one configuration serves all tasks.
    pub fn keep_for(&mut self, task: Task) {
        let applies =
            |name| OPTIONS.iter().any(|spec| spec.name == name && spec.tasks.contains(&task));
        self.0.retain(|&name, _| applies(name));
    }

    fn value(&self, name: &str) -> Option<&Value> {
        self.0.get(name).or_else(|| self.0.get(Options::find(name)?.name))
    }

    /// An option's value, or the last of its list.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.texts(name).last().map(String::as_str)
    }

    /// All values of an option.
    pub fn texts(&self, name: &str) -> &[String] {
        self.value(name).map_or(&[], |value| &value.texts)
    }

    /// Whether a switch is on.
    pub fn is_on(&self, name: &str) -> bool {
        self.text(name) == Some("true")
    }

    /// The file of an option.
    pub fn source(&self, name: &str) -> Option<&Source> {
        self.value(name)?.source.as_ref()
    }

    /// The file of an option, if it is on disk.
    pub fn path(&self, name: &str) -> Option<&Path> {
        self.source(name)?.path()
    }

    /// The time of an option.
    pub fn duration(&self, name: &str) -> Option<Duration> {
        quantity::duration(self.text(name)?).ok()
    }

    /// The options of this kind that `task` has been given, with their files.
    pub fn files(&self, task: Task, kind: Kind) -> impl Iterator<Item = (&'static str, &Source)> {
        let specs =
            OPTIONS.iter().filter(move |spec| spec.kind == kind && spec.tasks.contains(&task));
        specs.filter_map(|spec| Some((spec.name, self.0.get(spec.name)?.source.as_ref()?)))
    }

    /// A configuration file that gives the same values.
    pub fn to_config(&self) -> String {
        let values = self.0.values().filter(|value| value.spec.name != "config");
        values.map(|value| config::line(value.spec, &value.texts)).collect()
    }

    /// What the readers take of them.
    pub fn for_reading(&self) -> Result<ReadOptions> {
        let mut reading = ReadOptions::default();
        for Value { spec, texts, source, .. } in self.0.values().filter(|own| own.spec.is_reading) {
            let name = source.as_ref().map(|source| source.name().to_string_lossy().into_owned());
            for text in name.as_ref().map_or(&texts[..], std::slice::from_ref) {
                reading.set(spec.name, text).map_err(Error::input)?;
            }
            source.iter().for_each(|source| reading.supply(source.clone()));
        }
        // A path need not be text.
        [reading.rival, reading.nodes, reading.customers] =
            ["rival", "nodes", "customers"].map(|name| Some(self.source(name)?.name().into()));
        Ok(reading)
    }

    pub(crate) fn is_configured(&self, name: &str) -> bool {
        self.value(name).is_some_and(|value| value.is_configured)
    }

    /// An option's value as `parse` reads it.
    pub(crate) fn parsed<T>(
        &self,
        name: &str,
        parse: impl Fn(&str) -> std::result::Result<T, String>,
    ) -> Result<Option<T>> {
        let parsed = self.text(name).map(parse).transpose();
        parsed.map_err(|cause| Error::input(format_args!("--{name}: {cause}")))
    }
}

fn require(name: &str) -> std::result::Result<&'static Spec, String> {
    Options::find(name).ok_or_else(|| format!("{name:?} is not a flag"))
}
