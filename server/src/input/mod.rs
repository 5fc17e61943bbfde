//! Reads users' files, however they were saved.

mod decoder;
mod encoding;
mod file;

pub use decoder::Decoder;
pub use encoding::parse_encoding;
pub use file::read_file;
