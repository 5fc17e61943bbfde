//! From expressions to machines.

use super::GrammarError;
use super::definitions::{Definition, Definitions, Moment, Shared};
use super::error::Position;
use super::syntax::{Binary, Expression, Kind, Unary};
use crate::automaton::{Machine, RegisterTable, Symbol, SymbolTable};
use crate::ops::{self, Budget, Change, Context, OpError, Replacement, RuleGroup};
use std::borrow::Cow;

/// Limits on one statement, which functions that call each other could otherwise make endless.
const MAX_DEPTH: usize = 400;
const MAX_STEPS: usize = 1_000_000;

pub(super) type Evaluated<T = Shared> = Result<T, GrammarError>;

pub(super) struct Evaluator<'a> {
    pub symbols: &'a mut SymbolTable,
    pub registers: &'a mut RegisterTable,
    pub definitions: &'a Definitions,
    pub moment: Moment,
    pub budget: Budget,
    /// The arguments of the function that is being evaluated.
    pub arguments: Vec<(&'a str, Shared)>,
    /// The rules without `(->)` that have been evaluated.
    pub obligatory_rules: Vec<(Position, Shared)>,
    depth: usize,
    steps: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        symbols: &'a mut SymbolTable,
        registers: &'a mut RegisterTable,
        definitions: &'a Definitions,
        budget: Budget,
    ) -> Self {
        Evaluator {
            symbols,
            registers,
            definitions,
            moment: definitions.now(),
            budget,
            arguments: Vec::new(),
            obligatory_rules: Vec::new(),
            depth: 0,
            steps: 0,
        }
    }

    /// The machine as a definition keeps it: minimal, unless that would explode.
    pub fn simplified(&mut self, expression: &Expression) -> Evaluated {
        let machine = self.evaluate(expression)?;
        expression.position.blame(self.simplify(machine))
    }

    pub fn simplify(&self, machine: Shared) -> Result<Shared, OpError> {
        Ok(match ops::simplified(&machine, self.budget)? {
            Cow::Owned(simplified) => simplified.into(),
            Cow::Borrowed(_) => machine,
        })
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Evaluated {
        let position = &expression.position;
        self.depth += 1;
        self.steps += 1;
        if self.depth > MAX_DEPTH || self.steps > MAX_STEPS {
            return Err(position.error("the expression is too large to evaluate; does a function call itself?"));
        }
        let machine = match &expression.kind {
            Kind::Name(name) => self.name(name, position),
            Kind::Symbols(names) => Ok(self.string(names)),
            Kind::Any => Ok(Machine::any_symbol().into()),
            Kind::Boundary => Ok(Machine::string(&[Symbol::BOUNDARY]).into()),
            Kind::Series(actions) => self.series(actions, position),
            Kind::Call(name, arguments) => self.call(name, arguments, position),
            Kind::Unary(operator, operand) => self.unary(*operator, operand, position),
            Kind::Concat(items) => self.concatenation(items, position),
            Kind::Chain(first, rest) => self.chain(first, rest),
            Kind::Attach { series, attachment, operand } => self.attach(series, *attachment, operand, position),
            Kind::Replace(groups) => self.replace(groups, position).inspect(|rule| {
                if groups.iter().flat_map(|group| &group.replacements).all(|one| one.arrow != ops::Arrow::Optional) {
                    self.obligatory_rules.push((position.clone(), rule.clone()));
                }
            }),
            Kind::Restrict(centre, contexts) => self.restrict(centre, contexts, position),
        };
        self.depth -= 1;
        machine
    }

    fn string(&mut self, names: &[impl AsRef<str>]) -> Shared {
        let symbols: Vec<Symbol> = names.iter().map(|name| self.symbols.intern(name.as_ref())).collect();
        Machine::string(&symbols).into()
    }

    pub fn argument(&self, name: &str) -> Option<&Shared> {
        self.arguments.iter().find(|(parameter, _)| *parameter == name).map(|(_, machine)| machine)
    }

    fn name(&mut self, name: &str, position: &Position) -> Evaluated {
        if let Some(argument) = self.argument(name) {
            return Ok(argument.clone());
        }
        match self.definitions.value(name, self.moment) {
            Some(Definition::Machine(machine)) => Ok(machine.clone()),
            Some(Definition::Cascade(rules)) => {
                let identity = Machine::any_string().into();
                position.blame(
                    rules
                        .iter()
                        .try_fold(identity, |above, (_, rule)| self.binary(Binary::Compose, above, rule.clone())),
                )
            }
            _ => Ok(self.string(&[name])),
        }
    }

    /// Joins machines by union or concatenation, which copy them, if the copies fit the budget.
    pub fn join(
        &self,
        operation: &'static str,
        join: fn(&[&Machine]) -> Machine,
        operands: &[Shared],
    ) -> Result<Shared, OpError> {
        if let [only] = operands {
            return Ok(only.clone());
        }
        let mut meter = self.budget.meter(operation);
        operands.iter().try_for_each(|operand| meter.spend(operand.size()))?;
        let operands: Vec<&Machine> = operands.iter().map(|operand| &**operand).collect();
        if operands.iter().any(|operand| operand.all_arcs().any(|arc| arc.has_wildcard())) {
            self.budget.joint_alphabet(operation, &operands)?;
        }
        Ok(join(&operands).into())
    }

    fn concatenation(&mut self, items: &[Expression], position: &Position) -> Evaluated {
        let mut operands: Vec<Shared> = Vec::new();
        // Series with `*` that wait for the next operand.
        let mut waiting = Vec::new();
        for (index, item) in items.iter().enumerate() {
            match &item.kind {
                Kind::Series(actions)
                    if index + 1 < items.len()
                        && (!waiting.is_empty() || actions.iter().any(|action| action.has_star())) =>
                {
                    waiting.extend(actions.iter().cloned());
                }
                _ if waiting.is_empty() => operands.push(self.evaluate(item)?),
                _ => {
                    let operand = self.evaluate(item)?;
                    operands.push(self.bind(&std::mem::take(&mut waiting), &operand, &items[index - 1].position)?);
                }
            }
        }
        position.blame(self.join("concatenation", ops::concat, &operands))
    }

    fn chain(&mut self, first: &Expression, rest: &[(Binary, Position, Expression)]) -> Evaluated {
        // A run of unions is joined at once, so that a word list takes linear time.
        let mut alternatives = vec![self.evaluate(first)?];
        for (operator, position, operand) in rest {
            let right = self.evaluate(operand)?;
            if *operator == Binary::Union {
                alternatives.push(right);
                continue;
            }
            let left = position.blame(self.join("union", ops::union, &alternatives))?;
            match operator {
                Binary::Difference => self.check_closed(&right, position)?,
                Binary::PriorityUnion => self.check_closed(&left, position)?,
                _ => {}
            }
            alternatives = vec![position.blame(self.binary(*operator, left, right))?];
        }
        first.position.blame(self.join("union", ops::union, &alternatives))
    }

    fn binary(&mut self, operator: Binary, left: Shared, right: Shared) -> Result<Shared, OpError> {
        let (left, right, budget) = (self.simplify(left)?, self.simplify(right)?, self.budget);
        let machine = match operator {
            Binary::Union => ops::union(&[&left, &right]),
            Binary::Intersect => ops::intersect(&left, &right, self.registers, budget)?,
            Binary::Difference => ops::difference(&left, &right, budget)?,
            Binary::Ignore => ops::ignore(&left, &right, self.registers, budget)?,
            Binary::Cross => ops::cross_product(&left, &right, self.registers, budget)?,
            Binary::Compose => ops::compose(&left, &right, self.registers, budget)?,
            Binary::PriorityUnion => {
                let uncovered = ops::complement(&ops::project_upper(&left)?, budget)?;
                ops::union(&[&left, &ops::compose(&uncovered, &right, self.registers, budget)?])
            }
        };
        Ok(machine.into())
    }

    fn unary(&mut self, operator: Unary, operand: &Expression, position: &Position) -> Evaluated {
        let operand = self.evaluate(operand)?;
        if matches!(operator, Unary::Complement | Unary::SymbolComplement | Unary::Reverse) {
            self.check_closed(&operand, position)?;
        }
        let budget = self.budget;
        let machine = match operator {
            Unary::Optional => Ok(ops::optional(&operand)),
            Unary::Star => Ok(ops::star(&operand)),
            Unary::Plus => Ok(ops::plus(&operand)),
            Unary::Repeat(least, most) => {
                ops::simplified(&operand, budget).and_then(|operand| ops::repeat(&operand, least, most, budget))
            }
            Unary::Invert => Ok(ops::invert(&operand)),
            Unary::Upper => ops::project_upper(&operand),
            Unary::Lower => ops::project_lower(&operand),
            Unary::Reverse => ops::reverse(&operand, self.symbols, self.registers, budget),
            Unary::Complement => ops::complement(&operand, budget),
            // A transducer is refused in the same words as by `~`.
            Unary::SymbolComplement if !operand.is_automaton() => ops::complement(&operand, budget),
            Unary::SymbolComplement => ops::difference(&Machine::any_symbol(), &operand, budget),
            Unary::Contains => Ok(ops::concat(&[&Machine::any_string(), &operand, &Machine::any_string()])),
        };
        position.blame(machine).map(Shared::new)
    }

    /// Refuses to take on its own a machine that reads a register which only its surroundings can write:
    /// expansion and reversal would silently take that register for empty.
    pub fn check_closed(&self, machine: &Machine, position: &Position) -> Evaluated<()> {
        match machine.registers().difference(&ops::written(machine)).next() {
            Some(&register) => Err(position.error(format!(
                "this operand is taken on its own, but it reads the register `{}` and never writes it",
                self.registers.name(register)
            ))),
            None => Ok(()),
        }
    }

    fn closed(&mut self, expression: &Expression) -> Evaluated {
        let machine = self.evaluate(expression)?;
        self.check_closed(&machine, &expression.position)?;
        Ok(machine)
    }

    /// An operand of a rule other than a context.
    fn centre(&mut self, expression: &Expression) -> Evaluated {
        let machine = self.closed(expression)?;
        if machine.all_arcs().any(|arc| arc.upper == Symbol::BOUNDARY || arc.lower == Symbol::BOUNDARY) {
            return Err(expression.position.error("`.#.` can only stand in a context"));
        }
        Ok(machine)
    }

    fn contexts(&mut self, contexts: &[Context<Expression>]) -> Evaluated<Vec<Context<Shared>>> {
        contexts
            .iter()
            .map(|context| Ok(Context { left: self.closed(&context.left)?, right: self.closed(&context.right)? }))
            .collect()
    }

    fn replace(&mut self, groups: &[RuleGroup<Expression>], position: &Position) -> Evaluated {
        let mut evaluated = Vec::new();
        for group in groups {
            let mut replacements = Vec::new();
            for Replacement { target, dotted, arrow, change } in &group.replacements {
                let target = self.centre(target)?;
                let change = match change {
                    Change::To(output) => Change::To(self.centre(output)?),
                    Change::Surround(before, after) => Change::Surround(self.centre(before)?, self.centre(after)?),
                    Change::Transduce => Change::Transduce,
                };
                replacements.push(Replacement { target, dotted: *dotted, arrow: *arrow, change });
            }
            evaluated.push(RuleGroup { replacements, contexts: self.contexts(&group.contexts)?, sides: group.sides });
        }
        position.blame(ops::replace(&evaluated, self.budget)).map(Shared::new)
    }

    fn restrict(&mut self, centre: &Expression, contexts: &[Context<Expression>], position: &Position) -> Evaluated {
        let (centre, contexts) = (self.centre(centre)?, self.contexts(contexts)?);
        position.blame(ops::restrict(&centre, &contexts, self.budget)).map(Shared::new)
    }
}
