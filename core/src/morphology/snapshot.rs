//! A built language as bytes, so that a short-lived process can skip the build.

use super::description::Description;
use super::language::Language;
use super::lemma::Tables;
use super::source::LanguageSource;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;
use xxhash_rust::xxh3::{Xxh3, xxh3_64_with_seed};

/// The checksum is seeded with this, so bytes from other sources or another build of this crate fail it.
fn fingerprint(source: &LanguageSource) -> u64 {
    let mut hasher = Xxh3::new();
    (env!("CARGO_PKG_VERSION"), env!("SEMORPH_ENGINE_HASH"), source).hash(&mut hasher);
    hasher.finish()
}

impl Language {
    /// The built network, for a cache. The format is private, and only this version reads it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = postcard::to_stdvec(&self.tables).unwrap_or_default();
        bytes.extend(xxh3_64_with_seed(&bytes, fingerprint(&self.source)).to_le_bytes());
        bytes
    }

    /// What [`build`](Language::build) would give, from the bytes of [`to_bytes`](Language::to_bytes).
    /// `None` if they are damaged, or were made from other sources or by another version.
    pub fn from_bytes(source: &LanguageSource, bytes: &[u8]) -> Option<Language> {
        let (body, checksum) = bytes.split_last_chunk()?;
        if xxh3_64_with_seed(body, fingerprint(source)) != u64::from_le_bytes(*checksum) {
            return None;
        }
        let tables: Tables = postcard::from_bytes(body).ok()?;
        let mut description = Description::parse(source).ok()?;
        tables.gaps.iter().try_for_each(|&gap| description.tags.gap(gap).map(drop)).ok()?;
        Some(Language::assemble(source, description, tables, OnceLock::new()))
    }
}
