//! From a lemma, or a root and a pattern, to its forms.

use super::alphabet::Input;
use super::analyzer::recognize;
use super::entry::Entry;
use super::error::RequestError;
use super::language::Language;
use super::lemma::Lemma;
use super::matcher::Matcher;
use super::options::{GenerateRequest, Script};
use super::reading::Reading;
use super::selection::Selection;
use super::workshop::Workshop;
use crate::runtime::{Affix, Network, Path};
use std::cmp::Reverse;
use std::sync::Arc;

pub(super) fn generate<'a>(
    languages: &'a [Language],
    request: &GenerateRequest,
) -> Result<Vec<Reading<'a>>, RequestError> {
    let without_separators =
        |root: &String| root.chars().filter(|&c| !c.is_whitespace() && !".-‐‑–־_,·".contains(c)).collect();
    let text: String = match (&request.lemma, &request.root) {
        (Some(_), None) if request.pattern.is_some() => {
            return Err(RequestError::new("pattern", "goes with `root`, not with `lemma`"));
        }
        (Some(lemma), None) => lemma.clone(),
        (None, Some(root)) => without_separators(root),
        _ => return Err(RequestError::new("lemma", "give exactly one of `lemma` and `root`")),
    };
    let mut input = Input::default();
    let (candidates, script) = recognize(languages, &text, request.script, &mut input);
    // A request is wrong only if it is wrong in every language that its text can belong to.
    let mut queries = Vec::new();
    let mut refusal = None;
    for language in if candidates.is_empty() { languages } else { candidates } {
        match Query::new(language, request, script) {
            Ok(query) => queries.push(query),
            Err(error) => refusal = refusal.or(Some(error)),
        }
    }
    if let Some(error) = refusal.filter(|_| queries.is_empty()) {
        return Err(error);
    }
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    let listed: Vec<Vec<u32>> = queries.iter().map(|query| query.listed_lemmas(&input)).collect();
    let mut forms = Vec::new();
    for (query, lemmas) in queries.iter().zip(&listed) {
        if listed.iter().all(Vec::is_empty) {
            query.unlisted_forms(&input, &mut forms);
        }
        lemmas.iter().for_each(|&lemma| query.listed_forms(lemma, &mut forms));
    }
    forms.iter_mut().for_each(|form| form.script = request.output_script.unwrap_or(script));
    Ok(forms)
}

/// A request as one language understands it.
struct Query<'a, 'r> {
    language: &'a Language,
    request: &'r GenerateRequest,
    selection: Selection<'a>,
    patterns: Option<Vec<u32>>,
}

impl<'a, 'r> Query<'a, 'r> {
    fn new(
        language: &'a Language,
        request: &'r GenerateRequest,
        script: Script,
    ) -> Result<Query<'a, 'r>, RequestError> {
        let selection = Selection::new(&language.description, request)?;
        let patterns =
            request.pattern.as_deref().map(|pattern| language.find_patterns(pattern.trim(), script)).transpose()?;
        Ok(Query { language, request, selection, patterns })
    }

    fn allows_pattern(&self, pattern: Option<u32>) -> bool {
        self.patterns.as_ref().is_none_or(|patterns| pattern.is_some_and(|pattern| patterns.contains(&pattern)))
    }

    /// The most frequent first.
    fn listed_lemmas(&self, input: &Input) -> Vec<u32> {
        let language = self.language;
        let is_wanted = |id: u32| {
            self.selection.allows_pos(language.lemma(id).pos) && self.allows_pattern(language.lemma(id).pattern)
        };
        let mut lemmas = if self.request.lemma.is_some() {
            language.find_lemmas(input, is_wanted)
        } else {
            let description = &language.description;
            let roots = description.radicals.read_all(input, &description.spellings);
            roots
                .iter()
                .filter_map(|root| language.families().get(root))
                .flatten()
                .copied()
                .filter(|&id| is_wanted(id))
                .collect()
        };
        lemmas.sort_by(|&a, &b| language.lemma(b).band.total_cmp(&language.lemma(a).band).then(a.cmp(&b)));
        lemmas.dedup();
        lemmas
    }

    fn listed_forms(&self, lemma: u32, forms: &mut Vec<Reading<'a>>) {
        let Query { language, request, selection, .. } = self;
        let own = language.paradigm(lemma, selection);
        if request.root.is_some() && request.pattern.is_none() && request.features.is_empty() {
            let is_citation = |form: &&Reading| {
                form.bits.agrees_with(language.description.citation)
                    && form.word().to_string() == form.lemma().to_string()
            };
            forms.extend(own.iter().find(is_citation).or(own.first()).cloned());
            return;
        }
        forms.extend(own);
        // A root's family holds its derived lemmas already.
        if !selection.verb_form.is_empty()
            && (request.lemma.is_some() || request.pattern.is_some() || selection.pos.is_some())
        {
            let pairs = &language.tables.derived;
            let first = pairs.partition_point(|&(source, _)| source < lemma);
            for &(_, derived) in pairs[first..].iter().take_while(|&&(source, _)| source == lemma) {
                forms.extend(language.paradigm(derived, selection));
            }
        }
    }

