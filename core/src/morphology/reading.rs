//! One reading of a word. It holds ids, and spells a field out only when asked.

use super::features::{FeatureBits, Features};
use super::language::Language;
use super::lemma::Lemma;
use super::options::Script;
use super::tags::{AFTER, BEFORE, CliticKind, Clitics, TagSum};
use super::text::{Content, Text};
use crate::runtime::{Glyph, Match, Network, Path, StemLabel, Tag};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A word of an unlisted lemma, copied out of the workshop that made it.
struct Unlisted {
    lemma: Arc<Lemma>,
    glyphs: Vec<Glyph>,
    clitics: Clitics,
}

#[derive(Clone)]
enum Origin {
    Listed { path: Path, stem: StemLabel },
    Guessed(Arc<Unlisted>),
}

/// A word with its lemma, root, pattern, features and clitics.
#[derive(Clone)]
pub struct Reading<'a> {
    language: &'a Language,
    origin: Origin,
    pub(super) bits: FeatureBits,
    /// Minus the decimal logarithm of its likelihood, up to a constant.
    pub(super) cost: f32,
    pub(super) score: f32,
    pub(super) script: Script,
    /// It has a tag that is offered only when nothing else fits.
    pub(super) is_rare: bool,
}

/// The features and cost of a lemma's path, unless the lemma has a gap there.
#[inline(always)]
fn evaluate(
    language: &Language,
    network: &Network,
    stem_tags: u32,
    lemma: &Lemma,
    sums: [&TagSum; 3],
) -> Option<(FeatureBits, f32)> {
    let features = sums.iter().fold(lemma.features, |features, sum| features.with(sum.features));
    if sums[1].has_gaps && language.description.tags.gaps(&network.tags[stem_tags]).any(|gap| features.contains(gap)) {
        return None;
    }
    let pos = lemma.pos.index();
    let base = language.description.tags.base_costs[pos] - lemma.band;
    Some((features, sums.iter().fold(base, |cost, sum| cost + sum.costs[pos])))
}

