//! Reads the lexicons into a network and its table of lemmas.

use super::compiled::Compiled;
use super::description::Description;
use super::entry::{Entry, Recipe, Role, read_root};
use super::error::{Fault, LoadError, unknown};
use super::features::Pos;
use super::lemma::{Kind, Lemma, Pattern, Tables};
use super::lexicon::{Column, Complaint, Line, read_lines};
use super::roots::Root;
use super::source::LanguageSource;
use super::spelling::MAX_USUAL;
use super::workshop::{Derived, Workshop};
use crate::runtime::{Glyph, Index};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use unicode_normalization::UnicodeNormalization;

const DEFAULT_BAND: f32 = 3.0;
/// A derived lemma without a band of its own is taken to be this much rarer than its source.
const DERIVED_BAND_DROP: f32 = 1.3;

/// A lemma whose `also` and `instead` lines may still follow.
struct Open {
    lemma: Lemma,
    /// Each with its line's number.
    entries: Vec<(Entry, usize)>,
    derived: Vec<(Derived, f32)>,
}

struct Builder<'a> {
    description: &'a mut Description,
    workshop: Workshop,
    lemmas: Vec<Lemma>,
    patterns: Vec<Pattern>,
    pattern_ids: FxHashMap<String, u32>,
    kinds: Vec<(Kind, u32)>,
    kind_ids: FxHashMap<Kind, u32>,
    /// The names of the lexicons so far; the last is being read.
    files: Vec<&'a str>,
    open: Option<Open>,
    /// Lemmas to derive once all lines are known: the source, and the band.
    pending: Vec<(u32, Derived, f32)>,
    faults: Vec<Fault>,
}

/// The tables of all good lines, and the faults of the others.
pub(super) fn build<'a>(
    source: &'a LanguageSource,
    description: &'a mut Description,
    compiled: Arc<Compiled>,
) -> Result<(Tables, Vec<Fault>), LoadError> {
    let register_count = compiled.register_count;
    let workshop = Workshop::new(compiled).map_err(|message| Fault::new(&description.grammar, 1, 1, message))?;
    let code = description.code.clone();
    let mut builder = Builder {
        description,
        workshop,
        lemmas: Vec::new(),
        patterns: Vec::new(),
        pattern_ids: FxHashMap::default(),
        kinds: Vec::new(),
        kind_ids: FxHashMap::default(),
        files: Vec::new(),
        open: None,
        pending: Vec::new(),
        faults: Vec::new(),
    };
    for (file, text) in source.lexicons() {
        let earlier = builder.faults.len();
        builder.files.push(file);
        let faults = read_lines(file, text, &code, |number, line| builder.read(number, line));
        builder.close();
        builder.faults.extend(faults);
        builder.faults[earlier..].sort_by_key(|fault| fault.line);
    }
    let derived = builder.derive_all();
    let Builder { description, workshop, mut lemmas, patterns, kinds, faults, .. } = builder;
    let network = workshop.into_network();
    lemmas.shrink_to_fit();
    let index = Index::new(&network, |glyphs, found| description.spellings.unpointed(glyphs, MAX_USUAL, found));
    let gaps = description.tags.all_gaps();
    Ok((Tables { network, index, lemmas, patterns, kinds, derived, gaps, register_count }, faults))
}

