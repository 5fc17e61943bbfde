//! Morphological features, packed four bits each into one number.

use super::error::unknown;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::hash::{Hash, Hasher};

const MAX_FEATURES: usize = 16;
const MAX_VALUES: usize = 15;

/// The parts of speech of Universal Dependencies.
pub(super) const PARTS_OF_SPEECH: [&str; 17] = [
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ",
    "SYM", "VERB", "X",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(super) struct Pos(u8);

impl Pos {
    pub fn parse(name: &str) -> Result<Pos, String> {
        let position = PARTS_OF_SPEECH.iter().position(|known| *known == name);
        position
            .map(|index| Pos(index as u8))
            .ok_or_else(|| unknown("part of speech", name, PARTS_OF_SPEECH.into_iter()))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        PARTS_OF_SPEECH[self.index()]
    }
}

/// A value for some of the features. The first feature is in the highest bits, so numeric order is paradigm order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(super) struct FeatureBits(u64);

impl FeatureBits {
    /// All four bits of each feature that has a value.
    #[inline]
    fn mask(self) -> u64 {
        let any = self.0 | self.0 >> 1 | self.0 >> 2 | self.0 >> 3;
        (any & 0x1111_1111_1111_1111) * 15
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Both sets of values; `later` wins where they differ.
    #[inline]
    pub fn with(self, later: FeatureBits) -> FeatureBits {
        FeatureBits(self.0 & !later.mask() | later.0)
    }

    #[inline]
    pub fn contains(self, other: FeatureBits) -> bool {
        self.0 & other.mask() == other.0
    }

    /// Whether no feature has different values in the two.
    pub fn agrees_with(self, other: FeatureBits) -> bool {
        (self.0 ^ other.0) & self.mask() & other.mask() == 0
    }
}

#[derive(Debug)]
struct Feature {
    name: String,
    values: Vec<String>,
    shift: u32,
}

/// A language's features, in alphabetical order.
#[derive(Debug, Default)]
pub(super) struct FeatureTable(Vec<Feature>);

impl FeatureTable {
    pub fn declare(&mut self, name: &str, values: &[&str]) -> Result<(), String> {
        if self.0.len() == MAX_FEATURES || values.len() > MAX_VALUES {
            return Err(format!("a language has at most {MAX_FEATURES} features of {MAX_VALUES} values"));
        }
        if self.0.iter().any(|feature| feature.name == name) {
            return Err(format!("the feature `{name}` is declared twice"));
        }
        let shift = 60 - 4 * self.0.len() as u32;
        self.0.push(Feature { name: name.into(), values: values.iter().map(|&value| value.into()).collect(), shift });
        self.0.sort_by_key(|feature| feature.name.to_lowercase());
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.0.iter().map(|feature| (feature.name.as_str(), &feature.values[..]))
    }

    pub fn value(&self, name: &str, value: &str) -> Result<FeatureBits, String> {
        let feature = self.0.iter().find(|feature| feature.name == name);
        let feature = feature.ok_or_else(|| unknown("feature", name, self.iter().map(|(name, _)| name)))?;
        let position = feature.values.iter().position(|known| known == value);
        let position = position.ok_or_else(|| unknown(name, value, feature.values.iter().map(String::as_str)))?;
        Ok(FeatureBits((position as u64 + 1) << feature.shift))
    }

    /// Reads `Name=Value|Name=Value`.
    pub fn parse(&self, text: &str) -> Result<FeatureBits, String> {
        text.split('|').try_fold(FeatureBits::default(), |bits, pair| {
            let (name, value) =
                pair.split_once('=').ok_or_else(|| format!("`{pair}` is not of the form Name=Value"))?;
            Ok(bits.with(self.value(name, value)?))
        })
    }

    pub fn show(&self, bits: FeatureBits) -> Features<'_> {
        Features { table: self, bits }
    }
}

/// The features of a word or a clitic. They print as in CoNLL-U: `Gender=Masc|Number=Sing`.
#[derive(Clone, Copy)]
pub struct Features<'a> {
    table: &'a FeatureTable,
    bits: FeatureBits,
}

impl<'a> Features<'a> {
    /// Names and values, in alphabetical order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let bits = self.bits.0;
        self.table.0.iter().filter_map(move |feature| {
            let position = ((bits >> feature.shift & 15) as usize).checked_sub(1)?;
            Some((feature.name.as_str(), feature.values.get(position)?.as_str()))
        })
    }

    /// The value of one feature.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }
}

/// Equal features are the same values of one language.
impl PartialEq for Features<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.bits == other.bits && std::ptr::eq(self.table, other.table)
    }
}

impl Eq for Features<'_> {}

impl Hash for Features<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The values fill the high bits, which a fast hasher mixes least.
        state.write_u64(self.bits.0 ^ self.bits.0 >> 32);
    }
}

impl fmt::Display for Features<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (position, (name, value)) in self.iter().enumerate() {
            write!(f, "{}{name}={value}", if position == 0 { "" } else { "|" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Features<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
