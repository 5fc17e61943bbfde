//! Commands that push, change and test the machines on the stack.

use super::commands::{Call, Outcome};
use crate::grammar::parser::Parser;
use crate::grammar::syntax::{Expression, Kind};
use crate::ops;

pub(super) fn regex(call: &mut Call) -> Outcome {
    let machine = call.session.grammar.machine(Parser::new(call.cursor)?)?;
    call.session.stack.push(machine);
    Ok(())
}

pub(super) fn push(call: &mut Call) -> Outcome {
    let name = call.argument("a name")?;
    let grammar = &mut call.session.grammar;
    if grammar.cascade(name).is_none() {
        return Err(call.position.error(format!("`{name}` has not been defined")));
    }
    let expression = Expression { position: call.position.clone(), kind: Kind::Name(name.into()) };
    call.session.stack.push(grammar.evaluator().evaluate(&expression)?);
    Ok(())
}

pub(super) fn clear(call: &mut Call) -> Outcome {
    call.session.stack.clear();
    Ok(())
}

pub(super) fn three_states(call: &mut Call) -> Outcome {
    let (machine, grammar) = (call.pop()?, &mut call.session.grammar);
    call.session.stack.push(ops::three_states(&machine, &mut grammar.symbols, &mut grammar.registers).into());
    Ok(())
}

pub(super) fn test_linearized(call: &mut Call) -> Outcome {
    let answer = call.position.blame(ops::is_linearized(&*call.top()?, call.budget()))?;
    print_answer(call, answer)
}

pub(super) fn test_equivalent(call: &mut Call) -> Outcome {
    let [.., below, top] = &call.session.stack[..] else {
        return Err(call.position.error("the test needs two machines on the stack"));
    };
    let answer = call.position.blame(ops::equivalent(below, top, call.budget()))?;
    print_answer(call, answer)
}

/// In foma's words.
pub(super) fn print_answer(call: &mut Call, answer: bool) -> Outcome {
    call.print_lines([format!("{} (1 = TRUE, 0 = FALSE)", u8::from(answer))])
}
