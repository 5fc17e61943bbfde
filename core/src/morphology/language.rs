use super::builder::build;
use super::compiled::{Compiled, compile_grammar};
use super::description::Description;
use super::error::{Fault, LoadError};
use super::guess::{Guesser, RomanizedGuesser};
use super::lemma::{Lemma, Tables};
use super::roots::Root;
use super::search::Tries;
use super::source::LanguageSource;
use super::spelling::MAX_COST;
use super::tags::TagSum;
use super::text::Headword;
use super::workshop::Workshop;
use crate::runtime::{Index, Trie};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A workshop that has remembered this many items is dropped after use, so guessing takes bounded memory.
const WORKSHOP_BUDGET: usize = 400_000;

/// One language's network, ready to answer. It never changes, and threads can share it.
pub struct Language {
    pub(super) source: LanguageSource,
    pub(super) description: Description,
    pub(super) tables: Tables,
    /// By the ids of the network's tag lists.
    pub(super) sums: Vec<TagSum>,
    /// By the ids of the lemmas.
    pub(super) headwords: Vec<Headword>,
    // The rest is made on first use, so that one word from the command line need not wait for all of it.
    compiled: OnceLock<Option<Arc<Compiled>>>,
    variant_index: OnceLock<Index>,
    tries: OnceLock<Tries>,
    citations: OnceLock<Trie>,
    families: OnceLock<FxHashMap<Root, Vec<u32>>>,
    guesser: OnceLock<Guesser>,
    romanized_guesser: OnceLock<RomanizedGuesser>,
    workshops: Mutex<Vec<Workshop>>,
}

/// How large a language's lexicon and network are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NetworkSize {
    /// Listed and derived.
    pub lemmas: usize,
    /// Distinct roots.
    pub roots: usize,
    /// Distinct patterns of lemmas.
    pub patterns: usize,
    /// The network's states.
    pub states: usize,
    /// The network's arcs; each reads a whole prefix, stem or suffix.
    pub arcs: usize,
    /// The grammar's registers.
    pub registers: usize,
    /// The memory of the network and its main index.
    pub bytes: usize,
}

impl Language {
    /// Compiles the grammar and composes it with the lexicons. One bad line fails the whole.
    pub fn build(source: &LanguageSource) -> Result<Language, LoadError> {
        let (language, faults) = Language::build_from_good_lines(source)?;
        LoadError::if_any(faults).map(|()| language)
    }

    /// As [`build`](Language::build), but leaves out the bad lexicon lines and returns their faults.
    pub fn build_from_good_lines(source: &LanguageSource) -> Result<(Language, Vec<Fault>), LoadError> {
        let mut description = Description::parse(source)?;
        let compiled = Arc::new(Compiled::new(&compile_grammar(source, &description)?, &description)?);
        let (tables, faults) = build(source, &mut description, compiled.clone())?;
        Ok((Language::assemble(source, description, tables, OnceLock::from(Some(compiled))), faults))
    }

    pub(super) fn assemble(
        source: &LanguageSource,
        description: Description,
        tables: Tables,
        compiled: OnceLock<Option<Arc<Compiled>>>,
    ) -> Language {
        let mut spelling = Vec::new();
        let headword = |lemma: &Lemma| {
            spelling.clear();
            description.spellings.plain.print(&[&lemma.citation], &mut spelling);
            Headword::new(&spelling)
        };
        Language {
            source: source.clone(),
            headwords: tables.lemmas.iter().map(headword).collect(),
            sums: tables.network.tags.iter().map(|tags| description.tags.sum(tags)).collect(),
            description,
            tables,
            compiled,
            variant_index: OnceLock::new(),
            tries: OnceLock::new(),
            citations: OnceLock::new(),
            families: OnceLock::new(),
            guesser: OnceLock::new(),
            romanized_guesser: OnceLock::new(),
            workshops: Mutex::default(),
        }
    }

