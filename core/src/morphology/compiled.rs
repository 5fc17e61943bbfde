//! A language's grammar, compiled and tied to the names in its `language.conf`.

use super::description::{Derivation, Description};
use super::error::{Fault, LoadError};
use super::features::{PARTS_OF_SPEECH, Pos};
use super::roots::MAX_RADICALS;
use super::source::LanguageSource;
use crate::automaton::{Register, Symbol, SymbolTable};
use crate::grammar::Grammar;
use crate::runtime::{Blueprint, FreezeError, Lexeme, Morphotactics, Rule, Vocabulary};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) const LEMMA_FIELD: &str = "lemma";

/// A register's value, as a lexicon line sets it.
pub(super) type Setting = (Register, Symbol);

pub(super) struct Test {
    register: Register,
    values: Vec<Symbol>,
    negated: bool,
}

impl Test {
    pub fn passes(&self, lexeme: &Lexeme) -> bool {
        self.values.contains(&lexeme.get(self.register)) != self.negated
    }
}

/// The registers that every line sets, and the holes for its radicals.
pub(super) struct BuiltIns {
    pub pos: Register,
    pub pattern: Register,
    pub radicals: [(Register, Symbol); MAX_RADICALS],
    pub last: Register,
    pub count: Register,
    pub twin: Register,
    pub counts: [Symbol; MAX_RADICALS + 1],
    pub yes: Symbol,
    pub spliced: Symbol,
}

pub(super) struct Compiled {
    pub symbols: SymbolTable,
    pub blueprint: Arc<Blueprint>,
    pub read: Arc<[Rule]>,
    pub register_count: usize,
    pub built_ins: BuiltIns,
    /// By position in the description's radicals, and in its slots.
    pub radicals: Vec<Symbol>,
    pub slots: Vec<Symbol>,
    pub classes: FxHashMap<String, Setting>,
    /// Each field's register and hole.
    pub fields: FxHashMap<String, (Register, Symbol)>,
    /// For each derivation, the tests that a line must pass.
    pub derivation_tests: Vec<Vec<Test>>,
}

pub(super) fn compile_grammar(source: &LanguageSource, description: &Description) -> Result<Grammar, LoadError> {
    Grammar::compile(&description.grammar, &|path| source.file(path).map(String::from))
        .map_err(|error| Fault::from(error).into())
}

/// The grammar's registers, and after them those of the lexicon that the grammar never reads.
struct Registers {
    names: Vec<String>,
    lexical: Vec<bool>,
}

impl Registers {
    fn lexical(&mut self, name: &str) -> Register {
        let position = self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.into());
            self.lexical.push(false);
            self.names.len() - 1
        });
        self.lexical[position] = true;
        Register(position as u32)
    }

    fn find_lexical(&self, name: &str) -> Option<Register> {
        let position = self.names.iter().position(|known| known == name)?;
        self.lexical[position].then_some(Register(position as u32))
    }
}