impl<'a> Reading<'a> {
    #[inline(always)]
    pub(super) fn listed(
        language: &'a Language,
        Match { path, stem, prefix_tags, suffix_tags, .. }: Match,
    ) -> Option<Reading<'a>> {
        let (network, sum) = (&language.tables.network, |tags: u32| &language.sums[tags as usize]);
        let sums = [sum(prefix_tags), sum(stem.tags), sum(suffix_tags)];
        let (bits, cost) = evaluate(language, network, stem.tags, language.lemma(stem.lemma), sums)?;
        let is_rare = sums.iter().any(|sum| sum.is_rare);
        Some(Reading {
            language,
            origin: Origin::Listed { path, stem },
            bits,
            cost,
            is_rare,
            score: 1.0,
            script: Script::Native,
        })
    }

    pub(super) fn unlisted(
        language: &'a Language,
        network: &Network,
        path: Path,
        lemma: &Arc<Lemma>,
    ) -> Option<Reading<'a>> {
        let tags = network.tag_lists(path).map(|tags| &network.tags[tags]);
        let sums = tags.map(|tags| language.description.tags.sum(tags));
        let (bits, cost) = evaluate(language, network, network.tag_lists(path)[1], lemma, sums.each_ref())?;
        let clitics = language.description.tags.sum(&tags.concat()).clitics;
        let word = Unlisted { lemma: lemma.clone(), glyphs: network.glyphs(path).concat(), clitics };
        let is_rare = sums.iter().any(|sum| sum.is_rare);
        Some(Reading {
            language,
            origin: Origin::Guessed(Arc::new(word)),
            bits,
            cost,
            is_rare,
            score: 1.0,
            script: Script::Native,
        })
    }

    /// The word in standard spelling, without vowel marks.
    #[inline(always)]
    pub fn word(&self) -> Text<'_> {
        self.text(Content::Plain(self.glyphs()))
    }

    /// The word with all its vowel marks.
    #[inline(always)]
    pub fn vocalized(&self) -> Text<'_> {
        self.text(Content::Pointed(self.glyphs()))
    }

    /// The language's code.
    #[inline]
    pub fn lang(&self) -> &'a str {
        self.language.code()
    }

    /// The citation form in standard spelling, without vowel marks.
    #[inline(always)]
    pub fn lemma(&self) -> Text<'_> {
        let headword = self.ids().and_then(|(lemma, _)| self.language.headwords.get(lemma as usize));
        Text { headword, ..self.text(Content::Plain([&self.entry().citation, &[], &[]])) }
    }

    /// The citation form with its vowel marks.
    #[inline]
    pub fn lemma_vocalized(&self) -> Text<'_> {
        self.text(Content::Pointed([&self.entry().citation, &[], &[]]))
    }

    /// The radicals, weak ones restored; `None` for loans and particles.
    #[inline]
    pub fn root(&self) -> Option<Text<'_>> {
        let root = &self.entry().root;
        (!root.is_empty()).then(|| self.text(Content::Root(root)))
    }

    /// The lemma's pattern; `None` for a whole stem.
    #[inline]
    pub fn pattern(&self) -> Option<Text<'_>> {
        let pattern = &self.language.tables.patterns[self.entry().pattern? as usize];
        Some(self.text(Content::Fixed { native: &pattern.printed, latin: &pattern.latin }))
    }

    /// The part of speech, by its Universal Dependencies name.
    #[inline]
    pub fn pos(&self) -> &'static str {
        self.entry().pos.name()
    }

    /// The features, by their Universal Dependencies names.
    #[inline]
    pub fn features(&self) -> Features<'a> {
        self.language.description.features.show(self.bits)
    }

    /// The clitics before the stem, in order.
    #[inline(always)]
    pub fn prefixes(&self) -> impl Iterator<Item = Clitic<'a>> {
        self.clitics_on(BEFORE)
    }

    /// The clitics after the stem, in order.
    #[inline(always)]
    pub fn suffixes(&self) -> impl Iterator<Item = Clitic<'a>> {
        self.clitics_on(AFTER)
    }

    /// A short English gloss; empty for a guess.
    #[inline]
    pub fn gloss(&self) -> &str {
        &self.entry().gloss
    }

    /// The lexicon line that the lemma comes from, as `FILE:LINE`; `None` for a guess. A derived lemma
    /// adds its derivation's name and its number among that name's: `words/verbs.tsv:12:vn:1`.
    pub fn source(&self) -> Option<String> {
        let lemma = self.language.lemma(self.ids()?.0);
        let (file, _) = self.language.source.lexicons().nth(lemma.file as usize)?;
        let derivations = &self.language.description.derivations;
        let derived = lemma
            .derivation
            .map(|(id, ordinal)| format!(":{}:{}", derivations[usize::from(id)].name, u32::from(ordinal) + 1));
        Some(format!("{file}:{}{}", lemma.line, derived.unwrap_or_default()))
    }

    /// Whether the lexicon lacks the lemma, so that the grammar alone allows it.
    #[inline]
    pub fn guessed(&self) -> bool {
        matches!(self.origin, Origin::Guessed(_))
    }

    /// Whether the two are forms of one lemma, and not just of homographs.
    #[inline]
    pub fn shares_lemma(&self, other: &Reading) -> bool {
        std::ptr::eq(self.entry(), other.entry())
    }

    /// Its likelihood among the word's readings, which sum to 1. A generated form has 1.
    #[inline]
    pub fn score(&self) -> f32 {
        self.score
    }

    #[inline]
    pub(super) fn entry(&self) -> &Lemma {
        match &self.origin {
            Origin::Listed { stem, .. } => self.language.lemma(stem.lemma),
            Origin::Guessed(word) => &word.lemma,
        }
    }

    /// The listed lemma's id, and the path.
    #[inline]
    pub(super) fn ids(&self) -> Option<(u32, Path)> {
        if let Origin::Listed { stem, path } = self.origin { Some((stem.lemma, path)) } else { None }
    }

    #[inline(always)]
    pub(super) fn glyphs(&self) -> [&[Glyph]; 3] {
        match &self.origin {
            Origin::Listed { path, stem } => {
                let network = &self.language.tables.network;
                let (prefix, suffix) = network.affixes(*path);
                [&network.texts[prefix.text], &network.texts[stem.text], &network.texts[suffix.text]]
            }
            Origin::Guessed(word) => [&word.glyphs, &[], &[]],
        }
    }

    pub(super) fn clitics(&self) -> impl Iterator<Item = Clitic<'a>> {
        self.prefixes().chain(self.suffixes())
    }

    #[inline(always)]
    fn clitics_on(&self, side: usize) -> impl Iterator<Item = Clitic<'a>> {
        let (language, script) = (self.language, self.script);
        let mut lists: [&[Tag]; 3] = match &self.origin {
            Origin::Listed { path, stem } => {
                let (prefix, suffix) = language.tables.network.affixes(*path);
                let on_side = |tags: u32| &language.sums[tags as usize].clitics[side][..];
                [on_side(prefix.tags), on_side(stem.tags), on_side(suffix.tags)]
            }
            Origin::Guessed(word) => [&word.clitics[side], &[], &[]],
        };
        std::iter::from_fn(move || {
            let tag = lists.iter_mut().find_map(|list| list.split_off_first())?;
            Some(Clitic { language, kind: language.description.tags.clitic(*tag)?, script })
        })
    }

    /// Whether the two would print the same, as two paths of an ambiguous grammar can.
    #[inline]
    pub(super) fn repeats(&self, other: &Reading) -> bool {
        let address = |clitic: Clitic| std::ptr::from_ref(clitic.kind);
        self.bits == other.bits
            && self.shares_lemma(other)
            && self.clitics().map(address).eq(other.clitics().map(address))
            && self.language.description.spellings.are_alike(&self.glyphs(), &other.glyphs())
    }

    #[inline]
    fn text<'t>(&'t self, content: Content<'t>) -> Text<'t> {
        Text { language: self.language, script: self.script, content, headword: None }
    }
}

impl fmt::Debug for Reading<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({} {} {})", self.vocalized(), self.lemma(), self.pos(), self.features())
    }
}

/// A word that is written together with another: a conjunction, a preposition, the article, a pronoun.
#[derive(Clone, Copy, Debug)]
pub struct Clitic<'a> {
    language: &'a Language,
    pub(super) kind: &'a CliticKind,
    script: Script,
}

impl<'a> Clitic<'a> {
    /// Its spelling; empty for an article that is not written.
    pub fn form(&self) -> Text<'a> {
        let content = Content::Fixed { native: &self.kind.form, latin: &self.kind.latin };
        Text { language: self.language, script: self.script, content, headword: None }
    }

    /// Its part of speech.
    pub fn pos(&self) -> &'static str {
        self.kind.pos.name()
    }

    /// A pronoun's features.
    pub fn features(&self) -> Features<'a> {
        self.language.description.features.show(self.kind.features)
    }
}

/// Equal clitics are the same one of one language, in one script.
impl PartialEq for Clitic<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.kind, other.kind) && self.script == other.script
    }
}

impl Eq for Clitic<'_> {}

impl Hash for Clitic<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.kind, state);
    }
}
