//! The commands on sequential transducers.

use super::commands::{Call, Outcome};
use super::{files, stack};
use crate::automaton::SymbolTable;
use crate::grammar::error::Position;
use crate::ops::Budget;
use crate::sequential::{LazyTransducer, Refusal, Sequential};

pub(super) fn determinize(call: &mut Call) -> Outcome {
    let machine = determinized(call)?.to_machine();
    call.change(|_, _| Ok(machine))
}

pub(super) fn write(call: &mut Call, format: fn(&Sequential, &SymbolTable) -> String) -> Outcome {
    let text = format(&determinized(call)?, &call.session.grammar.symbols);
    files::write(call, &text)
}

/// Prints the answer, and the witness as a remark.
pub(super) fn test(call: &mut Call, test: fn(&LazyTransducer, Budget) -> Result<(), Refusal>) -> Outcome {
    let verdict = test(&top(call)?, call.budget());
    match &verdict {
        Err(Refusal::Failed(error)) => return Err(call.position.error(error)),
        Err(refusal) => call.host.note(&refusal.describe(&call.session.grammar.symbols)),
        Ok(()) => {}
    }
    stack::print_answer(call, verdict.is_ok())
}

pub(super) fn read_grammar(call: &mut Call) -> Outcome {
    let file = files::file_name(call.argument("the name of a file")?);
    let text = files::read(file, &call.position, call.host)?;
    let lazy = LazyTransducer::parse(&text, &mut call.grammar().symbols).map_err(|error| {
        let [line, column] = [error.line, error.column].map(|count| count.try_into().unwrap_or(u32::MAX));
        Position { line, column, ..Position::start_of(file) }.error(error.message)
    })?;
    call.session.stack.push(lazy.to_machine().into());
    Ok(())
}

fn top(call: &Call) -> Outcome<LazyTransducer> {
    call.position.blame(LazyTransducer::from_machine(&*call.top()?, call.budget()))
}

fn determinized(call: &Call) -> Outcome<Sequential> {
    let determinized = top(call)?.determinize(call.budget());
    determinized.map_err(|refusal| call.position.error(refusal.describe(&call.session.grammar.symbols)))
}
