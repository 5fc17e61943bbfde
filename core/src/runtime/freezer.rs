//! Composes the word grammar with the rules along the paths of one lexeme at a time.

use super::cascade::Cascade;
use super::morphotactics::{Label, Lexeme, Morphotactics, Stretch};
use super::network::{Affix, Condition, Glyph, Network, Stem, Tag};
use super::pool::{Dedup, Interner};
use super::rule::Rule;
use super::suffix_graph::{DEAD, Suffix, SuffixGraph};
use crate::automaton::{StateId, Symbol};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Runs from different prefixes have mostly merged after this many symbols of a stem.
const HEAD_LENGTH: usize = 3;
const MAX_SUFFIXES: usize = 200_000;
const MAX_FILLINGS: usize = 256;

type Symbols = SmallVec<[Symbol; 16]>;

/// All that a network is made from, but for the lexicon.
pub(crate) struct Blueprint {
    pub words: Morphotactics,
    pub lemma: Morphotactics,
    pub rules: Arc<[Rule]>,
    pub glyphs: FxHashMap<Symbol, Glyph>,
}

impl Blueprint {
    fn spell(&self, symbols: &[Symbol]) -> Result<SmallVec<[Glyph; 32]>, FreezeError> {
        let glyph = |symbol| self.glyphs.get(symbol).copied().ok_or(FreezeError::Unspelled(*symbol));
        symbols.iter().map(glyph).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FreezeError {
    /// The rules leave a symbol that has no glyph.
    Unspelled(Symbol),
    TooManyPaths,
}

/// A prefix as far as the rules have taken it. It becomes an arc only if a stem can follow.
struct Opening {
    symbols: Vec<Symbol>,
    tags: Vec<Tag>,
    valuation: u32,
    state: u32,
    arc: Option<u32>,
}

/// One run of the rules over a stem.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    state: u32,
    output: Symbols,
    /// The set of `starts` from which it can have come.
    origins: u32,
}

/// A stem of an inflection class, with its holes still open.
struct Template {
    origins: u32,
    labels: Vec<Label>,
    suffixes: u32,
}

#[derive(Default)]
struct Dedups {
    texts: Dedup,
    tags: Dedup,
    entries: Dedup,
    exits: Dedup,
    valuations: Dedup,
    conditions: Dedup,
    prefixes: FxHashMap<Affix, u32>,
    suffixes: FxHashMap<Affix, u32>,
}

pub(crate) struct Freezer {
    blueprint: Arc<Blueprint>,
    network: Network,
    dedup: Dedups,
    rules: Cascade,
    suffix_graph: SuffixGraph,
    openings: Vec<Opening>,
    openings_by_state: BTreeMap<StateId, Vec<u32>>,
    /// Sets of openings that leave the rules in one state.
    starts: Interner<u32>,
    origins: Interner<u32>,
    known_origins: FxHashMap<(StateId, Vec<Condition>), u32>,
    known_templates: FxHashMap<Vec<Symbol>, Arc<[Template]>>,
    known_citations: FxHashMap<Vec<Symbol>, Arc<[Vec<Label>]>>,
    known_heads: FxHashMap<(u32, Symbols), Vec<Run>>,
    known_entries: FxHashMap<u32, u32>,
    known_exits: FxHashMap<u32, u32>,
}

impl Freezer {
    pub fn new(blueprint: Arc<Blueprint>) -> Result<Freezer, FreezeError> {
        let mut freezer = Freezer {
            rules: Cascade::new(blueprint.rules.clone()),
            blueprint,
            network: Network::default(),
            dedup: Dedups::default(),
            suffix_graph: SuffixGraph::default(),
            openings: Vec::new(),
            openings_by_state: BTreeMap::new(),
            starts: Interner::default(),
            origins: Interner::default(),
            known_origins: FxHashMap::default(),
            known_templates: FxHashMap::default(),
            known_citations: FxHashMap::default(),
            known_heads: FxHashMap::default(),
            known_entries: FxHashMap::default(),
            known_exits: FxHashMap::default(),
        };
        for (state, prefix) in freezer.blueprint.words.prefixes().ok_or(FreezeError::TooManyPaths)? {
            freezer.add_openings(state, &prefix);
        }
        Ok(freezer)
    }

