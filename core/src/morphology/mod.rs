//! Analysis and generation of words, for languages that are described by text files.

mod alphabet;
mod analyzer;
mod builder;
mod check;
mod compiled;
mod description;
mod directives;
mod entry;
#[cfg(test)]
mod equality_tests;
mod error;
mod features;
mod generate;
mod guess;
mod language;
mod lemma;
mod lexicon;
mod matcher;
mod naming;
mod options;
mod paradigm_tests;
mod printer;
mod reading;
mod roots;
mod search;
mod selection;
mod snapshot;
mod source;
mod spelling;
mod tags;
mod text;
mod tokenizer;
mod worker;
mod workshop;

pub use analyzer::Analyzer;
pub use error::{Fault, LoadError, RequestError};
pub use features::Features;
pub use language::{Language, NetworkSize};
pub use options::{AnalyzeOptions, CliticFilter, GenerateRequest, Guess, Script, Spelling};
pub use reading::{Clitic, Reading};
pub use source::LanguageSource;
pub use text::Text;
pub use tokenizer::{Token, TokenKind};
pub use worker::Worker;
