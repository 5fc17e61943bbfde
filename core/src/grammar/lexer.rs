//! The tokens of expressions.

use super::GrammarError;
use super::cursor::Cursor;
use super::syntax::{ActionSyntax, Value, Verb};
use crate::formats::is_flag_diacritic;
use crate::ops::SLOT;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name(String),
    /// A name with `(` right after it.
    Call(String),
    Symbols(Vec<String>),
    Series(Vec<ActionSyntax>),
    /// `^n` and its kin: the least and the most rounds.
    Repeat(usize, Option<usize>),
    Operator(&'static str),
    End,
}

/// Each comes before those that it starts with.
const OPERATORS: &[&str] = &[
    "[..]", "(->)", "@->", "@>", "->", "=>", "...", ".#.", ".o.", ".x.", ".P.", ".<<.", ".>>.", ".<.", ".>.", "◁◁",
    "▷▷", "◁", "▷", ".i", ".u", ".l", ".r", ".1", ".2", ".]", "[.", "||", "//", "\\\\", "\\/", ",,", "[", "]", "(",
    ")", "|", "&", "-", "~", "\\", "$", "*", "+", "/", ":", "?", ",", ";", "_",
];

/// foma's operators that are not ours. They are looked for first, lest they be read as two of ours.
const UNSUPPORTED: &[&str] = &[
    "(<->)", "(<-)", "(@->)", "(@>)", "(->@)", "<->", "<-", "->@", ">@", "<=>", "<=", "<>", ".O.", ".p.", "./.", ".f",
    "$.", "$?", "\\\\\\", "///", "/\\/", "@\"", "@bin\"", "@txt\"", "@stxt\"", "@re\"", "`", "<", ">",
];

/// Characters that foma reads as operators or constants when they stand alone.
const FOMA_SIGNS: &str = "¬×εΣ→↔∀∃∅∈∘∥∧∨∩∪≤≥≺≻≠";

/// Whether a character ends a name, given the text from it on.
pub(super) fn ends_name(character: char, rest: &str) -> bool {
    match character {
        '@' => rest.starts_with("@->") || rest.starts_with("@>"),
        '=' => rest.starts_with("=>"),
        _ => "!\"#$&()*+,-./:;<>?[\\]^_`{|}~◁▷".contains(character),
    }
}

/// The token at the cursor, which must be past any white space and comments.
pub(super) fn token(cursor: &mut Cursor) -> Result<Token, GrammarError> {
    let (position, rest) = (cursor.position(), cursor.rest());
    let Some(first) = cursor.peek() else {
        return Ok(Token::End);
    };
    let flag = || position.error("flag diacritics are not supported; use register actions such as `<(W,case,gen)>`");
    match first {
        '@' if rest[1..].find(['@', ' ', '\n']).is_some_and(|end| is_flag_diacritic(&rest[..end + 2])) => {
            return Err(flag());
        }
        '"' => {
            let symbol = cursor.quoted()?;
            if is_flag_diacritic(&symbol) {
                return Err(flag());
            }
            return Ok(Token::Symbols(Some(symbol).filter(|symbol| !symbol.is_empty()).into_iter().collect()));
        }
        '{' => return Ok(Token::Symbols(letters(cursor.enclosed("{", '}')?))),
        '^' => return repetition(cursor),
        '<' if rest[1..].trim_start().starts_with('(') => return series(cursor).map(Token::Series),
        '[' if rest.starts_with("[.#.") => {
            cursor.bump();
            return Ok(Token::Operator("["));
        }
        _ => {}
    }
    if first == '@' || ends_name(first, rest) {
        if let Some(operator) = UNSUPPORTED.iter().find(|operator| rest.starts_with(**operator)) {
            return Err(position.error(format!("the operator `{operator}` is not supported")));
        }
        if let Some(operator) = OPERATORS.iter().find(|operator| cursor.eat(operator)) {
            return Ok(Token::Operator(operator));
        }
    }
    match cursor.word(ends_name)? {
        (word, true) => Ok(Token::Symbols(vec![word])),
        (word, _) if word == "0" => Ok(Token::Symbols(Vec::new())),
        (word, _) if word.is_empty() || (word.chars().count() == 1 && FOMA_SIGNS.contains(first)) => {
            Err(position.error(format!("`{first}` is not supported as an operator; write `%{first}` for the symbol")))
        }
        (word, _) if cursor.peek() == Some('(') && !cursor.rest().starts_with("(->)") => {
            cursor.bump();
            Ok(Token::Call(word))
        }
        (word, _) => Ok(Token::Name(word)),
    }
}

