//! What the symbols of the network's upper side mean, and what they weigh.

use super::features::{FeatureBits, PARTS_OF_SPEECH, Pos};
use crate::runtime::Tag;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Debug)]
pub(super) struct CliticKind {
    pub is_prefix: bool,
    pub pos: Pos,
    pub form: String,
    pub latin: String,
    pub features: FeatureBits,
}

impl CliticKind {
    pub fn is_article(&self) -> bool {
        self.is_prefix && self.pos.name() == "DET"
    }
}

#[derive(Debug)]
pub(super) enum Meaning {
    Feature(FeatureBits),
    Clitic(CliticKind),
    /// The stem has no form with all these features.
    Gap(FeatureBits),
    WeightOnly,
}

#[derive(Debug)]
struct TagInfo {
    meaning: Meaning,
    costs: [Option<f32>; PARTS_OF_SPEECH.len()],
    default_cost: f32,
    is_rare: bool,
}

/// The tags of the clitics [`BEFORE`] and [`AFTER`] the stem.
pub(super) type Clitics = [SmallVec<[Tag; 8]>; 2];
pub(super) const BEFORE: usize = 0;
pub(super) const AFTER: usize = 1;

/// What one arc's tags add up to.
#[derive(Clone)]
pub(super) struct TagSum {
    pub features: FeatureBits,
    pub has_gaps: bool,
    pub is_rare: bool,
    pub clitics: Clitics,
    pub costs: [f32; PARTS_OF_SPEECH.len()],
}

#[derive(Debug, Default)]
pub(super) struct TagTable {
    tags: Vec<TagInfo>,
    ids: FxHashMap<String, Tag>,
    /// What every reading of a part of speech costs.
    pub base_costs: [f32; PARTS_OF_SPEECH.len()],
}

impl TagTable {
    pub fn declare(&mut self, name: &str, meaning: Meaning) -> Result<Tag, String> {
        let tag = Tag::try_from(self.tags.len()).map_err(|_| "there are too many tags")?;
        if self.ids.insert(name.into(), tag).is_some() {
            return Err(format!("the tag `{name}` is declared twice"));
        }
        self.tags.push(TagInfo { meaning, costs: Default::default(), default_cost: 0.0, is_rare: false });
        Ok(tag)
    }

    pub fn gap(&mut self, features: FeatureBits) -> Result<Tag, String> {
        // With a space, the name can be no other tag's.
        let name = format!("no {features:?}");
        self.get(&name).map_or_else(|| self.declare(&name, Meaning::Gap(features)), Ok)
    }

    /// The features of the gaps, in the order that gives them their tags again.
    pub fn all_gaps(&self) -> Vec<FeatureBits> {
        self.gaps(&(0..self.tags.len()).map(|tag| tag as Tag).collect::<Vec<_>>()).collect()
    }

    pub fn weigh(&mut self, name: &str, pos: Option<Pos>, cost: f32) -> Result<(), String> {
        if let ("*", Some(pos)) = (name, pos) {
            self.base_costs[pos.index()] = cost;
            return Ok(());
        }
        let info = self.info(name)?;
        match pos {
            Some(pos) => info.costs[pos.index()] = Some(cost),
            None => info.default_cost = cost,
        }
        Ok(())
    }

    pub fn make_rare(&mut self, name: &str) -> Result<(), String> {
        self.info(name).map(|info| info.is_rare = true)
    }

    fn info(&mut self, name: &str) -> Result<&mut TagInfo, String> {
        let tag = self.get(name).ok_or_else(|| format!("`{name}` is no tag that is declared above"))?;
        Ok(&mut self.tags[usize::from(tag)])
    }

    pub fn get(&self, name: &str) -> Option<Tag> {
        self.ids.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = (&str, Tag)> {
        self.ids.iter().map(|(name, &tag)| (name.as_str(), tag))
    }

    pub fn clitic(&self, tag: Tag) -> Option<&CliticKind> {
        if let Meaning::Clitic(clitic) = &self.tags[usize::from(tag)].meaning { Some(clitic) } else { None }
    }

    pub fn all_clitics(&self) -> impl Iterator<Item = &CliticKind> {
        (0..self.tags.len()).filter_map(|tag| self.clitic(tag as Tag))
    }

    pub fn gaps(&self, tags: &[Tag]) -> impl Iterator<Item = FeatureBits> {
        tags.iter().filter_map(|&tag| {
            if let Meaning::Gap(gap) = self.tags[usize::from(tag)].meaning { Some(gap) } else { None }
        })
    }

    pub fn sum(&self, tags: &[Tag]) -> TagSum {
        let mut sum = TagSum {
            features: FeatureBits::default(),
            has_gaps: false,
            is_rare: false,
            clitics: Clitics::default(),
            costs: Default::default(),
        };
        for &tag in tags {
            let info = &self.tags[usize::from(tag)];
            sum.is_rare |= info.is_rare;
            match info.meaning {
                Meaning::Feature(feature) => sum.features = sum.features.with(feature),
                Meaning::Clitic(ref clitic) => sum.clitics[if clitic.is_prefix { BEFORE } else { AFTER }].push(tag),
                Meaning::Gap(_) => sum.has_gaps = true,
                Meaning::WeightOnly => {}
            }
            for (total, cost) in sum.costs.iter_mut().zip(info.costs) {
                *total += cost.unwrap_or(info.default_cost);
            }
        }
        sum
    }
}
