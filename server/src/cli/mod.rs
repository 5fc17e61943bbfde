//! The command line.

mod analyze;
mod cache;
mod check;
mod chunks;
mod determinize;
mod fst;
mod generate;
mod inflect;
mod pipeline;
mod printer;
mod progress;

use crate::failure::Failure;
use crate::http;
use clap::{Parser, Subcommand};
use std::io::{self, Write};
use std::process::ExitCode;

/// Morphological analysis and generation for Hebrew and Arabic
#[derive(Parser)]
#[command(name = "semorph", version, after_help = "Exit status: 0 done, 1 failed, 2 wrong call.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the HTTP service
    Serve(http::Settings),
    /// Give the readings of words, or of every word in a text
    Analyze(analyze::AnalyzeArgs),
    /// Give the forms of a lemma, or of a root and a pattern
    Generate(generate::GenerateArgs),
    /// Report every fault of a lexicon, a grammar or a language folder
    Check(check::CheckArgs),
    /// Print the forms that each line of a lexicon generates
    Inflect(inflect::InflectArgs),
    /// Run an xfst-style script on registered automata, or offer a prompt
    Fst(fst::FstArgs),
    /// Make a transducer deterministic, as a graph or a C program, or show why it can't be
    Determinize(determinize::DeterminizeArgs),
    /// Print the service's OpenAPI document
    Openapi,
    /// Exit with 0 if the service on this machine is ready, for a container's health check
    Probe(http::Address),
}

pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Serve(settings) => http::serve(settings),
        Command::Analyze(args) => analyze::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Check(args) => check::run(args),
        Command::Inflect(args) => inflect::run(args),
        Command::Fst(args) => fst::run(args),
        Command::Determinize(args) => determinize::run(args),
        Command::Openapi => print(&http::openapi_document("")),
        Command::Probe(address) => http::probe(&address),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// Unlike `print!`, this does not panic on a closed pipe.
fn print(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).map_err(Failure::of_output)
}
