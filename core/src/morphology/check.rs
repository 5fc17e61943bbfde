//! Everything that `semorph check` holds a language to.

use super::compiled::compile_grammar;
use super::error::{Fault, LoadError};
use super::language::Language;
use super::options::{AnalyzeOptions, GenerateRequest, Guess, Spelling};
use super::paradigm_tests::{self, analyzes_back};
use super::source::LanguageSource;
use super::worker::Worker;

impl Language {
    /// Builds the language, and runs the examples of its grammar, its model paradigms, and the round
    /// trip of each lemma's first form. The error has every fault of them all.
    pub fn check(source: &LanguageSource) -> Result<Language, LoadError> {
        Language::check_and_warn(source, &mut |_| {})
    }

    /// The same as [`check`](Self::check), and hands each of the grammar's warnings to `warn`.
    pub fn check_and_warn(source: &LanguageSource, warn: &mut dyn FnMut(Fault)) -> Result<Language, LoadError> {
        let (language, mut faults) = Language::build_from_good_lines(source)?;
        let grammar = compile_grammar(source, &language.description)?;
        grammar.warnings().into_iter().map(Fault::from).for_each(warn);
        faults.extend(grammar.check_examples().into_iter().map(Fault::from));
        faults.extend(paradigm_tests::run(&language));
        faults.extend(language.check_round_trips());
        LoadError::if_any(faults).map(|()| language)
    }

    fn check_round_trips(&self) -> Vec<Fault> {
        let options = AnalyzeOptions { guess: Guess::Never, spelling: Spelling::Exact, ..AnalyzeOptions::default() };
        let mut worker = Worker::new(std::slice::from_ref(self), options);
        let request = GenerateRequest::default();
        let paradigms = self.paradigms(&request).into_iter().flatten();
        let fault = |(lemma, (line, forms)): (&super::lemma::Lemma, (usize, Vec<_>))| {
            let message = analyzes_back(&mut worker, forms.first()?).err()?;
            let (file, _) = self.source.lexicons().nth(lemma.file as usize)?;
            Some(Fault::new(file, line, 1, message))
        };
        self.tables.lemmas.iter().zip(paradigms).filter_map(fault).collect()
    }
}