    pub fn network(&self) -> &Network {
        &self.network
    }

    pub fn into_network(self) -> Network {
        self.network
    }

    /// Forgets the stems after the first `count`, and keeps what was learned about the grammar.
    pub fn truncate_stems(&mut self, count: u32) {
        self.network.stems.truncate(count as usize);
    }

    /// A measure of the memory that it holds, in remembered items.
    pub fn size(&self) -> usize {
        self.rules.size() + self.network.texts.len() as usize + self.known_heads.len()
    }

    /// The lexeme's citation forms.
    pub fn citations(&mut self, lexeme: &Lexeme) -> Result<Vec<Vec<Glyph>>, FreezeError> {
        let blueprint = self.blueprint.clone();
        let registers = blueprint.lemma.stem_registers(lexeme);
        let paths = match self.known_citations.get(&registers) {
            Some(paths) => paths.clone(),
            None => {
                let paths: Arc<[_]> = blueprint.lemma.whole_paths(&registers).ok_or(FreezeError::TooManyPaths)?.into();
                self.known_citations.insert(registers, paths.clone());
                paths
            }
        };
        let mut citations = Vec::new();
        for labels in paths.iter() {
            for underlying in fill(labels, lexeme)? {
                for output in self.rules.apply(&underlying) {
                    citations.push(blueprint.spell(&output)?.to_vec());
                }
            }
        }
        Ok(citations)
    }

    /// Adds the lexeme's stems, and the states and affixes that they are the first to need.
    pub fn add(&mut self, lexeme: &Lexeme, lemma: u32) -> Result<usize, FreezeError> {
        let mut stems = Vec::new();
        for template in self.templates(lexeme)?.iter() {
            let tags = template.labels.iter().filter_map(Label::tag);
            let tags: SmallVec<[Tag; 16]> = tags.chain(lexeme.tags.iter().copied()).collect();
            let tags = self.dedup.tags.intern(&mut self.network.tags, &tags);
            for underlying in fill(&template.labels, lexeme)? {
                let mut runs = self.run(template.origins, &underlying);
                for run in &mut runs {
                    run.state = self.exit(template.suffixes, run.state)?;
                }
                runs.retain(|run| !self.network.exits[run.state].is_empty());
                for run in self.merge(runs) {
                    let text = self.blueprint.spell(&run.output)?;
                    let text = self.dedup.texts.intern(&mut self.network.texts, &text);
                    stems.push(Stem { lemma, text, tags, entry: self.entry(run.origins)?, exit: run.state });
                }
            }
        }
        if self.rules.overflowed() {
            return Err(FreezeError::TooManyPaths);
        }
        stems.sort_unstable();
        stems.dedup();
        self.network.stems.extend(&stems);
        Ok(stems.len())
    }

    fn add_openings(&mut self, entry: StateId, prefix: &Stretch) {
        let values: Vec<u32> = prefix.registers.iter().map(|value| value.index() as u32).collect();
        let valuation = self.dedup.valuations.intern(&mut self.network.valuations, &values);
        let mut runs = vec![Run { state: self.rules.start(), output: Symbols::new(), origins: 0 }];
        for label in &prefix.labels {
            if let Label::Letter(symbol) = label {
                runs = self.advance(&runs, *symbol);
            }
        }
        for Run { state, output, .. } in runs {
            self.openings_by_state.entry(entry).or_default().push(self.openings.len() as u32);
            let tags = prefix.labels.iter().filter_map(Label::tag).collect();
            self.openings.push(Opening { symbols: output.to_vec(), tags, valuation, state, arc: None });
        }
    }

