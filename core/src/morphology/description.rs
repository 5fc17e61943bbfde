//! A language's `language.conf`.

use super::alphabet::Alphabet;
use super::directives::{Directive, characters, directives};
use super::error::{Fault, LoadError, unknown};
use super::features::{FeatureBits, FeatureTable, Pos};
use super::roots::RadicalTable;
use super::source::LanguageSource;
use super::spelling::SpellingTable;
use super::tags::{CliticKind, Meaning, TagTable};

pub(super) const FILE: &str = "language.conf";

const USAGES: [&str; 25] = [
    "format 1",
    "code CODE",
    "name NAME",
    "grammar FILE",
    "include FILE",
    "letters LETTER…",
    "marks MARK…",
    "expected MARK…",
    "map FROM TO",
    "symbol NAME POINTED PLAIN LATIN [VARIANT…]",
    "transliteration buckwalter FROM TO …",
    "radical SYMBOL TEXT [LAST]",
    "slots LETTER LETTER LETTER",
    "pattern NAME PRINTED [ITEM…]",
    "feature NAME VALUE…",
    "prefix TAG POS FORM LATIN [FEATURES]",
    "suffix TAG POS FORM LATIN [FEATURES]",
    "tag TAG…",
    "weight POS TAG COST",
    "rare TAG…",
    "class REGISTER VALUE…",
    "field NAME…",
    "citation FEATURES",
    "derive NAME FEATURES when TEST… as PATTERN POS [ITEM…] ; GLOSS",
    "link NAME FEATURES when TEST… as PATTERN POS [ITEM…]",
];

#[derive(Debug)]
pub(super) struct NamedPattern {
    pub names: Vec<String>,
    pub printed: String,
    pub items: Vec<String>,
}

/// A rule that derives a lemma from a lexicon line.
#[derive(Clone, Debug)]
pub(super) struct Derivation {
    pub name: String,
    pub features: FeatureBits,
    pub tests: Vec<String>,
    pub pattern: String,
    pub pos: Pos,
    pub class: String,
    /// `None` if it only links to a lemma that the lexicon lists.
    pub gloss: Option<String>,
    /// For faults that only the grammar can show.
    pub place: Fault,
}

#[derive(Debug, Default)]
pub(super) struct Description {
    pub code: String,
    pub name: String,
    pub grammar: String,
    pub alphabet: Alphabet,
    pub spellings: SpellingTable,
    pub radicals: RadicalTable,
    pub slots: Vec<char>,
    pub patterns: Vec<NamedPattern>,
    pub features: FeatureTable,
    pub tags: TagTable,
    /// Each value with its register.
    pub classes: Vec<(String, String)>,
    pub fields: Vec<String>,
    pub citation: FeatureBits,
    pub derivations: Vec<Derivation>,
}

impl Description {
    pub fn parse(source: &LanguageSource) -> Result<Description, LoadError> {
        let at_start = |message: &str| Fault::new(FILE, 1, 1, message);
        let text = source.file(FILE).ok_or_else(|| at_start("the language folder has no such file"))?;
        if directives(FILE, text).next().is_none_or(|first| first.name != "format") {
            return Err(at_start("the first directive must be `format 1`").into());
        }
        let (mut description, mut faults) = (Description::default(), Vec::new());
        description.include(source, FILE, &mut Vec::new(), &mut faults);
        for (directive, value) in [("code", &description.code), ("grammar", &description.grammar)] {
            faults.extend(value.is_empty().then(|| at_start(&format!("the directive `{directive}` is missing"))));
        }
        LoadError::if_any(faults).map(|()| description)
    }

    /// All patterns with this name or alias.
    pub fn patterns_named(&self, name: &str) -> impl Iterator<Item = &NamedPattern> {
        self.patterns.iter().filter(move |pattern| pattern.names.iter().any(|known| known.eq_ignore_ascii_case(name)))
    }

    pub fn named_pattern(&self, name: &str) -> Option<&NamedPattern> {
        self.patterns_named(name).next()
    }

