//! Expressions by recursive descent, with foma's precedence. Each method parses one level, loosest first.

use super::GrammarError;
use super::cursor::Cursor;
use super::error::Position;
use super::lexer::{Token, token};
use super::syntax::{Attachment, Binary, Expression, Kind, Unary};
use crate::ops::{Arrow, Change, Context, Replacement, RuleGroup, Side};

/// Deeper nesting is refused, so that no input overflows the stack.
const MAX_DEPTH: usize = 100;

type Parsed<T = Expression> = Result<T, GrammarError>;

/// Parses the rest of one statement. It never reads past the `;` that ends it.
pub(super) struct Parser<'a, 'text> {
    cursor: &'a mut Cursor<'text>,
    token: Token,
    position: Position,
    depth: usize,
    /// In a list of arguments a comma ends the expression, even in a rule.
    in_list: bool,
}

impl<'a, 'text> Parser<'a, 'text> {
    pub fn new(cursor: &'a mut Cursor<'text>) -> Parsed<Self> {
        let mut parser = Parser { position: cursor.position(), cursor, token: Token::End, depth: 0, in_list: false };
        parser.advance()?;
        Ok(parser)
    }

    pub fn token(&self) -> &Token {
        &self.token
    }

    pub fn position(&self) -> Position {
        self.position.clone()
    }

    /// Moves on, and returns the token that was current.
    pub fn advance(&mut self) -> Parsed<Token> {
        self.cursor.skip_trivia();
        self.position = self.cursor.position();
        Ok(std::mem::replace(&mut self.token, token(self.cursor)?))
    }

    pub fn at(&self, operator: &str) -> bool {
        matches!(self.token, Token::Operator(current) if current == operator)
    }

    pub fn eat(&mut self, operator: &str) -> Parsed<bool> {
        Ok(self.at(operator) && self.advance().map(|_| true)?)
    }

    pub fn expect(&mut self, operator: &str) -> Parsed<()> {
        if self.eat(operator)? { Ok(()) } else { Err(self.unexpected(&format!("`{operator}`"))) }
    }

    /// Checks that the statement ends here.
    pub fn finish(&self) -> Parsed<()> {
        if self.at(";") { Ok(()) } else { Err(self.unexpected("`;`")) }
    }

    pub fn unexpected(&self, wanted: &str) -> GrammarError {
        let found = match &self.token {
            Token::Name(name) => format!("`{name}`"),
            Token::Call(name) => format!("`{name}(`"),
            Token::Symbols(symbols) if symbols.is_empty() => "`0`".into(),
            Token::Symbols(symbols) => format!("the symbols `{}`", symbols.join(" ")),
            Token::Series(_) => "a series of actions".into(),
            Token::Repeat(..) => "`^`".into(),
            Token::Operator(operator) => format!("`{operator}`"),
            Token::End => "the end of the file".into(),
        };
        self.position.error(format!("expected {wanted}, found {found}"))
    }

    pub fn expression(&mut self) -> Parsed {
        self.nested(false)
    }

    /// Expressions with commas between them.
    pub fn list(&mut self) -> Parsed<Vec<Expression>> {
        let mut items = vec![self.nested(true)?];
        while self.eat(",")? {
            items.push(self.nested(true)?);
        }
        Ok(items)
    }

