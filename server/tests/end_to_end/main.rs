//! Runs the binary as its users do. Most tests use the core's toy language, which builds in milliseconds.

mod api;
mod built_in;
mod command_line;
mod files;
mod limits;
mod operation;
mod support;
