//! `semorph analyze`

use super::cache::LoadArgs;
use super::chunks::{Chunk, Chunker, Cut};
use super::printer::{Printer, Writer};
use super::progress::Progress;
use super::{pipeline, print};
use crate::choices::{Field, Guess, Script, Spelling};
use crate::failure::{Failure, note};
use crate::input::{Decoder, parse_encoding};
use crate::output::Output;
use crate::output::conllu::ConlluWriter;
use crate::output::json::JsonWriter;
use crate::output::rows::{Layout, RowWriter};
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use semorph_core::morphology::{AnalyzeOptions, Analyzer};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

/// A chunk's readings take up to 200 times its bytes, and should not push the network out of the processor's cache.
const CHUNK_BYTES: usize = 1024;

const TABLE_FIELDS: [Field; 10] = {
    use Field::*;
    [Score, Vocalized, Prefixes, Lemma, Suffixes, Root, Pattern, Pos, Gloss, Features]
};

#[derive(Args)]
pub struct AnalyzeArgs {
    /// Words to analyze; an argument with spaces is a text. Without any, standard input is read
    #[arg(value_name = "WORD", conflicts_with_all = ["input", "encoding", "lines"])]
    words: Vec<String>,
    /// Read a text from this file; - is standard input
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The input's encoding, such as windows-1255 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    encoding: Option<&'static Encoding>,
    /// Take each line of the input as one word
    #[arg(long)]
    lines: bool,
    /// [default: table on a terminal, tsv elsewhere]
    #[arg(short, long)]
    format: Option<Format>,
    /// The fields to print, in this order
    #[arg(long, value_delimiter = ',', value_name = "FIELD,...")]
    fields: Vec<Field>,
    /// Leave out the row of column names
    #[arg(long)]
    no_header: bool,
    /// The most readings a word [default: all]
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroUsize>,
    /// When to propose lemmas that the lexicon lacks
    #[arg(long, value_enum, default_value_t)]
    guess: Guess,
    /// Which spellings to accept
    #[arg(long, value_enum, default_value_t)]
    spelling: Spelling,
    /// The input's script [default: detected; in a text, Latin letters are foreign words]
    #[arg(long)]
    script: Option<Script>,
    /// The readings' script [default: the input's]
    #[arg(long, value_name = "SCRIPT", hide_possible_values = true)]
    output_script: Option<Script>,
    /// [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    load: LoadArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Aligned columns
    Table,
    /// A row for each reading
    Tsv,
    /// A JSON object for each token
    Jsonl,
    /// The best reading of each token, with clitics as words
    Conllu,
}

pub fn run(args: AnalyzeArgs) -> Result<(), Failure> {
    let format = args.format.unwrap_or(if io::stdout().is_terminal() { Format::Table } else { Format::Tsv });
    if format == Format::Conllu && !args.fields.is_empty() {
        return Err(Failure::WrongCall("--fields does not go with --format conllu, whose columns are fixed".into()));
    }
    if !args.words.is_empty() {
        return analyze_arguments(&args, format);
    }
    let (name, source, size) = open(&args)?;
    let analyzer = args.load.analyzer(&[])?;
    let cut = match format {
        _ if args.lines => Cut::Line,
        Format::Conllu => Cut::Sentence,
        _ => Cut::Space,
    };
    // A table's columns are aligned within a chunk.
    let chunk_bytes = if format == Format::Table { usize::MAX } else { CHUNK_BYTES };
    let chunker = Chunker::new(Decoder::new(name, source, args.encoding, analyzer), cut, chunk_bytes);
    let threads = args.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let mut jobs = Vec::new();
    for _ in 0..threads {
        let mut printer = printer(analyzer, &args, format)?;
        jobs.push(move |chunk: &Chunk, out: &mut Output| printer.chunk(out, chunk, cut));
    }
    let shows_progress = !args.quiet && io::stderr().is_terminal() && !io::stdout().is_terminal();
    pipeline::run(chunker, jobs, shows_progress.then(|| Progress::new(size)))
}

type Opened = (String, Box<dyn Read + Send>, Option<u64>);

fn open(args: &AnalyzeArgs) -> Result<Opened, Failure> {
    let Some(path) = args.input.as_ref().filter(|path| path.as_os_str() != "-") else {
        return Ok(("standard input".into(), Box::new(io::stdin()), None));
    };
    let file = File::open(path).map_err(|error| Failure::about(path.display(), error))?;
    let size = file.metadata().ok().map(|metadata| metadata.len()).filter(|&size| size > 0);
    Ok((path.display().to_string(), Box::new(file), size))
}

fn analyze_arguments(args: &AnalyzeArgs, format: Format) -> Result<(), Failure> {
    let mut printer = printer(args.load.analyzer(&args.words)?, args, format)?;
    let mut out = Output::default();
    printer.header(&mut out);
    for word in &args.words {
        if word.contains(['.', '/']) && Path::new(word).is_file() {
            note(format_args!("`{word}` is taken as a word; to analyze that file, write --input before it"));
        }
        if word.trim().contains(char::is_whitespace) {
            printer.text(&mut out, word, 0);
        } else {
            printer.words(&mut out, [word.as_str()]);
        }
    }
    printer.finish(&mut out);
    print(&*out)
}

fn printer(analyzer: &'static Analyzer, args: &AnalyzeArgs, format: Format) -> Result<Printer, Failure> {
    let mut options = AnalyzeOptions::default();
    options.lang = args.load.lang.clone();
    options.script = args.script.map(Into::into);
    options.output_script = args.output_script.map(Into::into);
    options.guess = args.guess.into();
    options.spelling = args.spelling.into();
    options.limit = args.limit.map(usize::from);
    let fields =
        Field::chosen(if args.fields.is_empty() && format == Format::Table { &TABLE_FIELDS } else { &args.fields });
    let writer = match format {
        Format::Table => Writer::Rows(RowWriter::new(Layout::Table, fields)),
        Format::Tsv => Writer::Rows(RowWriter::new(Layout::Tsv, fields)),
        Format::Jsonl => Writer::Json(JsonWriter::new(fields)),
        Format::Conllu => Writer::Conllu(ConlluWriter::new()),
    };
    Printer::new(analyzer, &options, writer, !args.no_header)
}
