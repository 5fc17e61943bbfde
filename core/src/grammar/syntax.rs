//! Expressions as the parser leaves them.

use super::error::Position;
use crate::ops::{Context, RuleGroup};

#[derive(Clone, Debug)]
pub(super) struct Expression {
    pub position: Position,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    /// A parameter, a definition or else a symbol.
    Name(String),
    /// Symbols in a row, none of which is looked up: quoted, escaped or in braces. `0` has none.
    Symbols(Vec<String>),
    Any,
    Boundary,
    Series(Vec<ActionSyntax>),
    Call(String, Vec<Expression>),
    Unary(Unary, Box<Expression>),
    Concat(Vec<Expression>),
    /// Operators of one precedence, applied from the left. A list keeps long unions off the stack.
    Chain(Box<Expression>, Vec<(Binary, Position, Expression)>),
    /// The article's register operators.
    Attach {
        series: Box<Expression>,
        attachment: Attachment,
        operand: Box<Expression>,
    },
    Replace(Vec<RuleGroup<Expression>>),
    Restrict(Box<Expression>, Vec<Context<Expression>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Optional,
    Star,
    Plus,
    Repeat(usize, Option<usize>),
    Invert,
    Upper,
    Lower,
    Reverse,
    Complement,
    SymbolComplement,
    Contains,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Union,
    Intersect,
    Difference,
    PriorityUnion,
    Ignore,
    Cross,
    Compose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Attachment {
    /// The series comes after the operand, and not before it.
    pub after: bool,
    /// The series gets registers of its own.
    pub fresh: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ActionSyntax {
    pub verb: Verb,
    pub register: String,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verb {
    Read,
    ReadNot,
    Write,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// A set of single symbols, or else a symbol.
    Name(String),
    Symbol(String),
    Empty,
    Star,
}
