//! Holds each fast path equal to a plainer one, on the toy language and on samples of the real ones.

use super::alphabet::Input;
use super::entry::{Recipe, read_root};
use super::features::Pos;
use super::lexicon::read_lines;
use super::matcher::{AffixMatcher, Cursor, Matcher};
use super::search::Walker;
use super::spelling::MAX_USUAL;
use super::{Language, LanguageSource};
use crate::runtime::{Glyph, Match, Network, Path, Tag};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

const SAMPLED_LINES: usize = 60;
const SAMPLED_CELLS: usize = 25;
const SAMPLED_WORDS: usize = 150;

fn add_folder(source: &mut LanguageSource, folder: &std::path::Path, prefix: &str) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = format!("{prefix}{}", path.file_name().unwrap().to_str().unwrap());
        if path.is_dir() {
            add_folder(source, &path, &format!("{name}/"));
        } else {
            source.add_file(&name, fs::read_to_string(path).unwrap());
        }
    }
}

/// The language with a seeded sample of its lines as its only lexicon.
pub(super) fn sampled(folder: &str) -> Language {
    let mut source = LanguageSource::default();
    add_folder(&mut source, &std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), "");
    let is_lemma = |line: &&str| {
        line.split('\t').nth(4).is_some_and(|class| !class.contains("also") && !class.contains("instead"))
    };
    let lines = source.lexicons().flat_map(|(_, text)| text.lines().filter(is_lemma));
    let sample = Rng::with_seed(1).choose_multiple(lines, SAMPLED_LINES).join("\n");
    source.remove_words();
    source.add_lexicon("sample", format!("semorph-lexicon\t1\t{}\n{sample}", source.code().unwrap()));
    Language::build(&source).unwrap()
}

fn all_paths(network: &Network) -> Vec<Path> {
    let mut paths = Vec::new();
    (0..network.stems.len() as u32)
        .for_each(|stem| network.for_each_path(stem, |_| true, |_| true, |path| paths.push(path)));
    paths
}

fn frozen_network_equals_reference(language: &Language) {
    let (description, mut rng, mut compared) = (&language.description, Rng::with_seed(2), 0);
    let (file, text) = language.source.lexicons().next().unwrap();
    language.with_workshop(|workshop| {
        read_lines(file, text, language.code(), |_, line| {
            let line = line.unwrap();
            let (root, pos) = (read_root(description, line.root)?, Pos::parse(line.pos).unwrap());
            let recipe = Recipe { stem: line.lemma, root: &root, pattern: line.pattern, pos, class: line.class };
            let lexeme = workshop.interpreter.entry(description, recipe)?.lexeme;
            workshop.freezer.clear_stems();
            workshop.freezer.add(&lexeme, 0).unwrap();
            let network = workshop.freezer.network();
            let mut frozen: BTreeMap<Vec<Tag>, BTreeSet<Vec<Glyph>>> = BTreeMap::new();
            for path in all_paths(network) {
                let tags = network.tag_lists(path).map(|tags| &network.tags[tags]).concat();
                frozen.entry(tags).or_default().insert(network.glyphs(path).concat());
            }
            let blueprint = &workshop.compiled.blueprint;
            let reference = blueprint.reference_words(&lexeme);
            assert!(frozen.keys().all(|tags| reference.contains_key(tags)), "{line:?}");
            for (tags, underlying) in rng.choose_multiple(reference.iter(), SAMPLED_CELLS) {
                assert_eq!(
                    frozen.remove(tags).unwrap_or_default(),
                    blueprint.reference_surface(underlying),
                    "{line:?} {tags:?}"
                );
                compared += 1;
            }
            Ok(())
        })
    });
    assert!(compared > 100);
}

/// A form in one of its scripts, often with a character dropped or doubled.
fn typed_form(language: &Language, path: Path, rng: &mut Rng) -> Input {
    let (description, glyphs) = (&language.description, language.tables.network.glyphs(path).concat());
    let (script, latin) = (rng.u8(..4), description.spellings.latin(&[&glyphs]).collect());
    let texts = [latin, description.spellings.pointed(&glyphs), description.spellings.plain(&glyphs)];
    let mut text: Vec<char> = texts[usize::from(script.min(2))].chars().collect();
    let place = rng.usize(..text.len());
    match rng.u8(..4) {
        0 => drop(text.remove(place)),
        1 => text.insert(place, text[place]),
        _ => {}
    }
    let (text, mut input) = (String::from_iter(text), Input::default());
    let _ = if script == 0 { input.read_latin(&text) } else { description.alphabet.read(&text, &mut input) };
    input
}

fn try_every_arc(network: &Network, matcher: Matcher) -> Vec<(Path, u8)> {
    let mut paths = Vec::new();
    for (stem, arc) in (0..).zip(&network.stems) {
        for &prefix in &network.entries[arc.entry] {
            let start = [&network.texts[network.prefixes[prefix as usize].text], &network.texts[arc.text]].concat();
            if matcher.advance(Cursor::default(), &start).is_empty() {
                continue;
            }
            for &suffix in network.exits[arc.exit].iter().filter(|&&suffix| network.agree(prefix, suffix)) {
                let path = Path { stem, prefix, suffix };
                paths.extend(matcher.cost(&network.glyphs(path).concat()).map(|cost| (path, cost)));
            }
        }
    }
    paths.sort();
    paths
}

fn searches_equal_trying_every_arc(language: &Language) {
    let (network, mut rng, mut matched) = (&language.tables.network, Rng::with_seed(3), 0);
    let paths = all_paths(network);
    for _ in 0..SAMPLED_WORDS {
        let input = typed_form(language, paths[rng.usize(..paths.len())], &mut rng);
        let matcher = Matcher { spellings: &language.description.spellings, input: &input };
        let mut expected = try_every_arc(network, matcher);
        let (mut affix_matcher, mut found) = (AffixMatcher::new(matcher), Vec::new());
        (0..network.stems.len() as u32)
            .for_each(|stem| affix_matcher.paths_through(network, stem, |path, cost| found.push((path, cost))));
        found.sort();
        found.dedup_by_key(|(path, _)| *path);
        assert_eq!(found, expected, "{input:?}");
        matched += usize::from(!expected.is_empty());
        assert_eq!(Walker::new(language, &input, usize::MAX).paths(network, language.tries()), expected, "{input:?}");
        for (index, limit) in
            [(language.variant_index(), super::spelling::MAX_COST), (&language.tables.index, MAX_USUAL)]
        {
            if input.is_plain() {
                let mut found = Vec::new();
                index.lookup(
                    [(0, &input.letters[..])].into_iter(),
                    |_, _| {},
                    |_, matched @ Match { path, cost, .. }| {
                        assert_eq!(matched, network.matched(path, cost));
                        found.extend((cost <= limit).then_some((path, cost)));
                    },
                );
                found.sort();
                found.dedup_by_key(|(path, _)| *path);
                expected.retain(|&(_, cost)| cost <= limit);
                assert_eq!(found, expected, "{input:?}");
            }
        }
    }
    assert!(matched > SAMPLED_WORDS / 3);
}

fn fast_paths_equal_plain_ones(folder: &str) {
    let language = sampled(folder);
    frozen_network_equals_reference(&language);
    searches_equal_trying_every_arc(&language);
}

#[test]
fn toy() {
    fast_paths_equal_plain_ones("tests/toy");
}

#[test]
fn hebrew() {
    fast_paths_equal_plain_ones("../lexicons/he");
}

#[test]
fn arabic() {
    fast_paths_equal_plain_ones("../lexicons/ar");
}