    fn include<'a>(
        &mut self,
        source: &'a LanguageSource,
        file: &'a str,
        included: &mut Vec<&'a str>,
        faults: &mut Vec<Fault>,
    ) {
        included.push(file);
        for directive in directives(file, source.file(file).unwrap_or_default()) {
            let outcome = match (directive.name, &directive.arguments[..]) {
                ("include" | "grammar", [path]) if source.file(path).is_none() => {
                    Err(format!("there is no file `{path}`"))
                }
                ("include", [path]) if included.contains(path) => Err(format!("`{path}` is included twice")),
                ("include", [path]) => {
                    self.include(source, path, included, faults);
                    Ok(())
                }
                _ => self.apply(&directive),
            };
            faults.extend(outcome.err().map(|message| directive.fault(message)));
        }
    }

    fn apply(&mut self, directive: &Directive) -> Result<(), String> {
        let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect::<Vec<_>>();
        let all_characters = |words: &[&str]| words.iter().map(|word| characters(word)).collect::<String>();
        match (directive.name, &directive.arguments[..]) {
            ("format", ["1"]) => {}
            ("format", [version]) => {
                return Err(format!("this is format {version}, and this version of semorph reads format 1"));
            }
            ("code", &[code]) => self.code = code.into(),
            ("name", words @ [_, ..]) => self.name = words.join(" "),
            ("grammar", &[file]) => self.grammar = file.into(),
            ("letters", words) => {
                all_characters(words).chars().try_for_each(|letter| self.alphabet.add_letter(letter))?
            }
            ("marks", words) => all_characters(words).chars().try_for_each(|mark| self.alphabet.add_mark(mark))?,
            ("expected", words) => {
                for mark in all_characters(words).chars() {
                    let message = || format!("U+{:04X} is no mark that is declared above", u32::from(mark));
                    self.alphabet.expected_marks |= self.alphabet.mark_bit(mark).ok_or_else(message)?;
                }
            }
            ("map", [from, to]) => self.alphabet.add_mapping(&characters(from), characters(to))?,
            ("symbol", [name, pointed, plain, latin, variants @ ..]) => {
                self.spellings.declare(&self.alphabet, name, [pointed, plain, latin], variants)?;
            }
            ("transliteration", ["buckwalter", pairs @ ..])
                if all_characters(pairs).chars().count() == pairs.len() && pairs.len() % 2 == 0 =>
            {
                let pairs: Vec<char> = all_characters(pairs).chars().collect();
                pairs.chunks_exact(2).for_each(|pair| self.alphabet.add_transliteration(pair[0], pair[1]));
            }
            ("radical", [symbol, texts @ ..]) if texts.len() <= 2 => {
                self.radicals.declare(&self.alphabet, symbol, texts)?
            }
            ("slots", letters @ [_, _, _]) => self.slots = all_characters(letters).chars().collect(),
            ("pattern", [names, printed, items @ ..]) => {
                let names = names.split(',').map(String::from).collect();
                self.patterns.push(NamedPattern { names, printed: (*printed).into(), items: owned(items) });
            }
            ("feature", [name, values @ ..]) => {
                self.features.declare(name, values)?;
                for value in values {
                    self.tags
                        .declare(&format!("{name}={value}"), Meaning::Feature(self.features.value(name, value)?))?;
                }
            }
            ("prefix" | "suffix", [tag, pos, form, latin, features @ ..]) if features.len() <= 1 => {
                let clitic = CliticKind {
                    is_prefix: directive.name == "prefix",
                    pos: Pos::parse(pos)?,
                    form: characters(form),
                    latin: characters(latin),
                    features: features.first().map(|text| self.features.parse(text)).transpose()?.unwrap_or_default(),
                };
                self.tags.declare(tag, Meaning::Clitic(clitic))?;
            }
            ("tag", tags) => tags.iter().try_for_each(|tag| self.tags.declare(tag, Meaning::WeightOnly).map(drop))?,
            ("weight", &[pos, tag, cost]) => {
                let number = cost.parse().ok().filter(|cost: &f32| cost.abs() <= 20.0);
                let number = number.ok_or_else(|| format!("the cost `{cost}` is no number from -20 to 20"))?;
                self.tags.weigh(tag, (pos != "*").then(|| Pos::parse(pos)).transpose()?, number)?;
            }
            ("rare", tags) => tags.iter().try_for_each(|tag| self.tags.make_rare(tag))?,
            ("class", [register, values @ ..]) => {
                values.iter().try_for_each(|value| self.add_class(register, value))?
            }
            ("field", names) => self.fields.extend(owned(names)),
            ("citation", [features]) => self.citation = self.features.parse(features)?,
            ("derive" | "link", [name, features, "when", rest @ ..]) => {
                let derivation = self.derivation(directive, name, features, rest)?;
                self.derivations.push(derivation);
            }
            _ => return Err(usage(directive.name)),
        }
        Ok(())
    }

    fn add_class(&mut self, register: &str, value: &str) -> Result<(), String> {
        if self.classes.iter().any(|(known, _)| known == value) || ["also", "instead"].contains(&value) {
            return Err(format!("the class value `{value}` has a meaning already"));
        }
        self.classes.push((value.into(), register.into()));
        Ok(())
    }

    fn derivation(
        &self,
        directive: &Directive,
        name: &str,
        features: &str,
        rest: &[&str],
    ) -> Result<Derivation, String> {
        let parts: Vec<&[&str]> = rest.splitn(3, |word| ["as", ";"].contains(word)).collect();
        let (tests, pattern, pos, class, gloss) = match (directive.name, &parts[..]) {
            ("derive", [tests, [pattern, pos, class @ ..], gloss]) => {
                (tests, pattern, pos, class, Some(gloss.join(" ")))
            }
            ("link", [tests, [pattern, pos, class @ ..]]) => (tests, pattern, pos, class, None),
            _ => return Err(usage(directive.name)),
        };
        Ok(Derivation {
            name: name.into(),
            features: self.features.parse(features)?,
            tests: tests.iter().map(|&test| test.into()).collect(),
            pattern: (*pattern).into(),
            pos: Pos::parse(pos)?,
            class: class.join(" "),
            gloss,
            place: directive.fault(""),
        })
    }
}

fn usage(directive: &str) -> String {
    let name = |usage: &'static str| usage.split(' ').next().unwrap_or(usage);
    match USAGES.into_iter().find(|usage| name(usage) == directive) {
        Some(usage) => format!("expected `{usage}`"),
        None => unknown("directive", directive, USAGES.into_iter().map(name)),
    }
}