/// One symbol a character, except that a numbered slot stays whole.
fn letters(text: &str) -> Vec<String> {
    let mut symbols: Vec<String> = Vec::new();
    for character in text.chars() {
        match symbols.last_mut() {
            Some(last) if last == SLOT && matches!(character, '1'..='9') => last.push(character),
            _ => symbols.push(character.into()),
        }
    }
    symbols
}

fn repetition(cursor: &mut Cursor) -> Result<Token, GrammarError> {
    let position = cursor.position();
    let number = |text: &str| text.trim().parse::<u32>().ok().map(|number| number as usize);
    let digits = |cursor: &mut Cursor| number(cursor.take_while(|character| character.is_ascii_digit()));
    let token = if cursor.rest().starts_with("^{") {
        let bounds = cursor.enclosed("^{", '}')?.split_once(',');
        bounds
            .and_then(|(least, most)| number(least).zip(number(most)))
            .filter(|(least, most)| least <= most)
            .map(|(least, most)| Token::Repeat(least, Some(most)))
    } else if cursor.eat("^<") {
        digits(cursor).and_then(|bound| bound.checked_sub(1)).map(|most| Token::Repeat(0, Some(most)))
    } else if cursor.eat("^>") {
        digits(cursor).map(|bound| Token::Repeat(bound.saturating_add(1), None))
    } else {
        cursor.bump();
        digits(cursor).map(|rounds| Token::Repeat(rounds, Some(rounds)))
    };
    token.ok_or_else(|| position.error("a repetition is written `^3`, `^{2,4}`, `^<3` or `^>3`"))
}

fn series(cursor: &mut Cursor) -> Result<Vec<ActionSyntax>, GrammarError> {
    cursor.bump();
    let mut actions = Vec::new();
    loop {
        cursor.skip_trivia();
        actions.push(action(cursor)?);
        cursor.skip_trivia();
        if cursor.eat(">") {
            return Ok(actions);
        }
        expect(cursor, ",", "`,` or `>` after an action")?;
    }
}

fn action(cursor: &mut Cursor) -> Result<ActionSyntax, GrammarError> {
    expect(cursor, "(", "an action such as `(W,case,gen)`")?;
    let position = cursor.position();
    let verb = match cursor.take_while(char::is_alphabetic) {
        "R" => Verb::Read,
        "N" => Verb::ReadNot,
        "W" => Verb::Write,
        _ => return Err(position.error("an action starts with R (read), N (read anything but) or W (write)")),
    };
    expect(cursor, ",", "`,` and a register")?;
    let position = cursor.position();
    let (Some(Value::Name(register)) | Some(Value::Symbol(register))) = value(cursor)? else {
        return Err(position.error("expected the name or number of a register"));
    };
    expect(cursor, ",", "`,` and a value")?;
    let mut values = Vec::new();
    loop {
        let position = cursor.position();
        match value(cursor)? {
            None => return Err(position.error("expected a value: a symbol, a set's name, `#` or `*`")),
            Some(Value::Star) if verb == Verb::ReadNot => return Err(position.error("`*` goes with R and W only")),
            Some(value) => values.push(value),
        }
        cursor.take_while(char::is_whitespace);
        if cursor.eat(")") {
            return Ok(ActionSyntax { verb, register, values });
        }
        expect(cursor, "|", "`|` or `)` after a value")?;
    }
}

fn value(cursor: &mut Cursor) -> Result<Option<Value>, GrammarError> {
    let (word, literal) = match cursor.peek() {
        Some('"') => (cursor.quoted()?, true),
        _ => cursor.word(|character, _| ",()|<>\";".contains(character))?,
    };
    Ok(match (word.as_str(), literal) {
        ("", _) => None,
        (_, true) => Some(Value::Symbol(word)),
        ("#", _) => Some(Value::Empty),
        ("*", _) => Some(Value::Star),
        _ => Some(Value::Name(word)),
    })
}

/// Moves past `text` and the white space around it.
fn expect(cursor: &mut Cursor, text: &str, wanted: &str) -> Result<(), GrammarError> {
    cursor.take_while(char::is_whitespace);
    if !cursor.eat(text) {
        return Err(cursor.position().error(format!("expected {wanted}")));
    }
    cursor.take_while(char::is_whitespace);
    Ok(())
}
