//! Keeps built networks in the user's cache folder. Whatever goes wrong with it only costs a rebuild.

use crate::failure::Failure;
use crate::languages::{LanguageArgs, Source};
use clap::Args;
use rustc_hash::FxBuildHasher;
use semorph_core::morphology::{Analyzer, Language, LoadError};
use std::hash::BuildHasher;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::{fs, thread};

const EXTENSION: &str = "network";
/// Each edit of a user's lexicon makes a new file, so the oldest are removed.
const MAX_FILES: usize = 12;
/// Words that lie wholly in one of these blocks of Unicode need none of the other built-in languages.
const BLOCKS: [(&str, RangeInclusive<char>); 2] = [("he", '\u{590}'..='\u{5ff}'), ("ar", '\u{600}'..='\u{6ff}')];

#[derive(Args)]
pub struct LoadArgs {
    /// The language's code, such as he or ar [default: detected]
    #[arg(long, value_name = "CODE")]
    pub lang: Option<String>,
    #[command(flatten)]
    languages: LanguageArgs,
    /// Where to keep built networks [default: semorph in the user's cache folder]
    #[arg(long, value_name = "DIR", env = "SEMORPH_CACHE_DIR")]
    cache_dir: Option<PathBuf>,
    /// Build the networks from their sources, and keep nothing
    #[arg(long)]
    no_cache: bool,
}

impl LoadArgs {
    /// An analyzer of the languages that these words can belong to; of all, if there are no words.
    /// It lives until the process ends, which saves taking it apart.
    pub fn analyzer(&self, words: &[String]) -> Result<&'static Analyzer, Failure> {
        let mut sources = self.languages.sources_of(self.lang.as_slice())?;
        if let Some(code) = language_of(words).filter(|_| self.lang.is_none()) {
            // A fault in a user's file is reported whether or not these words need it.
            sources.retain(|source| source.code == code || source.is_custom);
        }
        let folder =
            self.cache_dir.clone().or_else(|| Some(dirs::cache_dir()?.join("semorph"))).filter(|_| !self.no_cache);
        let load = |source: &Source| load(source, folder.as_deref());
        let loaded: Vec<_> = thread::scope(|scope| {
            let others: Vec<_> = sources.iter().skip(1).map(|source| scope.spawn(move || load(source))).collect();
            let first = sources.first().map(load);
            first
                .into_iter()
                .chain(
                    others
                        .into_iter()
                        .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
                )
                .collect()
        });
        let faults: Vec<_> =
            loaded.iter().filter_map(|language| language.as_ref().err()).flat_map(LoadError::faults).cloned().collect();
        if !faults.is_empty() {
            return Err(Failure::Faults(faults));
        }
        Ok(Box::leak(Box::new(Analyzer::new(loaded.into_iter().flatten().collect()))))
    }
}

fn language_of(words: &[String]) -> Option<&'static str> {
    let letters = || words.iter().flat_map(|word| word.chars()).filter(|c| !c.is_whitespace());
    letters().next()?;
    BLOCKS.iter().find(|(_, block)| letters().all(|letter| block.contains(&letter))).map(|&(code, _)| code)
}

fn load(source: &Source, folder: Option<&Path>) -> Result<Language, LoadError> {
    let Some(folder) = folder else { return Language::build(&source.texts) };
    let path = folder.join(file_name(source));
    if let Some(language) = fs::read(&path).ok().and_then(|bytes| Language::from_bytes(&source.texts, &bytes)) {
        return Ok(language);
    }
    let language = Language::build(&source.texts)?;
    let _ = store(folder, &path, &language);
    Ok(language)
}

/// The name only keeps languages apart. Whether a file is current is checked by `from_bytes`.
fn file_name(source: &Source) -> String {
    let version = env!("CARGO_PKG_VERSION");
    if source.is_custom {
        format!("custom-{version}-{:016x}.{EXTENSION}", FxBuildHasher.hash_one(&source.texts))
    } else {
        format!("{}-{version}.{EXTENSION}", source.code)
    }
}

fn store(folder: &Path, path: &Path, language: &Language) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    // With the same extension, one that a killed process leaves behind is removed in its turn.
    let mut file = tempfile::Builder::new().suffix(&format!(".{EXTENSION}")).tempfile_in(folder)?;
    file.write_all(&language.to_bytes())?;
    file.persist(path)?;
    let ours = fs::read_dir(folder)?.flatten().filter(|entry| entry.path().extension() == Some(EXTENSION.as_ref()));
    let mut files: Vec<_> =
        ours.filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path()))).collect();
    files.sort();
    files.iter().rev().skip(MAX_FILES).try_for_each(|(_, old)| fs::remove_file(old))
}