impl Builder<'_> {
    fn read(&mut self, number: usize, line: Option<Line>) -> Result<(), Complaint> {
        let continues = |line: &Line| line.class.split_whitespace().any(|item| item == "also" || item == "instead");
        if !line.as_ref().is_some_and(continues) {
            self.close();
        }
        let Some(line) = line else { return Ok(()) };
        let root = read_root(self.description, line.root)?;
        let pos = Pos::parse(&line.pos.to_ascii_uppercase()).map_err(|message| (Column::Pos, message))?;
        let recipe = Recipe { stem: line.lemma, root: &root, pattern: line.pattern, pos, class: line.class };
        let entry = self.workshop.interpreter.entry(self.description, recipe)?;
        if entry.role != Role::NewLemma {
            let open =
                self.open.as_mut().ok_or((Column::Class, "no good line stands above for this one to add to".into()))?;
            open.entries.push((entry, number));
            return Ok(());
        }
        let citations = self.workshop.citations(&entry).map_err(|message| (Column::Class, message))?;
        let citation = self.choose_citation(&citations, line.lemma)?;
        let derived = self.workshop.derive(self.description, &entry, line.class);
        let (band, derived) = self.read_bands(line.band, derived).map_err(|message| (Column::Band, message))?;
        let file = self.files.len() as u32 - 1;
        let lemma =
            Lemma { band, gloss: line.gloss.into(), file, line: number as u32, ..self.lemma(recipe, citation, &entry) };
        self.open = Some(Open { lemma, entries: vec![(entry, number)], derived });
        Ok(())
    }

    fn choose_citation<'c>(&self, citations: &'c [Vec<Glyph>], written: &str) -> Result<&'c [Glyph], Complaint> {
        let spellings = &self.description.spellings;
        let spelled = |text: &str| {
            citations
                .iter()
                .find(|glyphs| spellings.pointed(glyphs) == text || spellings.plain(glyphs) == text || text.is_empty())
        };
        let found = spelled(written)
            .or_else(|| spelled(&self.description.alphabet.normalize(written).nfc().collect::<String>()));
        found.map(Vec::as_slice).ok_or_else(|| {
            let given: Vec<String> = citations.iter().map(|glyphs| spellings.pointed(glyphs)).collect();
            (Column::Lemma, format!("the root, pattern and class give `{}`, not `{written}`", given.join("`, `")))
        })
    }

    /// The line's own band, and each derived lemma that is in use with its band.
    fn read_bands(&self, cell: &str, derived: Vec<Derived>) -> Result<(f32, Vec<(Derived, f32)>), String> {
        let number = |text: &str| {
            let band = text.replace(',', ".").parse().ok().filter(|band| (0.0..=9.0).contains(band));
            band.ok_or_else(|| format!("the band `{text}` is no number from 0 to 9"))
        };
        let derivations = &self.description.derivations;
        let (mut own, mut named) = (DEFAULT_BAND, Vec::new());
        for item in cell.split_whitespace() {
            match item.split_once('=') {
                None => own = number(item)?,
                Some(pair) if derivations.iter().any(|derivation| derivation.name == pair.0) => named.push(pair),
                Some((name, _)) => {
                    return Err(unknown("derived lemma", name, derivations.iter().map(|known| known.name.as_str())));
                }
            }
        }
        let mut in_use = Vec::new();
        for derived in derived {
            let bands = named.iter().find(|(name, _)| *name == derivations[derived.derivation].name);
            match bands.and_then(|(_, bands)| bands.split(',').nth(derived.ordinal)) {
                Some("-") => {}
                Some(text) => in_use.push((derived, number(text)?)),
                None => in_use.push((derived, own - DERIVED_BAND_DROP)),
            }
        }
        Ok((own, in_use))
    }

    fn lemma(&mut self, recipe: Recipe, citation: &[Glyph], entry: &Entry) -> Lemma {
        let pattern = (!recipe.pattern.is_empty()).then(|| self.pattern(recipe.pattern));
        let is_regular = !entry.is_irregular && pattern.is_none() == recipe.root.is_empty();
        let kind = is_regular.then(|| {
            let kind = Kind { pattern, pos: recipe.pos, class: recipe.class.into() };
            let id = *self.kind_ids.entry(kind).or_insert_with_key(|kind| {
                self.kinds.push((kind.clone(), 0));
                self.kinds.len() as u32 - 1
            });
            self.kinds[id as usize].1 += 1;
            id
        });
        Lemma { kind, ..Lemma::new(recipe, citation, pattern) }
    }

    fn pattern(&mut self, cell: &str) -> u32 {
        if let Some(&id) = self.pattern_ids.get(cell) {
            return id;
        }
        let named = self.description.named_pattern(cell);
        let printed: String = named.map_or(cell, |pattern| &pattern.printed).nfc().collect();
        let canonical = named.map_or(&printed, |pattern| &pattern.names[0]).clone();
        let id = *self.pattern_ids.entry(canonical).or_insert_with_key(|cell| {
            let latin =
                self.workshop.interpreter.latin_pattern(self.description, &printed).unwrap_or_else(|| cell.clone());
            self.patterns.push(Pattern { cell: cell.clone(), printed, latin });
            self.patterns.len() as u32 - 1
        });
        self.pattern_ids.insert(cell.into(), id);
        id
    }

    /// Adds the open lemma, now that all its lines are known.
    fn close(&mut self) {
        let Some(Open { mut lemma, entries, derived }) = self.open.take() else { return };
        if entries.len() > 1 {
            lemma.kind = None;
        }
        let file = self.files[lemma.file as usize];
        match self.add(lemma, entries) {
            Ok(id) => self.pending.extend(derived.into_iter().map(|(derived, band)| (id, derived, band))),
            Err((line, message)) => self.faults.push(Fault::new(file, line, 1, message)),
        }
    }

    fn add(&mut self, mut lemma: Lemma, entries: Vec<(Entry, usize)>) -> Result<u32, (usize, String)> {
        let (id, first_stem) = (self.lemmas.len() as u32, self.workshop.stem_count());
        let replacing = entries.iter().map(|(entry, _)| entry).filter(|entry| entry.role == Role::Instead);
        let replaced: Vec<_> = replacing.map(|entry| entry.features).collect();
        for (mut entry, line) in entries {
            let replaced = replaced.iter().filter(|_| entry.role != Role::Instead);
            let gaps = entry.gaps.iter().chain(replaced).map(|&gap| self.description.tags.gap(gap));
            entry.lexeme.tags = gaps.collect::<Result<_, _>>().map_err(|message| (line, message))?;
            if let Err(message) = self.workshop.freeze(self.description, &mut entry, id) {
                self.workshop.freezer.truncate_stems(first_stem);
                return Err((line, message));
            }
        }
        lemma.stems = first_stem..self.workshop.stem_count();
        self.lemmas.push(lemma);
        Ok(id)
    }

    /// Adds the derived lemmas, or finds them among the listed. Returns the pairs of source and result.
    fn derive_all(&mut self) -> Vec<(u32, u32)> {
        let mut by_root: FxHashMap<Root, Vec<u32>> = FxHashMap::default();
        for (id, lemma) in (0..).zip(&self.lemmas).filter(|(_, lemma)| !lemma.root.is_empty()) {
            by_root.entry(lemma.root.clone()).or_default().push(id);
        }
        let mut pairs = Vec::new();
        for (source, derived, band) in std::mem::take(&mut self.pending) {
            let family = by_root.entry(self.lemmas[source as usize].root.clone()).or_default();
            match self.derive(source, &derived, band, family) {
                Ok(id) => pairs.extend(id.map(|id| (source, id))),
                Err(message) => {
                    let name = &self.description.derivations[derived.derivation].name;
                    let Lemma { file, line, .. } = self.lemmas[source as usize];
                    self.faults.push(Fault::new(
                        self.files[file as usize],
                        line as usize,
                        1,
                        format!("its derived lemma `{name}`: {message}"),
                    ));
                }
            }
        }
        pairs
    }

    fn derive(
        &mut self,
        source: u32,
        derived: &Derived,
        band: f32,
        family: &mut Vec<u32>,
    ) -> Result<Option<u32>, String> {
        let derivation = self.description.derivations[derived.derivation].clone();
        let Lemma { root, gloss, file, line, .. } = self.lemmas[source as usize].clone();
        let recipe = derived.recipe(&derivation, &root);
        let made = (self.workshop.interpreter.entry(self.description, recipe).map_err(|(_, message)| message))
            .and_then(|entry| Ok((self.workshop.citations(&entry)?.swap_remove(0), entry)));
        let (citation, entry) = match made {
            Err(_) if derivation.gloss.is_none() => return Ok(None),
            made => made?,
        };
        let spellings = &self.description.spellings;
        let pointed = spellings.pointed(&citation);
        let is_same = |lemma: &Lemma| {
            lemma.pos == recipe.pos
                && lemma.features.agrees_with(derivation.features)
                && spellings.pointed(&lemma.citation) == pointed
        };
        if let Some(&id) = family.iter().find(|&&id| is_same(&self.lemmas[id as usize])) {
            let lemma = &mut self.lemmas[id as usize];
            lemma.features = lemma.features.with(derivation.features);
            return Ok(Some(id));
        }
        let Some(gloss) = derivation.gloss.as_ref().map(|template| template.replace("{}", &gloss).into()) else {
            return Ok(None);
        };
        let origin = Some((derived.derivation as u16, derived.ordinal as u16));
        let lemma = Lemma {
            band,
            gloss,
            file,
            line,
            derivation: origin,
            features: derivation.features,
            ..self.lemma(recipe, &citation, &entry)
        };
        let id = self.add(lemma, vec![(entry, line as usize)]).map_err(|(_, message)| message)?;
        family.push(id);
        Ok(Some(id))
    }
}