    fn unlisted_forms(&self, input: &Input, forms: &mut Vec<Reading<'a>>) {
        let language = self.language;
        let description = &language.description;
        if self.request.lemma.is_some() {
            let unpointed = input.without_marks();
            language.for_each_guess(input, |workshop, lemma, entry| {
                let input = if lemma.root.is_empty() { &unpointed } else { input };
                let matcher = Matcher { spellings: &description.spellings, input };
                let is_wanted = self.selection.allows_pos(lemma.pos) && matcher.cost(&lemma.citation) == Some(0);
                if is_wanted {
                    self.improvised_forms(workshop, lemma, entry, forms);
                }
                is_wanted
            });
        } else if let (Some(_), Some(root)) =
            (&self.patterns, description.radicals.read_all(input, &description.spellings).first())
        {
            let kinds = (0u32..).zip(&language.tables.kinds);
            let mut kinds: Vec<_> = kinds
                .filter(|(_, (kind, _))| self.allows_pattern(kind.pattern) && self.selection.allows_pos(kind.pos))
                .collect();
            kinds.sort_by_key(|(_, (_, count))| Reverse(*count));
            language.with_workshop(|workshop| {
                if let Some((lemma, entry)) =
                    kinds.iter().find_map(|&(kind, _)| language.improvise(workshop, kind, root, ""))
                {
                    self.improvised_forms(workshop, lemma, &entry, forms);
                }
            });
        }
    }

    /// The forms of the lemma that the workshop has just made, and of those derived from it.
    fn improvised_forms(&self, workshop: &mut Workshop, lemma: Lemma, entry: &Entry, forms: &mut Vec<Reading<'a>>) {
        let language = self.language;
        let description = &language.description;
        let mut add = |workshop: &Workshop, lemma: Lemma| {
            let (network, lemma) = (workshop.freezer.network(), Arc::new(lemma));
            let may_use = |affix: &Affix| self.selection.may_use(&description.tags.sum(&network.tags[affix.tags]));
            forms.extend(paradigm(network, &lemma, &self.selection, may_use, |path| {
                Reading::unlisted(language, network, path, &lemma)
            }));
        };
        let (root, class) =
            (lemma.root.clone(), lemma.kind.map_or("", |kind| &language.tables.kinds[kind as usize].0.class));
        add(workshop, lemma);
        for derived in workshop.derive(description, entry, class) {
            let derivation = &description.derivations[derived.derivation];
            if self.selection.verb_form.is_empty() || !derivation.features.contains(self.selection.verb_form) {
                continue;
            }
            let recipe = derived.recipe(derivation, &root);
            let pattern =
                language.find_patterns(recipe.pattern, Script::Native).ok().and_then(|ids| ids.first().copied());
            if let Some((lemma, _)) = workshop.improvise(description, recipe, pattern) {
                add(workshop, Lemma { features: derivation.features, ..lemma });
            }
        }
    }
}

/// A lemma's selected forms, in paradigm order and each once.
fn paradigm<'a>(
    network: &Network,
    lemma: &Lemma,
    selection: &Selection,
    may_use: impl Fn(&Affix) -> bool,
    reading: impl Fn(Path) -> Option<Reading<'a>>,
) -> Vec<Reading<'a>> {
    let mut forms = Vec::new();
    for stem in lemma.stems.clone() {
        network.for_each_path(stem, &may_use, &may_use, |path| {
            forms.extend(reading(path).filter(|form| selection.accepts(form)))
        });
    }
    let cell = |form: &Reading| (form.bits, form.clitics().map(|clitic| clitic.kind.features).collect::<Vec<_>>());
    forms.sort_by(|a, b| cell(a).cmp(&cell(b)).then(a.cost.total_cmp(&b.cost)));
    let mut distinct: Vec<Reading> = Vec::new();
    for form in forms {
        if !distinct.iter().rev().take_while(|earlier| earlier.bits == form.bits).any(|earlier| earlier.repeats(&form))
        {
            distinct.push(form);
        }
    }
    distinct
}

impl Language {
    /// For each lemma in the lexicons' order, the number of its line and the forms that the request's
    /// features and clitics select. Derived lemmas come last, each with the line of its source.
    pub fn paradigms(
        &self,
        request: &GenerateRequest,
    ) -> Result<impl Iterator<Item = (usize, Vec<Reading<'_>>)>, RequestError> {
        let selection = Selection::new(&self.description, request)?;
        let wanted = |&id: &u32| selection.allows_pos(self.lemma(id).pos);
        let ids: Vec<u32> = (0..self.tables.lemmas.len() as u32).filter(wanted).collect();
        Ok(ids.into_iter().map(move |id| (self.lemma(id).line as usize, self.paradigm(id, &selection))))
    }

    pub(super) fn paradigm(&self, lemma: u32, selection: &Selection) -> Vec<Reading<'_>> {
        let may_use = |affix: &Affix| selection.may_use(&self.sums[affix.tags as usize]);
        let network = &self.tables.network;
        paradigm(network, self.lemma(lemma), selection, may_use, |path| Reading::listed(self, network.matched(path, 0)))
    }
}
