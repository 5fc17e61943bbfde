//! The `semorph` binary: an HTTP service and a command line over the analyzer.

mod choices;
mod cli;
mod failure;
mod http;
mod input;
mod languages;
mod output;

fn main() -> std::process::ExitCode {
    cli::run()
}