    fn templates(&mut self, lexeme: &Lexeme) -> Result<Arc<[Template]>, FreezeError> {
        let blueprint = self.blueprint.clone();
        let registers = blueprint.words.stem_registers(lexeme);
        if let Some(templates) = self.known_templates.get(&registers) {
            return Ok(templates.clone());
        }
        let mut found = BTreeMap::new();
        for entry in self.openings_by_state.keys().copied().collect::<Vec<_>>() {
            for (exit, mut stem) in blueprint.words.stems(entry, &registers).ok_or(FreezeError::TooManyPaths)? {
                let suffixes = self.suffix_graph.underlying(&blueprint.words, exit, &stem.registers);
                let origins = self.origins_that_pass(entry, stem.conditions);
                if suffixes != DEAD && !self.origins[origins].is_empty() {
                    stem.labels.retain(|label| *label != Label::Nothing);
                    let all = found.entry((origins, stem.labels)).or_insert(DEAD);
                    *all = self.suffix_graph.unite_underlying(*all, suffixes);
                }
            }
        }
        let template = |((origins, labels), suffixes)| Template { origins, labels, suffixes };
        let templates: Arc<[Template]> = found.into_iter().map(template).collect();
        self.known_templates.insert(registers, templates.clone());
        Ok(templates)
    }

    /// The openings that reach `entry` with registers that pass the conditions.
    fn origins_that_pass(&mut self, entry: StateId, conditions: Vec<Condition>) -> u32 {
        *self.known_origins.entry((entry, conditions)).or_insert_with_key(|(entry, conditions)| {
            let mut by_state: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
            for &id in self.openings_by_state.get(entry).into_iter().flatten() {
                let opening = &self.openings[id as usize];
                if Condition::all_hold(conditions, &self.network.valuations[opening.valuation]) {
                    by_state.entry(opening.state).or_default().push(id);
                }
            }
            self.origins.intern_set(by_state.values().map(|openings| self.starts.intern(openings)).collect())
        })
    }

    fn run(&mut self, origins: u32, stem: &[Symbol]) -> Vec<Run> {
        let (head, tail) = stem.split_at(stem.len().min(HEAD_LENGTH));
        let runs = self.head(origins, head);
        tail.iter().fold(runs, |runs, &symbol| self.advance(&runs, symbol))
    }

    fn head(&mut self, origins: u32, head: &[Symbol]) -> Vec<Run> {
        let key = (origins, Symbols::from_slice(head));
        if let Some(runs) = self.known_heads.get(&key) {
            return runs.clone();
        }
        let runs = match head.split_last() {
            Some((&last, shorter)) => {
                let runs = self.head(origins, shorter);
                self.advance(&runs, last)
            }
            None => {
                let starts = self.origins[origins].to_vec();
                let run = |start| Run {
                    state: self.openings[self.starts[start][0] as usize].state,
                    output: Symbols::new(),
                    origins: self.origins.intern(&[start]),
                };
                starts.into_iter().map(run).collect()
            }
        };
        self.known_heads.insert(key, runs.clone());
        runs
    }

    fn advance(&mut self, runs: &[Run], symbol: Symbol) -> Vec<Run> {
        let mut next = Vec::new();
        for run in runs {
            for step in self.rules.step(run.state, symbol) {
                let mut output = run.output.clone();
                output.extend_from_slice(self.rules.output(step.output));
                next.push(Run { state: step.target, output, origins: run.origins });
            }
        }
        self.merge(next)
    }

    /// Makes one run of those that differ only in their origins.
    fn merge(&mut self, mut runs: Vec<Run>) -> Vec<Run> {
        let alike = |a: &Run, b: &Run| a.state == b.state && a.output == b.output;
        self.rules.settle(&mut runs);
        for group in runs.chunk_by_mut(alike).filter(|group| group.len() > 1) {
            let starts = group.iter().flat_map(|run| &self.origins[run.origins]).copied().collect();
            group[0].origins = self.origins.intern_set(starts);
        }
        runs.dedup_by(|later, first| alike(first, later));
        runs
    }

