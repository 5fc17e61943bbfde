//! The Hebrew and Arabic grammars and lexicons of semorph, embedded. The lexicons are model-written.
#![warn(missing_docs)]

pub use semorph_core::morphology::*;

/// For each language, the path and text of each file.
const FOLDERS: &[&[(&str, &str)]] = include!(concat!(env!("OUT_DIR"), "/folders.rs"));

/// The sources of the built-in languages, to which lexicons can be added before they are built.
pub fn sources() -> Vec<LanguageSource> {
    let source = |files: &&[(&str, &'static str)]| {
        let mut source = LanguageSource::default();
        files.iter().for_each(|&(path, text)| source.add_file(path, text));
        source
    };
    FOLDERS.iter().map(source).collect()
}

/// Builds an analyzer of the built-in languages. Build it once, and share it.
pub fn analyzer() -> Result<Analyzer, LoadError> {
    Analyzer::build(&sources())
}
