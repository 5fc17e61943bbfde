//! The `read` and `write` commands.

use super::Host;
use super::commands::{Call, Outcome};
use crate::automaton::{Machine, Symbol};
use crate::formats::{self, AttDialect};
use crate::grammar::error::Position;
use crate::ops::{self, Budget};

pub(super) fn read(file: &str, position: &Position, host: &mut dyn Host) -> Outcome<String> {
    host.read(file).map_err(|reason| position.error(format!("cannot read `{file}`: {reason}")))
}

/// An argument without the `<` or `>` that foma allows before it, and without quotes.
pub(super) fn file_name(argument: &str) -> &str {
    let name = argument.strip_prefix(['<', '>']).unwrap_or(argument).trim_start();
    name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(name)
}

pub(super) fn read_att(call: &mut Call) -> Outcome {
    let file = file_name(call.argument("the name of a file")?);
    let text = read(file, &call.position, call.host)?;
    let machine = formats::read_att(&text, &mut call.grammar().symbols).map_err(|error| {
        Position { line: error.line().try_into().unwrap_or(u32::MAX), ..Position::start_of(file) }
            .error(error.message())
    })?;
    if machine.finals().next().is_none() {
        call.host.note(&format!("`{file}` has no final state, so its network accepts nothing"));
    }
    call.session.stack.push(ops::trim(&machine).into());
    Ok(())
}

pub(super) fn read_text(call: &mut Call) -> Outcome {
    let file = file_name(call.argument("the name of a file")?);
    let text = read(file, &call.position, call.host)?;
    let symbols = &mut call.session.grammar.symbols;
    let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let mut word =
        |line: &str| -> Vec<Symbol> { line.chars().map(|c| symbols.intern(c.encode_utf8(&mut [0; 4]))).collect() };
    let words: Vec<Machine> = lines.map(|line| Machine::string(&word(line))).collect();
    // The automaton of a list is no larger than the list, so no budget applies.
    let list = ops::union(&words.iter().collect::<Vec<_>>());
    let machine = call.position.blame(ops::minimize(&list, Budget::new(usize::MAX)))?;
    call.session.stack.push(machine.into());
    Ok(())
}

pub(super) fn write_att(call: &mut Call, dialect: AttDialect) -> Outcome {
    let text = formats::write_att(&*call.top()?, &call.session.grammar.symbols, dialect, call.budget());
    let text = call.position.blame(text)?;
    if text.contains(' ') {
        call.host.note("a symbol has a space, which HFST would misread; for HFST, use `write hfst-att`");
    }
    write(call, &text)
}

pub(super) fn write_dot(call: &mut Call) -> Outcome {
    let grammar = &call.session.grammar;
    write(call, &formats::write_dot(&*call.top()?, &grammar.symbols, &grammar.registers))
}

/// Writes to the file that the rest of the line names, or else prints.
pub(super) fn write(call: &mut Call, text: &str) -> Outcome {
    match file_name(call.cursor.argument()) {
        "" => call.print(text),
        file => call
            .host
            .write(file, text)
            .map_err(|reason| call.position.error(format!("cannot write `{file}`: {reason}"))),
    }
}
