use super::alphabet::Input;
use super::error::{LoadError, RequestError};
use super::language::Language;
use super::options::{AnalyzeOptions, GenerateRequest, Script};
use super::reading::Reading;
use super::source::LanguageSource;
use super::worker::Worker;

/// Analyzes and generates words of several languages. It never changes, and threads can share it.
#[derive(Debug)]
pub struct Analyzer {
    languages: Vec<Language>,
}

impl Analyzer {
    /// An analyzer that tries the languages in this order.
    pub fn new(languages: Vec<Language>) -> Analyzer {
        Analyzer { languages }
    }

    /// Builds the languages, each on a thread of its own.
    pub fn build(sources: &[LanguageSource]) -> Result<Analyzer, LoadError> {
        Analyzer::build_each(sources, |_| {})
    }

    /// As [`build`](Analyzer::build), and [warms up](Language::warm_up) each language as soon as it is built.
    pub fn build_warm(sources: &[LanguageSource]) -> Result<Analyzer, LoadError> {
        Analyzer::build_each(sources, Language::warm_up)
    }

    fn build_each(sources: &[LanguageSource], then: fn(&Language)) -> Result<Analyzer, LoadError> {
        let built: Vec<_> = std::thread::scope(|scope| {
            let threads: Vec<_> =
                sources.iter().map(|source| scope.spawn(move || Language::build(source).inspect(then))).collect();
            threads
                .into_iter()
                .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        let errors = built.iter().filter_map(|language| language.as_ref().err());
        LoadError::if_any(errors.flat_map(LoadError::faults).cloned().collect())?;
        Ok(Analyzer::new(built.into_iter().flatten().collect()))
    }

    /// Its languages.
    pub fn languages(&self) -> &[Language] {
        &self.languages
    }

    /// A word's readings with the default options, the likeliest first.
    pub fn analyze(&self, word: &str) -> Vec<Reading<'_>> {
        let mut worker = Worker::new(&self.languages, AnalyzeOptions::default());
        worker.analyze(word);
        worker.into_readings()
    }

    /// A worker for one thread, which analyzes many words with these options.
    pub fn worker(&self, options: &AnalyzeOptions) -> Result<Worker<'_>, RequestError> {
        Ok(Worker::new(self.chosen(options.lang.as_deref())?, options.clone()))
    }

    /// The forms that the request describes, in paradigm order.
    pub fn generate(&self, request: &GenerateRequest) -> Result<Vec<Reading<'_>>, RequestError> {
        super::generate::generate(self.chosen(request.lang.as_deref())?, request)
    }

    fn chosen(&self, code: Option<&str>) -> Result<&[Language], RequestError> {
        let Some(code) = code else { return Ok(&self.languages) };
        let language = self.languages.iter().find(|language| language.code() == code);
        language
            .map(std::slice::from_ref)
            .ok_or_else(|| RequestError::unknown("lang", code, self.languages.iter().map(Language::code)))
    }
}

/// Cleans a word, and tells which of the languages it can belong to, and its script.
#[inline]
pub(super) fn recognize<'a>(
    languages: &'a [Language],
    word: &str,
    script: Option<Script>,
    input: &mut Input,
) -> (&'a [Language], Script) {
    let mut first =
        |read: &dyn Fn(&Language, &mut Input) -> bool| languages.iter().find(|language| read(language, input));
    let language = match script {
        Some(Script::Latin) => None,
        Some(Script::Buckwalter) => first(&|language, input| {
            let alphabet = &language.description.alphabet;
            alphabet.untransliterate(word).is_some_and(|native| alphabet.read(&native, input))
        }),
        Some(Script::Native) | None => first(&|language, input| language.description.alphabet.read_clean(word, input))
            .or_else(|| first(&|language, input| language.description.alphabet.read(word, input))),
    };
    match (language, script) {
        (Some(language), _) => (std::slice::from_ref(language), script.unwrap_or(Script::Native)),
        (None, None | Some(Script::Latin)) if input.read_latin(word) => (languages, Script::Latin),
        (None, _) => (&[], Script::Native),
    }
}
