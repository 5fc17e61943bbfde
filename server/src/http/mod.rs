//! The HTTP service.

mod analyze;
mod body;
mod connection;
mod docs;
mod generate;
mod jobs;
mod log;
mod metrics;
mod observe;
mod page;
mod probe;
mod problem;
mod routes;
mod schemas;
mod server;
mod service;
mod settings;
mod status;
mod threads;

pub use docs::openapi_document;
pub use probe::probe;
pub use server::serve;
pub use settings::{Address, Settings};
