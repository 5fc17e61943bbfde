//! Which forms of a lemma a request asks for.

use super::description::Description;
use super::error::RequestError;
use super::features::{FeatureBits, Pos};
use super::options::{CliticFilter, GenerateRequest};
use super::reading::Reading;
use super::tags::{CliticKind, TagSum};

struct FeatureTest {
    required: FeatureBits,
    /// A form of common gender has none, and passes.
    gender: FeatureBits,
}

impl FeatureTest {
    fn new(
        description: &Description,
        field: &'static str,
        pairs: &[(String, String)],
    ) -> Result<FeatureTest, RequestError> {
        let mut test = FeatureTest { required: FeatureBits::default(), gender: FeatureBits::default() };
        for (name, value) in pairs {
            let bits = if name == "Gender" { &mut test.gender } else { &mut test.required };
            *bits = bits
                .with(description.features.value(name, value).map_err(|message| RequestError::new(field, message))?);
        }
        Ok(test)
    }

    fn passes(&self, features: FeatureBits) -> bool {
        features.contains(self.required) && features.agrees_with(self.gender)
    }
}

/// The clitics that pass one filter.
type Choices<'a> = Vec<&'a CliticKind>;

fn choices<'a>(
    description: &'a Description,
    field: &'static str,
    filter: &CliticFilter,
) -> Result<Choices<'a>, RequestError> {
    let features = FeatureTest::new(description, field, &filter.features)?;
    let pos = filter.pos.as_deref().map(Pos::parse).transpose().map_err(|message| RequestError::new(field, message))?;
    let all = || description.tags.all_clitics().filter(|clitic| clitic.is_prefix == (field == "prefixes"));
    let mut choices: Choices = all().collect();
    if let Some(form) = &filter.form {
        let alphabet = &description.alphabet;
        let native = [Some(form.clone()), alphabet.untransliterate(form)]
            .map(|text| Some(alphabet.without_marks(&alphabet.normalize(&text?))));
        choices.retain(|clitic| clitic.latin == *form || native.iter().flatten().any(|text| *text == clitic.form));
        if choices.is_empty() {
            return Err(RequestError::unknown(
                field,
                form,
                all().map(|clitic| clitic.form.as_str()).filter(|form| !form.is_empty()),
            ));
        }
        // The article is the same whether it is written or not.
        if choices.iter().any(|clitic| clitic.is_article()) {
            choices.extend(all().filter(|clitic| clitic.is_article()));
        }
    }
    choices.retain(|clitic| pos.is_none_or(|pos| pos == clitic.pos) && features.passes(clitic.features));
    Ok(choices)
}

pub(super) struct Selection<'a> {
    pub pos: Option<Pos>,
    /// The `VerbForm` asked for, by which derived lemmas are reached.
    pub verb_form: FeatureBits,
    features: FeatureTest,
    /// The prefixes and then the suffixes.
    clitics: Vec<Choices<'a>>,
    /// `Definite=Def` asks for an article that the prefixes do not name.
    implies_article: bool,
}

impl<'a> Selection<'a> {
    pub fn new(description: &'a Description, request: &GenerateRequest) -> Result<Selection<'a>, RequestError> {
        let prefixes = request.prefixes.iter().map(|filter| choices(description, "prefixes", filter));
        let suffixes = request.suffixes.iter().map(|filter| choices(description, "suffixes", filter));
        let clitics: Vec<_> = prefixes.chain(suffixes).collect::<Result<_, _>>()?;
        let asked =
            |wanted: &str| request.features.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str());
        let names_article =
            clitics.iter().any(|choices| !choices.is_empty() && choices.iter().all(|clitic| clitic.is_article()));
        Ok(Selection {
            pos: request
                .pos
                .as_deref()
                .map(Pos::parse)
                .transpose()
                .map_err(|message| RequestError::new("pos", message))?,
            verb_form: asked("VerbForm")
                .and_then(|value| description.features.value("VerbForm", value).ok())
                .unwrap_or_default(),
            features: FeatureTest::new(description, "features", &request.features)?,
            implies_article: asked("Definite") == Some("Def") && !names_article,
            clitics,
        })
    }

    pub fn allows_pos(&self, pos: Pos) -> bool {
        self.pos.is_none_or(|wanted| wanted == pos)
    }

    /// False if no form with such an affix can pass; a cheap test before the forms are listed.
    pub fn may_use(&self, affix: &TagSum) -> bool {
        affix.clitics.iter().map(|side| side.len()).sum::<usize>()
            <= self.clitics.len() + usize::from(self.implies_article)
    }

    pub fn accepts(&self, reading: &Reading) -> bool {
        let mut clitics =
            reading.clitics().map(|clitic| clitic.kind).filter(|clitic| !(self.implies_article && clitic.is_article()));
        let mut next_is_among = |choices: &Choices| {
            clitics.next().is_some_and(|clitic| choices.iter().any(|&choice| std::ptr::eq(choice, clitic)))
        };
        self.features.passes(reading.bits) && self.clitics.iter().all(&mut next_is_among) && clitics.next().is_none()
    }
}