    /// Makes the indexes that are otherwise made on first use, so that no request has to wait for them.
    pub fn warm_up(&self) {
        let first_half = || {
            self.variant_index();
            self.guesser();
        };
        std::thread::scope(|scope| {
            let second_thread = std::thread::Builder::new().spawn_scoped(scope, first_half);
            self.tries();
            self.citations();
            self.families();
            self.romanized_guesser();
            if second_thread.is_err() {
                first_half();
            }
        });
    }

    /// Its code, such as `he`.
    pub fn code(&self) -> &str {
        &self.description.code
    }

    /// Its English name.
    pub fn name(&self) -> &str {
        &self.description.name
    }

    /// Each feature's name and values.
    pub fn features(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.description.features.iter()
    }

    /// Each named pattern's name and traditional form.
    pub fn named_patterns(&self) -> impl Iterator<Item = (&str, &str)> {
        self.description.patterns.iter().map(|pattern| (pattern.names[0].as_str(), pattern.printed.as_str()))
    }

    /// The size of its lexicon and network.
    pub fn size(&self) -> NetworkSize {
        let Tables { network, index, lemmas, patterns, register_count, .. } = &self.tables;
        NetworkSize {
            lemmas: lemmas.len(),
            roots: self.families().len(),
            patterns: patterns.len(),
            states: network.state_count(),
            arcs: network.arc_count(),
            registers: *register_count,
            bytes: network.bytes() + index.bytes(),
        }
    }

    /// Counts the word forms that the network accepts, each with its clitics and features.
    pub fn count_forms(&self) -> u64 {
        self.tables.network.path_count()
    }

    #[inline]
    pub(super) fn lemma(&self, id: u32) -> &Lemma {
        &self.tables.lemmas[id as usize]
    }

    #[inline]
    pub(super) fn variant_index(&self) -> &Index {
        let spellings = &self.description.spellings;
        self.variant_index.get_or_init(|| {
            Index::new(&self.tables.network, |glyphs, found| spellings.unpointed(glyphs, MAX_COST, found))
        })
    }

    pub(super) fn tries(&self) -> &Tries {
        self.tries.get_or_init(|| Tries::new(&self.tables.network))
    }

    pub(super) fn citations(&self) -> &Trie {
        self.citations.get_or_init(|| Trie::new(self.tables.lemmas.len(), |id| &self.lemma(id).citation))
    }

    /// The lemmas of each root.
    pub(super) fn families(&self) -> &FxHashMap<Root, Vec<u32>> {
        self.families.get_or_init(|| {
            let mut families: FxHashMap<Root, Vec<u32>> = FxHashMap::default();
            for (id, lemma) in (0..).zip(&self.tables.lemmas).filter(|(_, lemma)| !lemma.root.is_empty()) {
                families.entry(lemma.root.clone()).or_default().push(id);
            }
            families
        })
    }

    pub(super) fn guesser(&self) -> &Guesser {
        self.guesser.get_or_init(|| Guesser::new(self))
    }

    pub(super) fn romanized_guesser(&self) -> &RomanizedGuesser {
        self.romanized_guesser.get_or_init(|| RomanizedGuesser::new(self))
    }

    /// Lends a workshop for unlisted lemmas. The grammar compiled when the tables were built, so there is one.
    pub(super) fn with_workshop<T>(&self, work: impl FnOnce(&mut Workshop) -> T) -> Option<T> {
        let compile = || Compiled::new(&compile_grammar(&self.source, &self.description)?, &self.description);
        let compiled = self.compiled.get_or_init(|| compile().ok().map(Arc::new)).as_ref()?;
        let idle = || self.workshops.lock().unwrap_or_else(PoisonError::into_inner);
        let lent = idle().pop();
        let mut workshop = lent.or_else(|| Workshop::new(compiled.clone()).ok())?;
        let result = work(&mut workshop);
        if workshop.freezer.size() < WORKSHOP_BUDGET {
            idle().push(workshop);
        }
        Some(result)
    }
}

impl std::fmt::Debug for Language {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Language").field("code", &self.code()).finish_non_exhaustive()
    }
}
