//! The statements that make up a grammar.

use super::commands::{Call, Outcome, starts_command};
use super::files::file_name;
use crate::grammar::GrammarError;
use crate::grammar::cursor::Cursor;
use crate::grammar::definitions::Definition;
use crate::grammar::error::Position;
use crate::grammar::examples::Example;
use crate::grammar::lexer::Token;
use crate::grammar::parser::Parser;
use crate::grammar::syntax::Kind;

/// The most rules in a cascade, which could otherwise double with each line.
const MAX_CASCADE: usize = 100_000;

pub(super) fn define(call: &mut Call) -> Outcome {
    if !call.session.stack.is_empty()
        && let Some(name) = name_alone(call.cursor)
    {
        let machine = call.pop()?;
        call.grammar().definitions.add(name, Definition::Machine(machine));
        return Ok(());
    }
    let (grammar, mut parser) = (&mut call.session.grammar, Parser::new(call.cursor)?);
    if let Token::Call(function) = parser.token().clone() {
        parser.advance()?;
        let mut parameters = vec![name(&mut parser)?];
        while parser.eat(",")? {
            parameters.push(name(&mut parser)?);
        }
        parser.expect(")")?;
        let body = parser.expression()?;
        parser.finish()?;
        grammar.definitions.add(function, Definition::Function { parameters, body });
        return Ok(());
    }
    let name = name(&mut parser)?;
    let machine = if parser.at(";") {
        call.session.stack.pop().ok_or_else(|| parser.unexpected("an expression"))?
    } else {
        grammar.machine(parser)?
    };
    grammar.definitions.add(name, Definition::Machine(machine));
    Ok(())
}

/// As in foma, `define Name` needs no `;`. But the next line may also start its expression,
/// so the name stands alone only before a command or the end of the text.
fn name_alone(cursor: &mut Cursor) -> Option<String> {
    let mut ahead = cursor.clone();
    let Token::Name(name) = Parser::new(&mut ahead).ok()?.token().clone() else {
        return None;
    };
    ahead.skip_trivia();
    let is_alone = ahead.peek().is_none() || (ahead.position().column == 1 && starts_command(ahead.rest()));
    is_alone.then(|| *cursor = ahead).and(Some(name))
}

pub(super) fn cascade(call: &mut Call) -> Outcome {
    let (definitions, mut parser) = (&mut call.session.grammar.definitions, Parser::new(call.cursor)?);
    let cascade = name(&mut parser)?;
    let mut rules = Vec::new();
    while !parser.at(";") {
        let (position, member) = (parser.position(), name(&mut parser)?);
        let members = definitions.rules(&member, definitions.now()).ok_or_else(|| undefined(&member, &position))?;
        rules.extend(members.into_iter().map(|(name, rule)| (name.to_string(), rule.clone())));
        if rules.len() > MAX_CASCADE {
            return Err(position.error(format!("the cascade has more than {MAX_CASCADE} rules")));
        }
    }
    definitions.add(cascade, Definition::Cascade(rules));
    Ok(())
}

pub(super) fn example(call: &mut Call, is_counterexample: bool) -> Outcome {
    let (grammar, mut parser) = (&mut call.session.grammar, Parser::new(call.cursor)?);
    let parts = parser.list()?;
    parser.finish()?;
    let usage = "an example has three parts with commas between them: a rule's name, the input and the output";
    let [rule, input, output] = parts.try_into().map_err(|_| call.position.error(usage))?;
    let Kind::Name(name) = rule.kind else {
        return Err(rule.position.error(usage));
    };
    let moment = grammar.definitions.now();
    grammar.definitions.value(&name, moment).ok_or_else(|| undefined(&name, &rule.position))?;
    let example = Example { position: call.position.clone(), moment, is_counterexample, rule: name, input, output };
    if !call.session.defers_examples {
        return example.check(grammar.evaluator());
    }
    grammar.examples.push(example);
    Ok(())
}

pub(super) fn source(call: &mut Call) -> Outcome {
    let file = file_name(call.argument("the name of a file")?);
    call.session.source(file, &call.position, call.host)
}

fn name(parser: &mut Parser) -> Outcome<String> {
    let Token::Name(name) = parser.token().clone() else {
        return Err(parser.unexpected("a name"));
    };
    parser.advance()?;
    Ok(name)
}

fn undefined(name: &str, position: &Position) -> GrammarError {
    position.error(format!("no rule or cascade `{name}` has been defined"))
}
