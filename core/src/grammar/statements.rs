//! The statements that grammars and scripts share.

use super::cursor::Cursor;
use super::definitions::{Definition, Shared};
use super::error::Position;
use super::examples::Example;
use super::lexer::Token;
use super::parser::Parser;
use super::syntax::Kind;
use super::{Grammar, GrammarError};

/// How deep `source` may nest, and how many files one run may read.
const MAX_SOURCE_DEPTH: usize = 32;
const MAX_SOURCES: usize = 10_000;

/// The most rules in a cascade, which could otherwise double with each line.
const MAX_CASCADE: usize = 100_000;

/// What runs the statements: it finds files, and may know more commands.
pub(super) trait Driver {
    fn read(&mut self, file: &str) -> Result<String, String>;

    /// Runs a statement that starts with any other word. Returns whether to go on.
    fn command(
        &mut self,
        grammar: &mut Grammar,
        word: &str,
        position: &Position,
        cursor: &mut Cursor,
    ) -> Result<bool, GrammarError>;

    /// The machine that `define Name ;` names.
    fn pop(&mut self) -> Option<Shared>;
}

/// The files that are being read, outermost first, and how many have been.
#[derive(Default)]
pub(super) struct Sources {
    open: Vec<String>,
    count: usize,
}

impl Grammar {
    /// Runs a file. Returns whether to go on.
    pub(super) fn source(
        &mut self,
        file: &str,
        position: &Position,
        sources: &mut Sources,
        driver: &mut dyn Driver,
    ) -> Result<bool, GrammarError> {
        sources.count += 1;
        if sources.open.iter().any(|open| open == file) {
            return Err(position.error(format!("`{file}` is its own source")));
        }
        if sources.open.len() >= MAX_SOURCE_DEPTH || sources.count > MAX_SOURCES {
            return Err(position.error("`source` reads too many files"));
        }
        let text = driver.read(file).map_err(|reason| position.error(format!("cannot read `{file}`: {reason}")))?;
        sources.open.push(file.into());
        let goes_on = self.run(&mut Cursor::new(&text, Position::start_of(file)), sources, driver)?;
        sources.open.pop();
        Ok(goes_on)
    }

    /// Runs statements to the end of the text. Returns whether to go on.
    pub(super) fn run(
        &mut self,
        cursor: &mut Cursor,
        sources: &mut Sources,
        driver: &mut dyn Driver,
    ) -> Result<bool, GrammarError> {
        loop {
            cursor.skip_trivia();
            let position = cursor.position();
            let Some(first) = cursor.peek() else {
                return Ok(true);
            };
            let mut goes_on = true;
            match cursor.take_while(char::is_alphanumeric) {
                "" => return Err(position.error(format!("expected a statement, found `{first}`"))),
                "define" | "def" => self.define(Parser::new(cursor)?, driver)?,
                "cascade" => self.define_cascade(Parser::new(cursor)?)?,
                word @ ("example" | "counterexample") => {
                    self.add_example(Parser::new(cursor)?, word != "example", position)?
                }
                "source" => match cursor.argument() {
                    "" => return Err(position.error("`source` needs the name of a file")),
                    file => goes_on = self.source(file, &position, sources, driver)?,
                },
                word => goes_on = driver.command(self, word, &position, cursor)?,
            }
            if !goes_on {
                return Ok(false);
            }
        }
    }

    fn define(&mut self, mut parser: Parser, driver: &mut dyn Driver) -> Result<(), GrammarError> {
        if let Token::Call(function) = parser.token().clone() {
            parser.advance()?;
            let mut parameters = vec![name(&mut parser)?];
            while parser.eat(",")? {
                parameters.push(name(&mut parser)?);
            }
            parser.expect(")")?;
            let body = parser.expression()?;
            parser.finish()?;
            self.definitions.add(function, Definition::Function { parameters, body });
            return Ok(());
        }
        let name = name(&mut parser)?;
        let machine = if parser.at(";") {
            driver.pop().ok_or_else(|| parser.unexpected("an expression"))?
        } else {
            self.machine(parser)?
        };
        self.definitions.add(name, Definition::Machine(machine));
        Ok(())
    }

    /// The machine of the expression that ends a statement.
    pub(super) fn machine(&mut self, mut parser: Parser) -> Result<Shared, GrammarError> {
        let expression = parser.expression()?;
        parser.finish()?;
        self.evaluator().simplified(&expression)
    }

    fn define_cascade(&mut self, mut parser: Parser) -> Result<(), GrammarError> {
        let cascade = name(&mut parser)?;
        let mut rules = Vec::new();
        while !parser.at(";") {
            let (position, member) = (parser.position(), name(&mut parser)?);
            let members =
                self.definitions.rules(&member, self.definitions.now()).ok_or_else(|| undefined(&member, &position))?;
            rules.extend(members.into_iter().map(|(name, rule)| (name.to_string(), rule.clone())));
            if rules.len() > MAX_CASCADE {
                return Err(position.error(format!("the cascade has more than {MAX_CASCADE} rules")));
            }
        }
        self.definitions.add(cascade, Definition::Cascade(rules));
        Ok(())
    }

    fn add_example(
        &mut self,
        mut parser: Parser,
        is_counterexample: bool,
        position: Position,
    ) -> Result<(), GrammarError> {
        let parts = parser.list()?;
        parser.finish()?;
        let usage = "an example has three parts with commas between them: a rule's name, the input and the output";
        let [rule, input, output] = parts.try_into().map_err(|_| position.error(usage))?;
        let Kind::Name(name) = rule.kind else {
            return Err(rule.position.error(usage));
        };
        let moment = self.definitions.now();
        self.definitions.value(&name, moment).ok_or_else(|| undefined(&name, &rule.position))?;
        self.examples.push(Example { position, moment, is_counterexample, rule: name, input, output });
        Ok(())
    }
}

fn name(parser: &mut Parser) -> Result<String, GrammarError> {
    let Token::Name(name) = parser.token().clone() else {
        return Err(parser.unexpected("a name"));
    };
    parser.advance()?;
    Ok(name)
}

fn undefined(name: &str, position: &Position) -> GrammarError {
    position.error(format!("no rule or cascade `{name}` has been defined"))
}
