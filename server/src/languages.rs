//! Gathers the sources of the languages: the built-in ones, users' folders and users' lexicons.

use crate::failure::Failure;
use crate::input::read_file;
use clap::Args;
use semorph_core::morphology::LanguageSource;
use std::fs;
use std::path::{Path, PathBuf};

const DESCRIPTION_FILE: &str = "language.conf";
const SOURCE_EXTENSIONS: [&str; 3] = ["conf", "xfst", "tsv"];
/// Deeper than any language folder goes; it ends a loop of links.
const MAX_DEPTH: usize = 8;

#[derive(Args, Clone, Debug, Default)]
pub struct LanguageArgs {
    /// Add the words of a lexicon file; may be repeated
    #[arg(long = "lexicon", value_name = "FILE", env = "SEMORPH_LEXICON", value_delimiter = ',')]
    pub lexicons: Vec<PathBuf>,
    /// Use a language folder, in place of the built-in language with its code; may be repeated
    #[arg(long = "language", value_name = "DIR", env = "SEMORPH_LANGUAGE", value_delimiter = ',')]
    pub folders: Vec<PathBuf>,
}

pub struct Source {
    pub code: String,
    pub texts: LanguageSource,
    /// Whether the user has supplied or added to it.
    pub is_custom: bool,
}

impl LanguageArgs {
    /// The languages that `--lang` names; all, if it names none.
    pub fn sources_of(&self, codes: &[String]) -> Result<Vec<Source>, Failure> {
        let mut sources = self.sources()?;
        if let Some(code) = codes.iter().find(|&code| sources.iter().all(|source| source.code != *code)) {
            return Err(Failure::WrongCall(format!("--lang: {}", unknown_language(&sources, code))));
        }
        sources.retain(|source| codes.is_empty() || codes.contains(&source.code));
        Ok(sources)
    }

    pub fn sources(&self) -> Result<Vec<Source>, Failure> {
        let mut sources = Vec::new();
        for texts in semorph_lexicons::sources() {
            sources.push(Source { code: texts.code()?, texts, is_custom: false });
        }
        for folder in &self.folders {
            let texts = read_folder(folder)?;
            let source = Source { code: texts.code()?, texts, is_custom: true };
            match sources.iter_mut().find(|known| known.code == source.code) {
                Some(known) => *known = source,
                None => sources.push(source),
            }
        }
        for path in &self.lexicons {
            let (name, text) = (path.display().to_string(), read_file(path)?);
            let position = language_of_lexicon(&sources, &name, &text)?;
            sources[position].texts.add_lexicon(&name, text);
            sources[position].is_custom = true;
        }
        Ok(sources)
    }
}

/// The position among the sources of the language that a lexicon's first line names.
pub fn language_of_lexicon(sources: &[Source], name: &str, text: &str) -> Result<usize, Failure> {
    let code = LanguageSource::code_of_lexicon(name, text)?;
    let position = sources.iter().position(|source| source.code == code);
    position.ok_or_else(|| Failure::about(format_args!("{name}:1:1"), unknown_language(sources, &code)))
}

fn unknown_language(sources: &[Source], code: &str) -> String {
    let codes: Vec<&str> = sources.iter().map(|source| source.code.as_str()).collect();
    format!("unknown language `{code}`; expected one of: {}", codes.join(", "))
}

pub fn is_language_folder(folder: &Path) -> bool {
    folder.join(DESCRIPTION_FILE).is_file()
}

pub fn read_folder(folder: &Path) -> Result<LanguageSource, Failure> {
    if !is_language_folder(folder) {
        return Err(Failure::about(
            folder.display(),
            format_args!("not a language folder: it has no {DESCRIPTION_FILE}"),
        ));
    }
    let mut source = LanguageSource::default();
    add_files(folder, "", &mut source)?;
    Ok(source)
}

fn add_files(folder: &Path, prefix: &str, source: &mut LanguageSource) -> Result<(), Failure> {
    let unreadable = |error| Failure::about(folder.display(), error);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if name.starts_with('.') {
            continue;
        }
        if path.is_dir() && prefix.matches('/').count() < MAX_DEPTH {
            add_files(&path, &format!("{prefix}{name}/"), source)?;
        } else if SOURCE_EXTENSIONS.iter().any(|wanted| path.extension() == Some(wanted.as_ref())) {
            source.add_file(&format!("{prefix}{name}"), read_file(&path)?);
        }
    }
    Ok(())
}
