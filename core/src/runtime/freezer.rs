//! Composes the word grammar with the rules along the paths of one lexeme at a time.

use super::blueprint::{Blueprint, FreezeError};
use super::cascade::{Cascade, MAX_OUTPUTS, Symbols};
use super::heads::{Head, Heads};
use super::morphotactics::{Label, Lexeme};
use super::network::{Affix, Glyph, Network, Stem, Tag};
use super::pool::Dedup;
use super::prefix_sets::PrefixSets;
use super::stage::ANY;
use super::suffix_graph::{DEAD, Suffix, SuffixGraph};
use super::template::{Between, Surroundings, Template, fill};
use crate::automaton::Symbol;
use hashbrown::HashTable;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

const MAX_SUFFIXES: usize = 200_000;

#[derive(Default)]
struct Dedups {
    texts: HashTable<u32>,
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
    heads: Heads,
    around: Surroundings,
    known_templates: FxHashMap<Vec<Symbol>, Arc<[Template]>>,
    known_citations: FxHashMap<Vec<Symbol>, Arc<[Vec<Label>]>>,
    known_entries: FxHashMap<u32, u32>,
    known_exits: FxHashMap<u32, u32>,
    /// The first `lasting_bytes` of the texts hold those of this many affixes.
    lasting_affixes: usize,
    lasting_bytes: usize,
}

