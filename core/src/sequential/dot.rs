//! Graphviz in the thesis's form (section 6.2): `input/output` on each arc, and `$` for the end mark.

use super::{LazyTransducer, Sequential};
use crate::automaton::{Symbol, SymbolTable};

const END_MARK: &str = "$";

impl Sequential {
    /// The transducer as a Graphviz graph. It starts at 0, and the end mark `$` leads to the last state.
    pub fn to_dot(&self, symbols: &SymbolTable) -> String {
        let mut edges = String::new();
        for (from, state) in self.graph.states.iter().enumerate() {
            for step in &state.steps {
                edges +=
                    &edge(from, step.target as usize, &read(&[step.input], symbols), &spelled(&step.output, symbols));
            }
            if let Some(ending) = &state.ending {
                edges += &edge(from, self.state_count(), END_MARK, &spelled(ending, symbols));
            }
        }
        format!("digraph G {{\n{edges}}}\n")
    }
}

impl LazyTransducer {
    /// The transducer as a Graphviz graph in the form of [`Sequential::to_dot`], with an arc for each rule.
    pub fn to_dot(&self, symbols: &SymbolTable) -> String {
        // A rule that reads its last letters and ends leads to a state that only waits for the end mark.
        let waiting = self.rules.len();
        let is_waited = self.rules.iter().flatten().any(|rule| rule.target.is_none() && !rule.input.is_empty());
        let end = waiting + usize::from(is_waited);
        let mut edges = String::new();
        for (from, rules) in self.rules.iter().enumerate() {
            for rule in rules {
                let (input, output) = (read(&rule.input, symbols), spelled(&rule.output, symbols));
                edges += &match rule.target {
                    None if rule.input.is_empty() => edge(from, end, END_MARK, &output),
                    target => edge(from, target.map_or(waiting, |target| target as usize), &input, &output),
                };
            }
        }
        if is_waited {
            edges += &edge(waiting, end, END_MARK, "");
        }
        format!("digraph G {{\n{edges}}}\n")
    }
}

fn spelled(word: &[Symbol], symbols: &SymbolTable) -> String {
    word.iter().map(|&symbol| if symbol.is_wildcard() { "<?>" } else { symbols.name(symbol) }).collect()
}

/// On the input side, a backslash tells the characters `$` and `/` from the marks.
fn read(word: &[Symbol], symbols: &SymbolTable) -> String {
    spelled(word, symbols).replace('\\', "\\\\").replace('$', "\\$").replace('/', "\\/")
}

/// Graphviz reads entities in labels, as well as backslashes. It has no way to show a control character,
/// which is replaced by its picture.
fn edge(from: usize, to: usize, input: &str, output: &str) -> String {
    let escaped = format!("{input}/{output}").replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let picture = |character: char| match character {
        '\0'..' ' => char::from_u32(0x2400 + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    format!("{from} -> {to}[label = \"{}\"];\n", escaped.chars().map(picture).collect::<String>())
}