    fn nested(&mut self, in_list: bool) -> Parsed {
        let outer = (self.depth, std::mem::replace(&mut self.in_list, in_list));
        self.deepen()?;
        let expression = self.chain(&[(".o.", Binary::Compose), (".x.", Binary::Cross)], Self::rule)?;
        (self.depth, self.in_list) = outer;
        Ok(expression)
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self.position.error(format!("the expression is nested more than {MAX_DEPTH} deep")));
        }
        Ok(())
    }

    /// Moves past the current token if it is one of these operators, and returns its meaning.
    fn choose<T: Copy>(&mut self, operators: &[(&str, T)]) -> Parsed<Option<T>> {
        let found = operators.iter().find(|(operator, _)| self.at(operator));
        found.map(|&(_, meaning)| self.advance().map(|_| meaning)).transpose()
    }

    fn chain(&mut self, operators: &[(&str, Binary)], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let first = operand(self)?;
        let mut rest = Vec::new();
        while let (position, Some(operator)) = (self.position(), self.choose(operators)?) {
            rest.push((operator, position, operand(self)?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Expression { position: first.position.clone(), kind: Kind::Chain(first.into(), rest) })
    }

    fn rule(&mut self) -> Parsed {
        let position = self.position();
        let (target, dotted) = self.target()?;
        if !dotted && self.eat("=>")? {
            return Ok(Expression { position, kind: Kind::Restrict(target.into(), self.contexts()?) });
        }
        if !dotted && !ARROWS.iter().any(|(arrow, _)| self.at(arrow)) {
            return Ok(target);
        }
        let mut groups = vec![self.group((target, dotted))?];
        while self.eat(",,")? {
            let target = self.target()?;
            groups.push(self.group(target)?);
        }
        Ok(Expression { position, kind: Kind::Replace(groups) })
    }

    /// What stands before an arrow, and whether it is in dotted brackets.
    fn target(&mut self) -> Parsed<(Expression, bool)> {
        let empty = self.empty();
        if self.eat("[..]")? {
            return Ok((empty, true));
        }
        if !self.eat("[.")? {
            return Ok((self.union()?, false));
        }
        let target = self.optional_union()?.unwrap_or(empty);
        self.expect(".]")?;
        Ok((target, true))
    }

    fn group(&mut self, first: (Expression, bool)) -> Parsed<RuleGroup<Expression>> {
        let mut replacements = vec![self.replacement(first)?];
        while !self.in_list && self.eat(",")? {
            let target = self.target()?;
            replacements.push(self.replacement(target)?);
        }
        let (upper, lower) = (Side::Upper, Side::Lower);
        let separators =
            [("||", (upper, upper)), ("//", (lower, upper)), ("\\\\", (upper, lower)), ("\\/", (lower, lower))];
        Ok(match self.choose(&separators)? {
            Some(sides) => RuleGroup { replacements, contexts: self.contexts()?, sides },
            None => RuleGroup {
                replacements,
                contexts: vec![Context { left: self.empty(), right: self.empty() }],
                sides: (upper, upper),
            },
        })
    }

    fn replacement(&mut self, (target, dotted): (Expression, bool)) -> Parsed<Replacement<Expression>> {
        let arrow = self.choose(ARROWS)?.ok_or_else(|| self.unexpected("an arrow such as `->`"))?;
        let output = self.optional_union()?;
        let change = if self.eat("...")? {
            Change::Surround(output.unwrap_or_else(|| self.empty()), self.union_or_empty()?)
        } else {
            output.map_or(Change::Transduce, Change::To)
        };
        Ok(Replacement { target, dotted, arrow, change })
    }

    fn contexts(&mut self) -> Parsed<Vec<Context<Expression>>> {
        let mut contexts = Vec::new();
        loop {
            let left = self.union_or_empty()?;
            self.expect("_")?;
            contexts.push(Context { left, right: self.union_or_empty()? });
            if self.in_list || !self.eat(",")? {
                return Ok(contexts);
            }
        }
    }

    fn empty(&self) -> Expression {
        Expression { position: self.position(), kind: Kind::Symbols(Vec::new()) }
    }

    fn union_or_empty(&mut self) -> Parsed {
        Ok(self.optional_union()?.unwrap_or_else(|| self.empty()))
    }

    fn optional_union(&mut self) -> Parsed<Option<Expression>> {
        self.at_operand().then(|| self.union()).transpose()
    }

    fn at_operand(&self) -> bool {
        match self.token {
            Token::Operator(operator) => matches!(operator, "[" | "(" | "?" | ".#." | "~" | "$" | "\\"),
            Token::Repeat(..) | Token::End => false,
            _ => true,
        }
    }

    fn union(&mut self) -> Parsed {
        let operators =
            [("|", Binary::Union), ("&", Binary::Intersect), ("-", Binary::Difference), (".P.", Binary::PriorityUnion)];
        self.chain(&operators, Self::concatenation)
    }

    fn concatenation(&mut self) -> Parsed {
        let position = self.position();
        let mut items = Vec::new();
        while items.is_empty() || self.at_operand() {
            let item = self.chain(&[("/", Binary::Ignore)], Self::prefixed)?;
            items.push(self.attached(item)?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Expression { position, kind: Kind::Concat(items) } })
    }

    /// A register operator after `series` takes the rest of the concatenation.
    fn attached(&mut self, series: Expression) -> Parsed {
        let position = self.position();
        let Some((after, fresh)) = self.choose(ATTACHMENTS)? else {
            return Ok(series);
        };
        if !matches!(series.kind, Kind::Series(_)) {
            return Err(position.error("a register operator needs a series of actions on its left"));
        }
        self.deepen()?;
        let operand = self.concatenation()?.into();
        self.depth -= 1;
        Ok(Expression {
            position,
            kind: Kind::Attach { series: series.into(), attachment: Attachment { after, fresh }, operand },
        })
    }

    fn prefixed(&mut self) -> Parsed {
        self.prefix(&[("~", Unary::Complement), ("$", Unary::Contains)], Self::prefixed, Self::postfixed)
    }

    fn prefix(
        &mut self,
        operators: &[(&str, Unary)],
        operand: fn(&mut Self) -> Parsed,
        otherwise: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let position = self.position();
        let Some(operator) = self.choose(operators)? else {
            return otherwise(self);
        };
        self.deepen()?;
        let operand = operand(self)?;
        self.depth -= 1;
        Ok(Expression { position, kind: Kind::Unary(operator, operand.into()) })
    }

    fn postfixed(&mut self) -> Parsed {
        let mut expression = self.chain(&[(":", Binary::Cross)], Self::term)?;
        let depth = self.depth;
        loop {
            let position = self.position();
            let operator = match self.token {
                Token::Repeat(least, most) => self.advance().map(|_| Some(Unary::Repeat(least, most)))?,
                _ => self.choose(POSTFIXES)?,
            };
            let Some(operator) = operator else {
                self.depth = depth;
                return Ok(expression);
            };
            self.deepen()?;
            expression = Expression { position, kind: Kind::Unary(operator, expression.into()) };
        }
    }

    fn term(&mut self) -> Parsed {
        self.prefix(&[("\\", Unary::SymbolComplement)], Self::term, Self::atom)
    }

    fn atom(&mut self) -> Parsed {
        if !self.at_operand() || self.at("~") || self.at("$") {
            return Err(self.unexpected("an expression"));
        }
        let position = self.position();
        let kind = match self.advance()? {
            Token::Name(name) => Kind::Name(name),
            Token::Symbols(symbols) => Kind::Symbols(symbols),
            Token::Series(actions) => Kind::Series(actions),
            Token::Call(name) => {
                let arguments = self.list()?;
                self.expect(")")?;
                Kind::Call(name, arguments)
            }
            Token::Operator("[") => return self.bracketed("]"),
            Token::Operator("(") => Kind::Unary(Unary::Optional, self.bracketed(")")?.into()),
            Token::Operator("?") => Kind::Any,
            _ => Kind::Boundary,
        };
        Ok(Expression { position, kind })
    }

    fn bracketed(&mut self, close: &str) -> Parsed {
        let inner = if self.at(close) { self.empty() } else { self.expression()? };
        self.expect(close)?;
        Ok(inner)
    }
}

const ARROWS: &[(&str, Arrow)] =
    &[("->", Arrow::Obligatory), ("(->)", Arrow::Optional), ("@->", Arrow::Longest), ("@>", Arrow::Shortest)];

/// Whether the series comes after, and whether its registers are fresh.
const ATTACHMENTS: &[(&str, (bool, bool))] = &[
    ("◁", (false, false)),
    (".<.", (false, false)),
    ("◁◁", (false, true)),
    (".<<.", (false, true)),
    ("▷", (true, false)),
    (".>.", (true, false)),
    ("▷▷", (true, true)),
    (".>>.", (true, true)),
];

const POSTFIXES: &[(&str, Unary)] = &[
    ("*", Unary::Star),
    ("+", Unary::Plus),
    (".i", Unary::Invert),
    (".u", Unary::Upper),
    (".1", Unary::Upper),
    (".l", Unary::Lower),
    (".2", Unary::Lower),
    (".r", Unary::Reverse),
];