impl Freezer {
    pub fn new(blueprint: Arc<Blueprint>) -> Result<Freezer, FreezeError> {
        let mut rules = Cascade::new(blueprint.rules.clone());
        let prefixes = PrefixSets::new(&blueprint.words, &mut rules)?;
        Ok(Freezer {
            blueprint,
            network: Network::default(),
            dedup: Dedups::default(),
            rules,
            heads: Heads::default(),
            around: Surroundings { prefixes, suffixes: SuffixGraph::default() },
            known_templates: FxHashMap::default(),
            known_citations: FxHashMap::default(),
            known_entries: FxHashMap::default(),
            known_exits: FxHashMap::default(),
            lasting_affixes: 0,
            lasting_bytes: 0,
        })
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

    /// Forgets all stems, and their texts too, which would pile up without end. Texts that lie before an affix's stay.
    pub fn clear_stems(&mut self) {
        let Network { stems, prefixes, suffixes, texts, .. } = &mut self.network;
        stems.clear();
        if prefixes.len() + suffixes.len() > self.lasting_affixes {
            (self.lasting_affixes, self.lasting_bytes) = (prefixes.len() + suffixes.len(), texts.bytes());
        }
        texts.truncate(&mut self.dedup.texts, self.lasting_bytes);
    }

    /// A measure of the memory that it holds, in remembered items.
    pub fn size(&self) -> usize {
        self.rules.size() + self.heads.size() + self.around.suffixes.size() + self.dedup.texts.len()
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
        if self.rules.take_overflow() { Err(FreezeError::TooManyPaths) } else { Ok(citations) }
    }

    /// Adds the lexeme's stems, and the states and affixes that they are the first to need.
    pub fn add(&mut self, lexeme: &Lexeme, lemma: u32) -> Result<usize, FreezeError> {
        let (mut stems, mut runs, mut spare) = (Vec::new(), Vec::new(), Vec::new());
        for &Template { stem: (ref labels, ref tags), prefixes, suffixes } in self.templates(lexeme)?.iter() {
            let tags: SmallVec<[Tag; 16]> = tags.iter().chain(&lexeme.tags).copied().collect();
            let tags = self.dedup.tags.intern(&mut self.network.tags, &tags);
            runs.extend(fill(labels, lexeme)?.into_iter().map(|stem| Between { stem, prefixes, suffixes }));
            self.run(&mut runs, &mut spare)?;
            for Between { stem, prefixes, suffixes } in runs.drain(..) {
                let text = self.network.texts.intern(&mut self.dedup.texts, &self.blueprint.spell(&stem)?);
                stems.push(Between { stem: (text, tags), prefixes, suffixes });
            }
        }
        if self.rules.take_overflow() {
            return Err(FreezeError::TooManyPaths);
        }
        self.around.merge(&mut stems);
        let arc = |&Between { stem: (text, tags), prefixes, suffixes }| {
            Ok(Stem { lemma, text, tags, entry: self.entry(prefixes)?, exit: self.exit(suffixes)? })
        };
        let mut arcs = stems.iter().map(arc).collect::<Result<Vec<_>, _>>()?;
        arcs.sort_unstable();
        arcs.dedup();
        self.network.stems.extend(&arcs);
        Ok(arcs.len())
    }

    fn templates(&mut self, lexeme: &Lexeme) -> Result<Arc<[Template]>, FreezeError> {
        let registers = self.blueprint.words.stem_registers(lexeme);
        if let Some(templates) = self.known_templates.get(&registers) {
            return Ok(templates.clone());
        }
        let templates: Arc<[Template]> = self.around.templates(&self.blueprint.words, &registers)?.into();
        self.known_templates.insert(registers, templates.clone());
        Ok(templates)
    }

    /// Takes stems, with the affixes around them, through each stage of the rules.
    fn run(&mut self, runs: &mut Vec<Between<Symbols>>, next: &mut Vec<Between<Symbols>>) -> Result<(), FreezeError> {
        for (number, stage) in (0..).zip(&mut self.rules.stages) {
            for run in runs.drain(..) {
                let first = next.len();
                let (heads, rest) =
                    self.heads.read((number, stage), (run.prefixes, &mut self.around.prefixes), &run.stem);
                for Head { output, state, prefixes } in heads {
                    // `suffixes` holds the state at the stem's end until the rules are free to go on from it.
                    stage.run_between(output, state, rest, ANY, |output, suffixes| {
                        next.push(Between { stem: Symbols::from_slice(output), prefixes, suffixes });
                    });
                }
                for Between { suffixes, .. } in &mut next[first..] {
                    *suffixes = self.around.suffixes.compose(run.suffixes, number, &mut stage.rules, *suffixes);
                }
                if next.len() > MAX_OUTPUTS {
                    return Err(FreezeError::TooManyPaths);
                }
            }
            next.retain(|run| run.suffixes != DEAD);
            self.around.merge(next);
            std::mem::swap(runs, next);
        }
        Ok(())
    }

    fn entry(&mut self, prefixes: u32) -> Result<u32, FreezeError> {
        if let Some(&entry) = self.known_entries.get(&prefixes) {
            return Ok(entry);
        }
        let Freezer { network, dedup, .. } = self;
        let mut arcs = Vec::new();
        for opening in self.around.prefixes.members(prefixes) {
            let prefix = Affix {
                text: network.texts.intern(&mut dedup.texts, &self.blueprint.spell(&opening.symbols)?),
                tags: dedup.tags.intern(&mut network.tags, &opening.tags),
                registers: dedup.valuations.intern(&mut network.valuations, &opening.valuation),
            };
            arcs.push(intern_affix(&mut dedup.prefixes, &mut network.prefixes, prefix));
        }
        arcs.sort_unstable();
        arcs.dedup();
        let entry = dedup.entries.intern(&mut network.entries, &arcs);
        self.known_entries.insert(prefixes, entry);
        Ok(entry)
    }

    fn exit(&mut self, suffixes: u32) -> Result<u32, FreezeError> {
        if let Some(&exit) = self.known_exits.get(&suffixes) {
            return Ok(exit);
        }
        let Freezer { network, dedup, blueprint, .. } = self;
        let (mut arcs, mut failure) = (Vec::new(), FreezeError::TooManyPaths);
        let complete = self.around.suffixes.for_each_suffix(suffixes, &mut Suffix::default(), &mut |suffix| {
            let Ok(text) = blueprint.spell(&suffix.symbols).inspect_err(|error| failure = *error) else {
                return false;
            };
            let suffix = Affix {
                text: network.texts.intern(&mut dedup.texts, &text),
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
        self.known_exits.insert(suffixes, exit);
        Ok(exit)
    }
}

fn intern_affix(ids: &mut FxHashMap<Affix, u32>, affixes: &mut Vec<Affix>, affix: Affix) -> u32 {
    *ids.entry(affix).or_insert_with(|| {
        affixes.push(affix);
        affixes.len() as u32 - 1
    })
}
