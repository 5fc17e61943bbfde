//! `semorph generate`

use super::cache::LoadArgs;
use super::print;
use crate::choices::{Field, Script};
use crate::failure::{Failure, note};
use crate::output::json::JsonWriter;
use crate::output::rows::{Layout, RowWriter};
use crate::output::{MAX_WORD_CHARS, Output, is_longer};
use clap::{Args, ValueEnum};
use semorph_core::morphology::{CliticFilter, GenerateRequest};
use std::io::{self, IsTerminal};

const TABLE_FIELDS: [Field; 6] =
    [Field::Vocalized, Field::Word, Field::LemmaVocalized, Field::Pos, Field::Gloss, Field::Features];

#[derive(Args)]
pub struct GenerateArgs {
    /// Plain or vocalized; all homographs answer
    #[arg(required_unless_present = "root", conflicts_with_all = ["root", "pattern"])]
    lemma: Option<String>,
    /// Alone, it gives one form of each lemma in its family
    #[arg(long)]
    root: Option<String>,
    /// A name (hitpael, X), a traditional pattern, or slots (hit_a_e_)
    #[arg(long, allow_hyphen_values = true)]
    pattern: Option<String>,
    #[command(flatten)]
    selection: SelectionArgs,
    /// [default: table on a terminal, tsv elsewhere]
    #[arg(short, long)]
    format: Option<Format>,
    /// The fields to print, in this order
    #[arg(long, value_delimiter = ',', value_name = "FIELD,...")]
    fields: Vec<Field>,
    /// Leave out the row of column names
    #[arg(long)]
    no_header: bool,
    /// The script of the lemma or root [default: detected]
    #[arg(long)]
    script: Option<Script>,
    /// The forms' script [default: the input's]
    #[arg(long, value_name = "SCRIPT", hide_possible_values = true)]
    output_script: Option<Script>,
    #[command(flatten)]
    load: LoadArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Table,
    Tsv,
    Jsonl,
}

/// Which forms of a paradigm are wanted.
#[derive(Args)]
pub struct SelectionArgs {
    /// The lemma's part of speech, such as VERB
    #[arg(long)]
    pos: Option<String>,
    /// Features that each form must have, such as Tense=Fut,Person=1
    #[arg(long, value_delimiter = ',', value_name = "NAME=VALUE,...", value_parser = parse_feature)]
    features: Vec<(String, String)>,
    /// A clitic before the stem, by its form or its features; may be repeated
    #[arg(long = "prefix", value_name = "CLITIC", value_parser = parse_clitic)]
    prefixes: Vec<CliticFilter>,
    /// A clitic after the stem, such as Person=1,Number=Sing; may be repeated
    #[arg(long = "suffix", value_name = "CLITIC", value_parser = parse_clitic)]
    suffixes: Vec<CliticFilter>,
}

impl SelectionArgs {
    pub fn into_request(self) -> GenerateRequest {
        let mut request = GenerateRequest::default();
        request.pos = self.pos;
        request.features = self.features;
        request.prefixes = self.prefixes;
        request.suffixes = self.suffixes;
        request
    }
}

fn parse_feature(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as Tense=Fut")?;
    Ok((name.trim().into(), value.trim().into()))
}

fn parse_clitic(text: &str) -> Result<CliticFilter, String> {
    let mut clitic = CliticFilter::default();
    if text.contains('=') {
        clitic.features = text.split(',').map(parse_feature).collect::<Result<_, _>>()?;
    } else {
        clitic.form = Some(text.into());
    }
    Ok(clitic)
}

pub fn run(args: GenerateArgs) -> Result<(), Failure> {
    let words: Vec<String> = args.lemma.iter().chain(&args.root).cloned().collect();
    if words.iter().any(|word| is_longer(word, MAX_WORD_CHARS)) {
        return Err(Failure::WrongCall(format!("a lemma or root has at most {MAX_WORD_CHARS} characters")));
    }
    let analyzer = args.load.analyzer(&words)?;
    let mut request = args.selection.into_request();
    request.lemma = args.lemma;
    request.root = args.root;
    request.pattern = args.pattern;
    request.lang = args.load.lang;
    request.script = args.script.map(Into::into);
    request.output_script = args.output_script.map(Into::into);
    let forms = analyzer.generate(&request)?;
    if forms.is_empty() {
        note("no form fits");
    }

    let format = args.format.unwrap_or(if io::stdout().is_terminal() { Format::Table } else { Format::Tsv });
    let fields =
        Field::chosen(if args.fields.is_empty() && format == Format::Table { &TABLE_FIELDS } else { &args.fields });
    let mut out = Output::default();
    if format == Format::Jsonl {
        let mut json = JsonWriter::new(fields);
        for form in &forms {
            json.reading(&mut out, form);
            out.push(b'\n');
        }
    } else {
        let mut rows = RowWriter::new(if format == Format::Table { Layout::Table } else { Layout::Tsv }, fields);
        if !args.no_header {
            rows.header(&mut out, None);
        }
        forms.iter().for_each(|form| rows.reading(&mut out, form));
        rows.finish(&mut out);
    }
    print(&*out)
}