    fn entry(&mut self, origins: u32) -> Result<u32, FreezeError> {
        if let Some(&entry) = self.known_entries.get(&origins) {
            return Ok(entry);
        }
        let Freezer { network, dedup, .. } = self;
        let mut arcs = Vec::new();
        for &id in self.origins[origins].iter().flat_map(|&start| &self.starts[start]) {
            let opening = &mut self.openings[id as usize];
            if opening.arc.is_none() {
                let text = dedup.texts.intern(&mut network.texts, &self.blueprint.spell(&opening.symbols)?);
                let tags = dedup.tags.intern(&mut network.tags, &opening.tags);
                let prefix = Affix { text, tags, registers: opening.valuation };
                opening.arc = Some(intern_affix(&mut dedup.prefixes, &mut network.prefixes, prefix));
            }
            arcs.extend(opening.arc);
        }
        arcs.sort_unstable();
        arcs.dedup();
        let entry = dedup.entries.intern(&mut network.entries, &arcs);
        self.known_entries.insert(origins, entry);
        Ok(entry)
    }

    fn exit(&mut self, suffixes: u32, state: u32) -> Result<u32, FreezeError> {
        let node = self.suffix_graph.surface(&mut self.rules, suffixes, state);
        if let Some(&exit) = self.known_exits.get(&node) {
            return Ok(exit);
        }
        let Freezer { network, dedup, blueprint, .. } = self;
        let (mut arcs, mut failure) = (Vec::new(), FreezeError::TooManyPaths);
        let complete = self.suffix_graph.for_each_suffix(&self.rules, node, &mut Suffix::default(), &mut |suffix| {
            let Ok(text) = blueprint.spell(&suffix.symbols).inspect_err(|error| failure = *error) else {
                return false;
            };
            let suffix = Affix {
                text: dedup.texts.intern(&mut network.texts, &text),
                tags: dedup.tags.intern(&mut network.tags, &suffix.tags),
                registers: dedup.conditions.intern(&mut network.conditions, &suffix.conditions),
            };
            arcs.push(intern_affix(&mut dedup.suffixes, &mut network.suffixes, suffix));
            arcs.len() <= MAX_SUFFIXES
        });
        if !complete {
            return Err(failure);
        }
        arcs.sort_unstable();
        arcs.dedup();
        let exit = dedup.exits.intern(&mut network.exits, &arcs);
        self.known_exits.insert(node, exit);
        Ok(exit)
    }
}

fn intern_affix(ids: &mut FxHashMap<Affix, u32>, affixes: &mut Vec<Affix>, affix: Affix) -> u32 {
    *ids.entry(affix).or_insert_with(|| {
        affixes.push(affix);
        affixes.len() as u32 - 1
    })
}

/// The underlying strings of a path, for each way to fill its holes.
fn fill(labels: &[Label], lexeme: &Lexeme) -> Result<SmallVec<[Symbols; 1]>, FreezeError> {
    let mut strings: SmallVec<[Symbols; 1]> = SmallVec::from_buf([Symbols::new()]);
    for label in labels {
        match *label {
            Label::Letter(symbol) => strings.iter_mut().for_each(|string| string.push(symbol)),
            Label::Hole(hole) => {
                let fillers = lexeme.fillers.iter().filter(|(name, _)| *name == hole);
                let longer = |(_, filler): &(Symbol, SmallVec<[Symbol; 12]>)| {
                    let filler = filler.clone();
                    strings.iter().map(move |string| string.iter().chain(&filler).copied().collect())
                };
                strings = fillers.flat_map(longer).collect();
                if strings.len() > MAX_FILLINGS {
                    return Err(FreezeError::TooManyPaths);
                }
            }
            Label::Nothing | Label::Tag(_) => {}
        }
    }
    Ok(strings)
}
