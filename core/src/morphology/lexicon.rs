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
    let (mut faults, mut unquoted, mut layout) = (Vec::new(), Vec::new(), Layout::STANDARD);
    for (number, row) in (1..).zip(with_newlines(text).lines()).skip(header.line) {
        let mut has_open_quote = false;
        let raw: Vec<&str> = if row.contains('"') {
            has_open_quote = unquote(&mut splitter, row, &mut unquoted);
            unquoted.iter().map(String::as_str).collect()
        } else {
            row.split(char::from(header.delimiter)).collect()
        };
        let cell = |index: usize| raw.get(index).map(|cell| trim(cell)).filter(|&cell| cell != "-").unwrap_or("");
        let filled = (0..raw.len()).rfind(|&index| !cell(index).is_empty()).map_or(0, |last| last + 1);
        if let Some(named) = Layout::named_by(&raw[..filled]) {
            layout = named;
            continue;
        }
        if filled == 0
            || cell(0).starts_with('#')
            || (0..4).all(|index| cell(index).eq_ignore_ascii_case(COLUMNS[index]))
        {
            continue;
        }
        let [lemma, root, pattern, pos, class, band, gloss] = layout.places.map(cell);
        let pos_place = layout.places[Column::Pos as usize];
        let complaint = if has_open_quote {
            let message = "a quoted cell must end on its line: take out the line break or the stray `\"`";
            Some((raw.len().saturating_sub(1), message.into()))
        } else if filled <= pos_place || filled > layout.width {
            let (delimiter, columns) = (char::from(header.delimiter), COLUMNS.join(", "));
            let message = format!("expected the cells {columns}, split by {delimiter:?}, but found {filled}");
            Some((filled.min(layout.width), message))
        } else {
            pos.is_empty().then(|| (pos_place, "the part of speech is missing: write one, such as NOUN".into()))
        };
        let line = complaint.is_none().then_some(Line { lemma, root, pattern, pos, class, band, gloss });
        let refusal = read(number, line).err().map(|(column, message)| (layout.places[column as usize], message));
        if let Some((index, message)) = complaint.or(refusal) {
            let column = 1 + raw.iter().take(index).map(|cell| cell.chars().count() + 1).sum::<usize>();
            faults.push(Fault::new(file, number, column, message));
        }
    }
    faults
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

/// Which cell of a row holds each of the columns.
struct Layout {
    places: [usize; COLUMNS.len()],
    width: usize,
}

impl Layout {
    const STANDARD: Layout = Layout { places: [0, 1, 2, 3, 4, 5, 6], width: COLUMNS.len() };

    /// The row must name every column, so that a misspelled one is never taken for a column of notes.
    fn named_by(row: &[&str]) -> Option<Layout> {
        let mut places = [0; COLUMNS.len()];
        for (place, name) in places.iter_mut().zip(COLUMNS) {
            *place = row.iter().position(|cell| trim(trim(cell).trim_start_matches('#')).eq_ignore_ascii_case(name))?;
        }
        Some(Layout { places, width: row.len() })
    }
}

/// Splits a row as a spreadsheet quotes it, and tells whether it ends inside quotes. A row is always one
/// line, so a stray quote can't swallow the next.
fn unquote(splitter: &mut csv_core::Reader, row: &str, cells: &mut Vec<String>) -> bool {
    use csv_core::ReadFieldResult::Field;
    cells.clear();
    splitter.reset();
    let row = format!("{row}\n");
    let (mut input, mut buffer) = (row.as_bytes(), vec![0; row.len() + 1]);
    loop {
        let (result, read, written) = splitter.read_field(input, &mut buffer);
        input = &input[read..];
        cells.push(String::from_utf8_lossy(&buffer[..written]).into_owned());
        match result {
            Field { record_end: false } => {}
            Field { record_end: true } => return false,
            _ => return true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lemma, part of speech and gloss of each good row, and the faults.
    fn read(rows: &str) -> (Vec<String>, Vec<String>) {
        let mut lines = Vec::new();
        let faults = read_lines("f", &format!("semorph-lexicon,1,xx\n{rows}"), "xx", |_, line| match line {
            Some(line) if line.band == "often" => Err((Column::Band, "no number".into())),
            _ => {
                lines.extend(line.map(|line| [line.lemma, line.pos, line.gloss].join(" ")));
                Ok(())
            }
        });
        (lines, faults.iter().map(Fault::to_string).collect())
    }

    #[test]
    fn a_row_of_all_names_orders_the_columns_and_may_add_others() {
        for mark in ["", "# "] {
            let names = format!("{mark}Gloss,notes,band,lemma,root,pattern,POS,class");
            let (lines, faults) = read(&format!("{names}\n\"a, b\",check,3,ab,-,-,ADV\nc,,often,cd,-,-,ADV"));
            assert_eq!(lines, ["ab ADV a, b"]);
            assert_eq!(faults, ["f:4:4: no number"]);
        }
    }

    #[test]
    fn a_wrong_row_is_told_its_cause() {
        let cases = [
            ("ab,-,-,ADV,-,3,\"one\ntwo\"", "f:2:16: a quoted cell must end"),
            ("ab,-,-,,-,3,word", "f:2:8: the part of speech is missing"),
            ("ab,-,-,ADV,-,3,word,note", "f:2:21: expected the cells"),
        ];
        for (row, start) in cases {
            let (lines, faults) = read(row);
            assert!(lines.is_empty() && faults[0].starts_with(start), "{faults:?}");
        }
        assert_eq!(read("a\"b,-,-,ADV,-,3,5\" disk").0, ["a\"b ADV 5\" disk"]);
    }
}