impl Compiled {
    pub fn new(grammar: &Grammar, description: &Description) -> Result<Compiled, LoadError> {
        let fault = |name: &str, problem: &str| Fault::new(&description.grammar, 1, 1, format!("`{name}` {problem}"));
        let mut symbols = grammar.symbols().clone();
        let names = grammar.register_names().to_vec();
        let mut registers = Registers { lexical: vec![false; names.len()], names };
        let built_ins = BuiltIns {
            pos: registers.lexical("pos"),
            pattern: registers.lexical("pattern"),
            radicals: std::array::from_fn(|i| {
                (registers.lexical(&format!("r{}", i + 1)), symbols.intern(&format!("□{}", i + 1)))
            }),
            last: registers.lexical("last"),
            count: registers.lexical("radicals"),
            twin: registers.lexical("twin"),
            counts: std::array::from_fn(|count| symbols.intern(&count.to_string())),
            yes: symbols.intern("yes"),
            spliced: symbols.intern("spliced"),
        };
        let classes: FxHashMap<_, _> = (description.classes.iter())
            .map(|(value, register)| (value.clone(), (registers.lexical(register), symbols.intern(value))))
            .collect();
        let fields: FxHashMap<_, _> = (description.fields.iter().map(String::as_str).chain([LEMMA_FIELD]))
            .map(|field| (field.to_owned(), (registers.lexical(field), symbols.intern(&format!("@{field}")))))
            .collect();
        let pattern_names = description.patterns.iter().map(|pattern| pattern.names[0].as_str());
        for name in pattern_names.chain(PARTS_OF_SPEECH) {
            symbols.intern(name);
        }
        for character in description.alphabet.characters() {
            symbols.intern(character.encode_utf8(&mut [0; 4]));
        }
        let radicals: Vec<_> = description.radicals.iter().map(|radical| symbols.intern(&radical.symbol)).collect();
        let slot = |&letter: &char| {
            let radical =
                description.alphabet.number(letter).and_then(|letter| description.radicals.typed_as(letter, 0).next());
            radical
                .map(|radical| radicals[usize::from(radical)])
                .ok_or_else(|| fault(&letter.to_string(), "is a slot, but no radical"))
        };
        let slots = description.slots.iter().map(slot).collect::<Result<_, _>>()?;

        let vocabulary = Vocabulary {
            tags: description.tags.names().map(|(name, tag)| (symbols.intern(name), tag)).collect(),
            holes: built_ins.radicals.iter().chain(fields.values()).map(|&(_, hole)| hole).collect(),
            lexical: registers.lexical.clone(),
        };
        let morphotactics = |name| {
            let machine = grammar.definition(name).ok_or_else(|| fault(name, "is not defined"))?;
            Morphotactics::new(machine, &vocabulary).map_err(|problem| fault(name, problem))
        };
        let rules = |name| -> Result<Arc<[Rule]>, Fault> {
            let single = || Some(vec![(name, grammar.definition(name)?)]);
            let machines = grammar.cascade(name).or_else(single).ok_or_else(|| fault(name, "is not defined"))?;
            machines
                .into_iter()
                .map(|(name, machine)| Rule::new(machine).map_err(|problem| fault(name, problem)))
                .collect()
        };
        let blueprint = Blueprint {
            words: morphotactics("Words")?,
            lemma: morphotactics("Lemma")?,
            rules: rules("Rules")?,
            glyphs: description.spellings.names().map(|(name, glyph)| (symbols.intern(name), glyph)).collect(),
        };
        let mut compiled = Compiled {
            symbols,
            blueprint: Arc::new(blueprint),
            read: rules("Read")?,
            register_count: grammar.register_names().len(),
            built_ins,
            radicals,
            slots,
            classes,
            fields,
            derivation_tests: Vec::new(),
        };
        for derivation in &description.derivations {
            let tests = compiled.tests_of(derivation, description, &registers)?;
            compiled.derivation_tests.push(tests);
        }
        Ok(compiled)
    }

    fn tests_of(
        &mut self,
        derivation: &Derivation,
        description: &Description,
        registers: &Registers,
    ) -> Result<Vec<Test>, Fault> {
        let mut setting = |test: &str| {
            let (register, value) = match test.split_once('=') {
                Some((register, value)) => (registers.find_lexical(register)?, value),
                None if Pos::parse(test).is_ok() => (self.built_ins.pos, test),
                None if self.classes.contains_key(test) => (self.classes[test].0, test),
                None => (self.built_ins.pattern, description.named_pattern(test)?.names[0].as_str()),
            };
            let symbol = |value| if value == "#" { Symbol::EMPTY } else { self.symbols.intern(value) };
            Some((register, value.split('|').map(symbol).collect()))
        };
        let tests = derivation.tests.iter().map(|test| {
            let message =
                format!("`{test}` is no pattern, class value, part of speech or REGISTER=VALUE of the lexicon");
            let (register, values) =
                setting(test.trim_start_matches('!')).ok_or(Fault { message, ..derivation.place.clone() })?;
            Ok(Test { register, values, negated: test.starts_with('!') })
        });
        tests.collect()
    }

    pub fn explain(&self, error: FreezeError) -> String {
        match error {
            FreezeError::Unspelled(symbol) => {
                format!(
                    "the rules leave `{}` in a form, and it is neither a spelled symbol nor a tag",
                    self.symbols.name(symbol)
                )
            }
            FreezeError::TooManyPaths => "the grammar gives too many forms".into(),
        }
    }
}
