//! Two-way coupled finite automata (sections 1.1 and 6.1 of the thesis).

use super::graph::Word;
use super::right_linear::{Alternative, Reader, SEPARATOR, transducer};
use super::{Sequential, SyntaxError};
use crate::automaton::{Symbol, SymbolTable};
use crate::ops::Budget;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// Two automata whose rules are paired by name, so that one description translates in both directions.
///
/// One automaton reads, deterministically. The other writes, by a run that uses the partners of just the rules
/// that were read, in whatever order it needs them: operands may change places, which no transducer of
/// this size could make them do.
///
/// ```
/// use semorph_core::ops::Budget;
/// use semorph_core::sequential::CoupledAutomata;
///
/// let description = r#"
///     verb -> "push " register {push} | "pop " register {pop} ;
///     register -> "a" {a} | "b" {b} ;
///     %%
///     register -> "0" opcode {a} | "1" opcode {b} ;
///     opcode -> "01" {push} | "10" {pop} ;"#;
/// let coupled = CoupledAutomata::parse(description, Budget::default())?;
/// assert_eq!(coupled.forward("pop a").as_deref(), Some("010"));
/// assert_eq!(coupled.backward("101").as_deref(), Some("push b"));
/// # Ok::<(), semorph_core::sequential::SyntaxError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CoupledAutomata {
    symbols: SymbolTable,
    sides: [Side; 2],
}

#[derive(Clone, Debug)]
struct Side {
    /// Translates a text into the names of the rules that read it.
    reader: Sequential,
    edges: FxHashMap<Symbol, Edge>,
}

#[derive(Clone, Debug)]
struct Edge {
    source: u32,
    text: String,
    target: Option<u32>,
}

impl CoupledAutomata {
    /// Reads two right-linear grammars with `%%` between them. Each action is the name of its rule, and
    /// stands once in each grammar. A grammar that can't be determinized is an error too, with the witness.
    pub fn parse(text: &str, budget: Budget) -> Result<CoupledAutomata, SyntaxError> {
        let mut reader = Reader::new(text);
        let first = reader.grammar()?;
        reader.expect(SEPARATOR, "`%%` and a second grammar")?;
        let second = reader.grammar()?;
        reader.finish()?;
        check_names(&first, &second, &reader)?;
        check_names(&second, &first, &reader)?;
        let mut symbols = SymbolTable::default();
        let mut side = |grammar: &[Alternative]| {
            let determinized = transducer(grammar, &mut symbols, rule_name).determinize(budget);
            let edge = |rule: &Alternative| Edge { source: rule.state, text: rule.input.clone(), target: rule.target };
            let edges = grammar.iter().map(|rule| (rule_name(&rule.action, &mut symbols)[0], edge(rule))).collect();
            let reader = determinized.map_err(|refusal| reader.error(grammar[0].place, refusal.describe(&symbols)))?;
            Ok(Side { reader, edges })
        };
        let sides = [side(&first)?, side(&second)?];
        Ok(CoupledAutomata { symbols, sides })
    }

    /// What the second automaton writes when the first reads the text.
    pub fn forward(&self, text: &str) -> Option<String> {
        self.sides[1].write(&self.sides[0].read(text, &self.symbols)?)
    }

    /// What the first automaton writes when the second reads the text.
    pub fn backward(&self, text: &str) -> Option<String> {
        self.sides[0].write(&self.sides[1].read(text, &self.symbols)?)
    }
}

fn rule_name(action: &str, symbols: &mut SymbolTable) -> Word {
    Word::from_slice(&[symbols.intern(&format!("{{{action}}}"))])
}

fn check_names(grammar: &[Alternative], other: &[Alternative], reader: &Reader) -> Result<(), SyntaxError> {
    let partners: FxHashSet<&str> = other.iter().map(|rule| &*rule.action).collect();
    let mut seen = FxHashSet::default();
    for Alternative { place, action, .. } in grammar {
        let message = if action.is_empty() {
            "the rule needs a name in braces".into()
        } else if !seen.insert(action) {
            format!("`{action}` names two rules of this grammar")
        } else if !partners.contains(&**action) {
            format!("`{action}` names no rule of the other grammar")
        } else {
            continue;
        };
        return Err(reader.error(place, message));
    }
    Ok(())
}

impl Side {
    fn read(&self, text: &str, symbols: &SymbolTable) -> Option<Vec<Symbol>> {
        let letters: Option<Vec<Symbol>> = text.chars().map(|c| symbols.get(c.encode_utf8(&mut [0; 4]))).collect();
        self.reader.apply(&letters?)
    }

    /// A run that uses each activated rule once is an Euler path, found as Hierholzer does.
    /// Where it has a choice, the rule that was activated first is taken first.
    fn write(&self, activated: &[Symbol]) -> Option<String> {
        let mut unused: FxHashMap<u32, VecDeque<&Edge>> = FxHashMap::default();
        for name in activated {
            let edge = self.edges.get(name)?;
            unused.entry(edge.source).or_default().push_back(edge);
        }
        let (mut open, mut run) = (Vec::<&Edge>::new(), Vec::new());
        loop {
            let state = open.last().map_or(Some(0), |edge| edge.target);
            if let Some(edge) = state.and_then(|state| unused.get_mut(&state)?.pop_front()) {
                open.push(edge);
            } else if let Some(edge) = open.pop() {
                run.push(edge);
            } else {
                break;
            }
        }
        run.reverse();
        let end = run.iter().try_fold(Some(0), |state, edge| (state == Some(edge.source)).then_some(edge.target))?;
        (end.is_none() && run.len() == activated.len()).then(|| run.iter().map(|edge| &*edge.text).collect())
    }
}
