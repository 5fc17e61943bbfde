use super::description::Description;
use super::error::{Fault, LoadError};
use super::lexicon::Header;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The texts that a [`Language`](super::Language) is built from: a language folder, and further lexicons.
#[derive(Clone, Debug, Default, Hash)]
pub struct LanguageSource {
    files: BTreeMap<String, Cow<'static, str>>,
    lexicons: Vec<(String, Cow<'static, str>)>,
}

impl LanguageSource {
    /// Adds a file of the folder by its path there, such as `language.conf` or `words/verbs.tsv`.
    pub fn add_file(&mut self, path: &str, text: impl Into<Cow<'static, str>>) {
        self.files.insert(path.into(), text.into());
    }

    /// Adds a lexicon after the folder's own. Faults call it `name`.
    pub fn add_lexicon(&mut self, name: &str, text: impl Into<Cow<'static, str>>) {
        self.lexicons.push((name.into(), text.into()));
    }

    /// Drops the folder's own lexicons, to try other words alone.
    pub fn remove_words(&mut self) {
        self.files.retain(|path, _| !path.starts_with("words/"));
    }

    /// The language's code, from its `language.conf`.
    pub fn code(&self) -> Result<String, LoadError> {
        Ok(Description::parse(self)?.code)
    }

    /// The code of the language that a lexicon's first line names.
    pub fn code_of_lexicon(name: &str, text: &str) -> Result<String, Fault> {
        Ok(Header::parse(name, text)?.code)
    }

    pub(super) fn file(&self, path: &str) -> Option<&str> {
        self.files.get(path).map(|text| text.trim_start_matches('\u{feff}'))
    }

    pub(super) fn files_in(&self, folder: &str, ending: &str) -> impl Iterator<Item = (&str, &str)> {
        let wanted = move |path: &&String| path.starts_with(folder) && path.ends_with(ending);
        self.files.keys().filter(wanted).filter_map(|path| Some((path.as_str(), self.file(path)?)))
    }

    pub(super) fn lexicons(&self) -> impl Iterator<Item = (&str, &str)> {
        let added = self.lexicons.iter().map(|(name, text)| (name.as_str(), &**text));
        self.files_in("words/", ".tsv").chain(added)
    }
}
