//! `semorph inflect`

use super::generate::SelectionArgs;
use super::print;
use crate::choices::Field;
use crate::failure::Failure;
use crate::input::read_file;
use crate::languages::{LanguageArgs, language_of_lexicon};
use crate::output::Output;
use crate::output::rows::{Layout, RowWriter};
use clap::Args;
use semorph_core::morphology::Language;
use std::path::PathBuf;

const FIELDS: [Field; 4] = [Field::LemmaVocalized, Field::Vocalized, Field::Word, Field::Features];
const FLUSH_BYTES: usize = 64 * 1024;

#[derive(Args)]
pub struct InflectArgs {
    /// A lexicon, which is loaded without the language's own words
    file: PathBuf,
    /// Use a language folder, in place of the built-in language with its code
    #[arg(long = "language", value_name = "DIR")]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    selection: SelectionArgs,
    /// The fields after the line's number [default: lemma_vocalized,vocalized,word,features]
    #[arg(long, value_delimiter = ',', value_name = "FIELD,...")]
    fields: Vec<Field>,
}

pub fn run(args: InflectArgs) -> Result<(), Failure> {
    let (name, text) = (args.file.display().to_string(), read_file(&args.file)?);
    let mut sources = LanguageArgs { folders: args.folders, ..LanguageArgs::default() }.sources()?;
    let mut source = sources.swap_remove(language_of_lexicon(&sources, &name, &text)?).texts;
    source.remove_words();
    source.add_lexicon(&name, text);
    let (language, faults) = Language::build_from_good_lines(&source)?;

    let mut rows =
        RowWriter::new(Layout::Tsv, Field::chosen(if args.fields.is_empty() { &FIELDS } else { &args.fields }));
    let mut out = Output::default();
    for (line, forms) in language.paradigms(&args.selection.into_request())? {
        for form in &forms {
            out.push_str(itoa::Buffer::new().format(line));
            out.push(b'\t');
            rows.reading(&mut out, form);
        }
        if out.len() > FLUSH_BYTES {
            print(&*out)?;
            out.clear();
        }
    }
    print(&*out)?;
    if faults.is_empty() { Ok(()) } else { Err(Failure::Faults(faults)) }
}
