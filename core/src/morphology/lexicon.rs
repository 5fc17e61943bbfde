//! The rows and cells of a lexicon file.

use super::alphabet::is_invisible;
use super::error::Fault;

const MAGIC: &str = "semorph-lexicon";
const VERSION: &str = "1";
const COLUMNS: [&str; 7] = ["lemma", "root", "pattern", "pos", "class", "band", "gloss"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Lemma,
    Root,
    Pattern,
    Pos,
    Class,
    Band,
}

/// What is wrong with a line, and in which cell.
pub(super) type Complaint = (Column, String);

/// The cells of a line. One that holds `-` is empty here.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line<'a> {
    pub lemma: &'a str,
    pub root: &'a str,
    pub pattern: &'a str,
    pub pos: &'a str,
    pub class: &'a str,
    pub band: &'a str,
    pub gloss: &'a str,
}

pub(super) struct Header {
    pub code: String,
    delimiter: u8,
    line: usize,
}

impl Header {
    pub fn parse(file: &str, text: &str) -> Result<Header, Fault> {
        let is_filler = |c: char| matches!(c, '\t' | ',' | ';' | '"') || c.is_whitespace() || is_invisible(c);
        let text = with_newlines(text);
        let mut lines = (1..).zip(text.lines());
        let first = lines.find(|(_, line)| line.trim_start_matches(is_filler).chars().next().is_some_and(|c| c != '#'));
        let (line, first) = first.unwrap_or((1, ""));
        let delimiter = first.bytes().find(|byte| b"\t,;".contains(byte)).unwrap_or(b'\t');
        let cells: Vec<&str> = first.split(is_filler).filter(|cell| !cell.is_empty()).collect();
        let message = match cells[..] {
            [magic, VERSION | "1.0", code] if magic.eq_ignore_ascii_case(MAGIC) => {
                return Ok(Header { code: code.to_lowercase(), delimiter, line });
            }
            [MAGIC, version, _] => {
                format!("this is format {version}, and this version of semorph reads format {VERSION}")
            }
            _ => format!("a lexicon starts with three cells: `{MAGIC}`, `{VERSION}` and the language's code"),
        };
        Err(Fault::new(file, line, 1, message))
    }
}

fn with_newlines(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// Gives each line and its number to `read`, `None` for one with wrong cells, and returns the faults of the file and of `read`.
pub(super) fn read_lines(
    file: &str,
    text: &str,
    code: &str,
    mut read: impl FnMut(usize, Option<Line>) -> Result<(), Complaint>,
) -> Vec<Fault> {
    let header = match Header::parse(file, text) {
        Ok(header) if header.code == code => header,
        Ok(header) => {
            return vec![Fault::new(
                file,
                header.line,
                1,
                format!("this is a lexicon of `{}`, not of `{code}`", header.code),
            )];
        }
        Err(fault) => return vec![fault],
    };
    let mut splitter = csv_core::ReaderBuilder::new().delimiter(header.delimiter).build();
    let (mut faults, mut unquoted) = (Vec::new(), Vec::new());
    for (number, row) in (1..).zip(with_newlines(text).lines()).skip(header.line) {
        let raw: Vec<&str> = if row.contains('"') {
            unquoted = unquote(&mut splitter, row, unquoted);
            unquoted.iter().map(String::as_str).collect()
        } else {
            row.split(char::from(header.delimiter)).collect()
        };
        let cell = |index: usize| {
            let cell =
                raw.get(index).map_or("", |cell| cell.trim_matches(|c: char| c.is_whitespace() || is_invisible(c)));
            if cell == "-" { "" } else { cell }
        };
        let filled = (0..raw.len()).rfind(|&index| !cell(index).is_empty()).map_or(0, |last| last + 1);
        if filled == 0
            || cell(0).starts_with('#')
            || (0..4).all(|index| cell(index).eq_ignore_ascii_case(COLUMNS[index]))
        {
            continue;
        }
        let [lemma, root, pattern, pos, class, band, gloss] = std::array::from_fn(cell);
        let complaint = if (4..=COLUMNS.len()).contains(&filled) {
            read(number, Some(Line { lemma, root, pattern, pos, class, band, gloss }))
                .err()
                .map(|(column, message)| (column as usize, message))
        } else {
            let _ = read(number, None);
            let (delimiter, columns) = (char::from(header.delimiter), COLUMNS.join(", "));
            Some((
                filled.min(COLUMNS.len()),
                format!("expected the cells {columns}, split by {delimiter:?}, but found {filled}"),
            ))
        };
        if let Some((index, message)) = complaint {
            let column = 1 + raw.iter().take(index).map(|cell| cell.chars().count() + 1).sum::<usize>();
            faults.push(Fault::new(file, number, column, message));
        }
    }
    faults
}

/// Splits a row as a spreadsheet quotes it. A row is always one line, so a stray quote can't swallow the next.
fn unquote(splitter: &mut csv_core::Reader, row: &str, mut cells: Vec<String>) -> Vec<String> {
    use csv_core::ReadFieldResult::{Field, InputEmpty};
    cells.clear();
    splitter.reset();
    let (mut input, mut buffer, mut length) = (row.as_bytes(), vec![0; row.len() + 1], 0);
    loop {
        let (result, read, written) = splitter.read_field(input, &mut buffer[length..]);
        input = &input[read..];
        length += written;
        match result {
            InputEmpty => {}
            Field { .. } => cells.push(String::from_utf8_lossy(&buffer[..std::mem::take(&mut length)]).into_owned()),
            _ => return cells,
        }
    }
}
