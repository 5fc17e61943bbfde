//! The table of commands. A new one is a row here, and a function that takes a [`Call`].

use super::{Host, Session, files, listing, lookup, sequential, stack, statements};
use crate::automaton::Machine;
use crate::formats::AttDialect;
use crate::grammar::cursor::Cursor;
use crate::grammar::definitions::Shared;
use crate::grammar::error::Position;
use crate::grammar::{Grammar, GrammarError};
use crate::ops::{self, Budget, OpError};
use crate::sequential::{LazyTransducer, Sequential};

pub(super) type Outcome<T = ()> = Result<T, GrammarError>;

/// The names with `|` between them, the arguments and the meaning as `help` shows them, and what it does.
/// A command with arguments reads them itself.
type Command = (&'static str, &'static str, &'static str, fn(&mut Call) -> Outcome);

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    ("define|def", "NAME [EXPR] ;", "Names an expression, or pops the top machine and names it", statements::define),
    ("cascade", "NAME RULE… ;", "Names rules that apply one after another", statements::cascade),
    ("example", "RULE, IN, OUT ;", "Checks that a rule gives exactly these strings", |call| statements::example(call, false)),
    ("counterexample", "RULE, IN, OUT ;", "Checks that it gives none of them", |call| statements::example(call, true)),
    ("source", "FILE", "Runs a script", statements::source),

    ("regex|read regex", "EXPR ;", "Pushes an expression's machine on the stack", stack::regex),
    ("push defined|push", "NAME", "Pushes a definition", stack::push),
    ("pop stack|pop", "", "Drops the top machine", |call| call.pop().map(drop)),
    ("clear stack|clear", "", "Drops all machines", stack::clear),

    ("apply down|down", "WORD", "Gives the lower strings for an upper one", |call| lookup::apply(call, Machine::apply_down)),
    ("apply up|up", "WORD", "Gives the upper strings for a lower one", |call| lookup::apply(call, Machine::apply_up)),
    ("print words|words", "", "Lists the paths", listing::words),
    ("print upper-words|upper-words", "", "Lists the upper strings", |call| listing::side(call, ops::project_upper)),
    ("print lower-words|lower-words", "", "Lists the lower strings", |call| listing::side(call, ops::project_lower)),
    ("print pairs|pairs", "", "Lists the upper and lower strings, with a tab between them", listing::pairs),
    ("print size|size", "", "Counts states, arcs and registers", listing::size),
    ("print sigma|sigma", "", "Lists the alphabet", listing::sigma),
    ("print net|net", "", "Lists the states and arcs", listing::net),

    ("expand net", "", "Removes the registers", |call| call.change(ops::expand)),
    ("determinize net", "", "Determinizes, with an arc's symbols and actions as one label", |call| call.change(ops::determinize)),
    ("minimize net", "", "Determinizes and minimizes in the same way", |call| call.change(ops::minimize)),
    ("epsilon-remove net", "", "Moves the actions of ε-arcs to other arcs", |call| call.change(ops::remove_epsilons)),
    ("optimize net", "", "Shortens series, and drops those that cannot pass", |call| call.change(ops::optimize)),
    ("trim net|prune net", "", "Drops what is on no path to a final state", |call| call.change(|net, _| Ok(ops::trim(net)))),
    ("linearize net", "", "Leaves a run no choice", |call| call.change(ops::linearize)),
    ("split-series net", "", "Leaves at most one action on an arc", |call| call.change(ops::split_series)),
    ("three-state net", "", "Keeps the state in a register", stack::three_states),
    ("test linearized", "", "Prints 1 if a run never has a choice, or else 0", stack::test_linearized),
    ("test equivalent", "", "Prints 1 if the top two machines have the same paths, or else 0", stack::test_equivalent),

    ("determinize transducer|determinize", "", "Leaves one arc for an upper symbol, by delaying output, or says why it can't", sequential::determinize),
    ("test functional", "", "Prints 1 if no upper string has two lower ones, or else 0", |call| sequential::test(call, LazyTransducer::test_functionality)),
    ("test twins", "", "Prints 1 if it is functional and has the twins property, or else 0", |call| sequential::test(call, LazyTransducer::test_twins)),
    ("read grammar", "FILE", "Pushes the transducer of a right-linear grammar", sequential::read_grammar),
    ("write sequential-dot", "[FILE]", "Writes the determinized transducer as a Graphviz graph", |call| sequential::write(call, Sequential::to_dot)),
    ("write c", "[FILE]", "Writes the determinized transducer as a C program", |call| sequential::write(call, Sequential::to_c)),

    ("read att", "FILE", "Pushes a machine from AT&T text", files::read_att),
    ("read text", "FILE", "Pushes the words of a file, one a line", files::read_text),
    ("write att", "[FILE]", "Writes the expanded machine as AT&T text", |call| files::write_att(call, AttDialect::Foma)),
    ("write hfst-att", "[FILE]", "The same, with spaces as HFST writes them", |call| files::write_att(call, AttDialect::Hfst)),
    ("write dot|print dot", "[FILE]", "Writes a Graphviz graph", files::write_dot),

    ("set budget", "N", "Sets how many states and arcs an operation may build", set_budget),
    ("echo", "TEXT", "Prints the text", echo),
    ("help", "", "Lists the commands", help),
    ("quit|exit", "", "Ends the session", quit),
];

