//! A sequential transducer as a C program: tables, and the fixed code in `c_program.c` that walks them.

use super::Sequential;
use super::graph::Step;
use crate::automaton::{Symbol, SymbolTable};
use rustc_hash::FxHashMap;

const TEMPLATE: &str = include_str!("c_program.c");
const TABLES: &str = "/* TABLES */\n";

impl Sequential {
    /// A C99 program that translates each line of its standard input, and prints `???` for a line that has
    /// no translation. It cuts a line into the longest symbols that it knows, or else into UTF-8 characters.
    pub fn to_c(&self, symbols: &SymbolTable) -> String {
        let mut letters: Vec<Symbol> = self.alphabet.iter().copied().collect();
        letters.sort_by_key(|&letter| symbols.name(letter));
        let numbers: FxHashMap<Symbol, usize> = letters.iter().copied().zip(0..).collect();
        // The last number is that of all other characters.
        let number = |step: &Step| {
            numbers.get(&step.input).copied().or((step.input == Symbol::IDENTITY).then_some(letters.len()))
        };
        let text = |word: &[Symbol]| literal(&word.iter().map(|&symbol| symbols.name(symbol)).collect::<String>());

        let (mut arcs, mut states, mut count) = (String::new(), String::new(), 0);
        for state in &self.graph.states {
            let mut steps: Vec<_> = state.steps.iter().filter_map(|step| Some((number(step)?, step))).collect();
            steps.sort_unstable();
            let ending = state.ending.as_deref().map_or("{NULL, 0}".into(), text);
            states += &format!("    {{{count}, {}, {ending}}},\n", steps.len());
            count += steps.len();
            for (letter, Step { output, target, .. }) in steps {
                let copy = output.iter().position(|&symbol| symbol == Symbol::IDENTITY);
                let (before, after) =
                    copy.map_or((&output[..], &[][..]), |copy| (&output[..copy], &output[copy + 1..]));
                let after = if copy.is_some() { text(after) } else { "{NULL, 0}".into() };
                arcs += &format!("    {{{letter}, {target}, {}, {after}}},\n", text(before));
            }
        }
        let longest = letters.iter().map(|&letter| symbols.name(letter).len()).max().unwrap_or(0);
        let names: String = letters.iter().map(|&letter| format!("    {},\n", text(&[letter]))).collect();
        // C has no empty arrays, so two of them end with a row that is never used.
        let tables = format!(
            "static const size_t letter_count = {}, longest_letter = {longest};\n\
             static const struct text letters[] = {{\n{names}    {{NULL, 0}}\n}};\n\
             static const struct arc arcs[] = {{\n{arcs}    {{0, 0, {{NULL, 0}}, {{NULL, 0}}}}\n}};\n\
             static const struct state states[] = {{\n{states}}};\n",
            letters.len()
        );
        TEMPLATE.replacen(TABLES, &tables, 1)
    }
}

/// A `struct text`. Whatever could end the string, or start an escape or a trigraph, is written in octal.
fn literal(text: &str) -> String {
    let byte = |byte: u8| match byte {
        b' '..=b'~' if !matches!(byte, b'"' | b'\\' | b'?') => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("{{\"{}\", {}}}", text.bytes().map(byte).collect::<String>(), text.len())
}
