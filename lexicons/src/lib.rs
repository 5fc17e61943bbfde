//! The Hebrew and Arabic grammars and lexicons of semorph, embedded. The lexicons are model-written.
//!
//! ```
//! let analyzer = semorph_lexicons::analyzer()?;
//! let best = &analyzer.analyze("וכשהתרגזתי")[0];
//! assert_eq!(best.lemma().to_string(), "התרגז");
//! assert_eq!(best.root().map(|root| root.to_string()).as_deref(), Some("רגז"));
//! assert_eq!(best.features().get("Tense"), Some("Past"));
//! # Ok::<(), semorph_lexicons::LoadError>(())
//! ```
//!
//! For a text, give the tokens of [`Analyzer::tokenize`] to a [`Worker`]. For your own words, add them to one of
//! [`sources`] with [`LanguageSource::add_lexicon`], and call [`Analyzer::build`].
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