/// A command that is being run. The cursor stands after its name.
pub(super) struct Call<'a, 'text> {
    pub session: &'a mut Session,
    pub host: &'a mut dyn Host,
    pub cursor: &'a mut Cursor<'text>,
    pub position: Position,
}

impl<'text> Call<'_, 'text> {
    pub fn grammar(&mut self) -> &mut Grammar {
        &mut self.session.grammar
    }

    pub fn budget(&self) -> Budget {
        self.session.grammar.budget
    }

    pub fn top(&self) -> Outcome<Shared> {
        let empty = || self.position.error("the stack is empty; push a machine with `regex`");
        self.session.stack.last().cloned().ok_or_else(empty)
    }

    pub fn pop(&mut self) -> Outcome<Shared> {
        self.top().inspect(|_| _ = self.session.stack.pop())
    }

    /// Replaces the top machine, unless the operation fails.
    pub fn change(&mut self, operation: impl FnOnce(&Machine, Budget) -> Result<Machine, OpError>) -> Outcome {
        let changed = self.position.blame(operation(&*self.top()?, self.budget()))?;
        self.pop()?;
        self.session.stack.push(changed.into());
        Ok(())
    }

    /// The rest of the line, which must hold something.
    pub fn argument(&mut self, wanted: &str) -> Outcome<&'text str> {
        let missing = || self.position.error(format!("the command needs {wanted}"));
        Some(self.cursor.argument()).filter(|argument| !argument.is_empty()).ok_or_else(missing)
    }

    pub fn print(&mut self, text: &str) -> Outcome {
        self.host.print(text).map_err(|reason| self.position.error(reason))
    }

    pub fn print_lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Outcome {
        self.print(&lines.into_iter().fold(String::new(), |text, line| text + line.as_ref() + "\n"))
    }
}

/// Runs the command at the cursor.
pub(super) fn run(call: &mut Call) -> Outcome {
    let Some((written, &(_, arguments, _, run))) = find(call.cursor.rest()) else {
        return Err(call.position.error(unknown(call.cursor.line())));
    };
    call.cursor.eat(written);
    if arguments.is_empty() && !call.cursor.argument().is_empty() {
        return Err(call.position.error(format!("nothing may follow `{written}` on its line")));
    }
    run(call)
}

pub(super) fn starts_command(text: &str) -> bool {
    find(text).is_some()
}

/// The command with the longest name that the text starts with, and that name as it is written there.
fn find(text: &str) -> Option<(&str, &'static Command)> {
    let written = |name: &str| {
        let rest = name.split(' ').try_fold(text, |rest, word| {
            let rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\r'));
            rest.strip_prefix(word).filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-'))
        })?;
        Some(&text[..text.len() - rest.len()])
    };
    let names = COMMANDS.iter().flat_map(|command| command.0.split('|').map(move |name| (name, command)));
    names.filter_map(|(name, command)| Some((written(name)?, command))).max_by_key(|(written, _)| written.len())
}

fn unknown(line: &str) -> String {
    let first = line.split_whitespace().next().unwrap_or_default();
    let names = COMMANDS.iter().flat_map(|command| command.0.split('|'));
    let followers: Vec<&str> = names.filter_map(|name| name.strip_prefix(first)?.strip_prefix(' ')).collect();
    if followers.is_empty() {
        let shown: String = first.chars().take(40).collect();
        return format!("expected a command such as `define`, `regex` or `help`, found `{shown}`");
    }
    format!("`{first}` must be followed by `{}`", followers.join("`, `"))
}

fn set_budget(call: &mut Call) -> Outcome {
    let units = call.argument("a number")?.parse().map_err(|_| call.position.error("the budget is a whole number"))?;
    call.grammar().budget = Budget::new(units);
    Ok(())
}

fn echo(call: &mut Call) -> Outcome {
    let text = call.cursor.line();
    call.print_lines([text])
}

fn help(call: &mut Call) -> Outcome {
    call.print_lines(COMMANDS.iter().map(|(names, arguments, meaning, _)| {
        format!("{:32}{meaning}", format!("{} {arguments}", names.split('|').next().unwrap_or_default()))
    }))
}

fn quit(call: &mut Call) -> Outcome {
    call.session.has_quit = true;
    Ok(())
}
