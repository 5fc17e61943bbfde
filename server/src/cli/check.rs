//! `semorph check`

use super::print;
use crate::failure::Failure;
use crate::input::read_file;
use crate::languages::{LanguageArgs, is_language_folder, language_of_lexicon, read_folder};
use clap::Args;
use semorph_core::grammar::Grammar;
use semorph_core::morphology::{Fault, Language, LanguageSource};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct CheckArgs {
    /// A lexicon, a grammar or a language folder
    #[arg(required = true, value_name = "FILE|DIR")]
    paths: Vec<PathBuf>,
    /// Check lexicons against this language folder, in place of the built-in language with its code
    #[arg(long = "language", value_name = "DIR")]
    folders: Vec<PathBuf>,
}

pub fn run(args: CheckArgs) -> Result<(), Failure> {
    let languages = LanguageArgs { folders: args.folders, ..LanguageArgs::default() };
    let mut faults = Vec::new();
    for path in &args.paths {
        match check(path, &languages) {
            Ok(summary) => print(&format!("{}: {summary}\n", path.display()))?,
            Err(Failure::Faults(found)) => faults.extend(found),
            Err(failure) => {
                Failure::Faults(faults).report();
                return Err(failure);
            }
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(Failure::Faults(faults)) }
}

fn check(path: &Path, languages: &LanguageArgs) -> Result<String, Failure> {
    if path.is_dir() {
        return check_folder(path);
    }
    let text = read_file(path)?;
    if is_grammar(path, &text) { check_grammar(path) } else { check_lexicon(path, text, languages) }
}

/// A lexicon that lacks its first line should hear of that, and not of a grammar's syntax.
fn is_grammar(path: &Path, text: &str) -> bool {
    let has_statement =
        || text.lines().any(|line| matches!(line.split_whitespace().next(), Some("define" | "regex" | "source")));
    LanguageSource::code_of_lexicon("", text).is_err() && (path.extension() == Some("xfst".as_ref()) || has_statement())
}

fn check_folder(folder: &Path) -> Result<String, Failure> {
    let language = Language::check_and_warn(&read_folder(folder)?, &mut |warning| warn(folder, warning))
        .map_err(|error| located(folder, error.faults().to_vec()))?;
    let size = language.size();
    Ok(format!(
        "{} is sound: {} lemmas, {} roots, {} patterns; {} states, {} arcs, {} registers; {} forms",
        language.name(),
        size.lemmas,
        size.roots,
        size.patterns,
        size.states,
        size.arcs,
        size.registers,
        language.count_forms()
    ))
}

/// Loads it just as `--lexicon` would.
fn check_lexicon(path: &Path, text: String, languages: &LanguageArgs) -> Result<String, Failure> {
    let name = path.display().to_string();
    let mut sources = languages.sources()?;
    let mut source = sources.swap_remove(language_of_lexicon(&sources, &name, &text)?).texts;
    source.add_lexicon(&name, text);
    Ok(format!("a sound lexicon of {}", Language::build(&source)?.name()))
}

fn check_grammar(path: &Path) -> Result<String, Failure> {
    // In a language folder, the paths in a grammar start at the folder.
    let folder =
        path.ancestors().skip(1).find(|folder| is_language_folder(folder)).or(path.parent()).unwrap_or(Path::new(""));
    let name = path.strip_prefix(folder).unwrap_or(path).to_string_lossy();
    let errors = match Grammar::compile(&name, &|file| read_file(&folder.join(file)).ok()) {
        Ok(grammar) => {
            grammar.warnings().into_iter().for_each(|warning| warn(folder, warning.into()));
            grammar.check_examples()
        }
        Err(error) => vec![error],
    };
    if errors.is_empty() {
        Ok("a sound grammar".into())
    } else {
        Err(located(folder, errors.into_iter().map(Fault::from).collect()))
    }
}

/// Shows it as a fault is shown, but leaves the exit status alone.
fn warn(folder: &Path, warning: Fault) {
    located(folder, vec![warning]).report();
}

/// Names the files as the user's shell and editor would.
fn located(folder: &Path, mut faults: Vec<Fault>) -> Failure {
    for fault in &mut faults {
        fault.file = folder.join(&fault.file).display().to_string();
    }
    Failure::Faults(faults)
}
