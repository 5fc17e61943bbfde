//! The analyzer and generator on the made-up language in `toy/`.

use semorph_core::morphology::*;

fn source() -> LanguageSource {
    let mut source = LanguageSource::default();
    source.add_file("language.conf", include_str!("toy/language.conf"));
    source.add_file("main.xfst", include_str!("toy/main.xfst"));
    source.add_file("words/all.tsv", include_str!("toy/words/all.tsv"));
    source.add_file("tests/paradigms.conf", include_str!("toy/tests/paradigms.conf"));
    source
}

fn analyzer() -> Analyzer {
    Analyzer::build(&[source()]).unwrap()
}

/// The readings of a word typed in the toy's transliteration, as `vocalized lemma`, with `?` on guesses.
fn readings(word: &str, adjust: impl Fn(&mut AnalyzeOptions)) -> Vec<String> {
    let mut options = AnalyzeOptions::default();
    options.script = Some(Script::Buckwalter);
    adjust(&mut options);
    let show = |r: &Reading| format!("{} {}{}", r.vocalized(), r.lemma(), if r.guessed() { "?" } else { "" });
    analyzer().worker(&options).unwrap().analyze(word).iter().map(show).collect()
}

fn listed(word: &str, spelling: Spelling) -> Vec<String> {
    readings(word, |options| (options.guess, options.spelling) = (Guess::Never, spelling))
}

fn generate(adjust: impl Fn(&mut GenerateRequest)) -> Result<Vec<String>, RequestError> {
    let mut request = GenerateRequest::default();
    adjust(&mut request);
    let show = |form: &Reading| format!("{}{}", form.vocalized(), if form.guessed() { "?" } else { "" });
    Ok(analyzer().generate(&request)?.iter().map(show).collect())
}

fn pairs(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect()
}

fn faults(lexicon: &str) -> Vec<String> {
    let mut source = source();
    source.add_lexicon("mine", lexicon.to_owned());
    Language::build(&source)
        .err()
        .map(|error| error.faults().iter().map(Fault::to_string).collect())
        .unwrap_or_default()
}

#[test]
fn the_folder_passes_its_own_checks() {
    Language::check(&source()).unwrap();
}

#[test]
fn a_wrong_model_paradigm_fails_the_check() {
    let mut source = source();
    source.add_file("tests/wrong.conf", "cells one Tense=Past|Person=3\nforms κτβ VERB one κτβ\nnonword κτβ");
    let lines: Vec<_> = Language::check(&source).unwrap_err().faults().iter().map(|fault| fault.line).collect();
    assert_eq!(lines, [2, 3]);
}

#[test]
fn a_latin_word_has_its_root_pattern_and_clitics() {
    let analyzer = analyzer();
    let readings = analyzer.analyze("DaMazdamantu");
    let [reading] = &readings[..] else { panic!("{readings:?}") };
    assert_eq!(reading.root().unwrap().to_string(), "zmn");
    assert_eq!(reading.pattern().unwrap().to_string(), "mat□a□a□");
    assert_eq!(reading.features().to_string(), "Number=Sing|Person=1|Tense=Past");
    assert_eq!(
        reading.prefixes().map(|clitic| (clitic.form().to_string(), clitic.pos())).collect::<Vec<_>>(),
        [("da".into(), "CCONJ")]
    );
    assert_eq!(reading.source().as_deref(), Some("words/all.tsv:5"));
}

#[test]
fn readings_come_by_frequency_and_their_scores_sum_to_one() {
    assert_eq!(listed("ktb", Spelling::Usual), ["kitab ktb", "kutub ktb", "katab ktb"]);
    let total: f32 = analyzer().analyze("κτβ").iter().map(Reading::score).sum();
    assert!((total - 1.0).abs() < 1e-5);
}

#[test]
fn given_marks_must_agree() {
    assert_eq!(listed("kutb", Spelling::Usual), ["kutub ktb"]);
    assert_eq!(listed("ktab", Spelling::Usual), ["kitab ktb", "katab ktb"]);
    assert_eq!(listed("ktib", Spelling::Usual), [""; 0]);
}

#[test]
fn spelling_modes_choose_the_variants() {
    assert_eq!(listed("tnb", Spelling::Exact), ["tanab tnb"]);
    assert_eq!(listed("tnb", Spelling::Usual), ["tanab tnb", "canab cnb"]);
    assert_eq!(listed("tlpn", Spelling::Exact), [""; 0]);
    assert_eq!(listed("tlpn", Spelling::Usual), ["tilipun tylypn"]);
    assert_eq!(listed("tilipun", Spelling::Exact), ["tilipun tylypn"]);
}

#[test]
fn rules_cross_the_stem_boundary() {
    assert_eq!(listed("lbS", Spelling::Exact), ["labaS lbS"]);
    assert_eq!(listed("lbst", Spelling::Exact), ["labastu lbS"]);
    assert_eq!(listed("lbSt", Spelling::Any), [""; 0]);
}

#[test]
fn an_unlisted_root_or_name_is_guessed() {
    let guesses = readings("ypzln", |_| {});
    assert!(guesses.contains(&"yapazalun pzl?".into()), "{guesses:?}");
    let guesses = readings("dbzln", |_| {});
    assert!(guesses.contains(&"dabzln bzln?".into()), "{guesses:?}");
    assert!(readings("ktb", |_| {}).iter().all(|reading| !reading.ends_with('?')));
}

#[test]
fn a_spent_budget_is_reported() {
    let (analyzer, mut options) = (analyzer(), AnalyzeOptions::default());
    options.search_budget = 3;
    let mut worker = analyzer.worker(&options).unwrap();
    assert!(worker.analyze("katabtu").is_empty() && worker.was_cut_short());
    assert!(!worker.analyze("κτβ").is_empty() && !worker.was_cut_short());
}

#[test]
fn a_paradigm_comes_in_order_and_without_clitics() {
    let forms = generate(|request| request.lemma = Some("katab".into())).unwrap();
    assert_eq!(forms, ["katabtu", "katab", "nakatab", "yakatabun"]);
    let forms =
        generate(|request| (request.lemma, request.features) = (Some("kitab".into()), pairs(&[("Definite", "Def")])));
    assert_eq!(forms.unwrap(), ["lakitab", "lakutub"]);
}

#[test]
fn a_root_gives_its_family_and_an_unlisted_one_a_guess() {
    assert_eq!(
        generate(|request| request.root = Some("k.t.b".into())).unwrap(),
        ["kitab", "katab", "muktab", "maktab", "matkatab"]
    );
    let forms = generate(|request| {
        (request.root, request.pattern) = (Some("zkl".into()), Some("mat_a_a_".into()));
        request.features = pairs(&[("Tense", "Past"), ("Person", "3")]);
    });
    assert_eq!(forms.unwrap(), ["mazdakal?"]);
}

#[test]
fn a_verb_gives_its_derived_lemmas() {
    for (verb, expected) in [("katab", &["muktab"][..]), ("dalak", &["mudlak"]), ("zaman", &[])] {
        let forms = generate(|request| {
            request.lemma = Some(verb.into());
            request.features = pairs(&[("VerbForm", "Part"), ("Number", "Sing")]);
        });
        assert_eq!(forms.unwrap(), expected);
    }
}

#[test]
fn a_wrong_request_names_its_field() {
    let field = |adjust: &dyn Fn(&mut GenerateRequest)| {
        let error = generate(|request| {
            request.root = Some("ktb".into());
            adjust(request);
        });
        error.unwrap_err().field
    };
    assert_eq!(field(&|request| request.features = pairs(&[("Tense", "Soon")])), "features");
    assert_eq!(field(&|request| request.pattern = Some("XIV".into())), "pattern");
    assert_eq!(field(&|request| request.pos = Some("THING".into())), "pos");
    assert_eq!(field(&|request| request.lang = Some("yy".into())), "lang");
    assert_eq!(field(&|request| request.lemma = Some("katab".into())), "lemma");
}

#[test]
fn every_bad_line_is_reported_at_its_cell() {
    let lexicon = "semorph-lexicon\t1\txx\nβδ\t-\t-\tTHING\nβδ\t-\t-\tNOUN\tn\nβδλ\tβδλ\tsimple\tNOUN\t\tten\nβδκ\tβδλ\tsimple\tVERB\nβδ\nβx\t-\t-\tADV\nβδ\t-\t-\tADP";
    let places: Vec<_> = faults(lexicon).iter().map(|fault| fault.split(' ').next().unwrap().to_owned()).collect();
    assert_eq!(places, ["mine:2:8:", "mine:3:13:", "mine:4:22:", "mine:5:1:", "mine:6:4:", "mine:7:1:", "mine:8:1:"]);
    assert!(faults("semorph-lexicon\t2\txx")[0].contains("format 2"));
    assert!(faults("βδ\t-\t-\tADV")[0].contains("starts with three cells"));
}

#[test]
fn a_lexicon_from_a_spreadsheet_loads_the_same() {
    for lexicon in [
        "semorph-lexicon\t1\txx\nβδζ\t-\t-\tADV\t-\t4.5\tnow, \"at once\"\n",
        "\u{feff}semorph-lexicon,1,xx,,,,\r\n,,,,,,\r\nlemma,root,pattern,pos,class,band,gloss\r\nβδζ ,,,ADV,,4.5,\"now, \"\"at once\"\"\",,\r\n",
        "\"semorph-lexicon\";\"1\";\"xx\"\r\"βδζ\";\"-\";\"-\";\"adv\";\"-\";\"4,5\";\"now, \"\"at once\"\"\"",
    ] {
        let mut source = source();
        source.add_lexicon("mine", lexicon);
        let analyzer = Analyzer::build(&[source]).unwrap();
        assert_eq!(analyzer.analyze("δβδζ")[0].gloss(), "now, \"at once\"");
    }
}

#[test]
fn a_snapshot_opens_only_whole_and_for_its_own_source() {
    let bytes = Language::build(&source()).unwrap().to_bytes();
    let analyzer = Analyzer::new(vec![Language::from_bytes(&source(), &bytes).unwrap()]);
    assert_eq!(analyzer.analyze("λβστ").len(), 1);
    assert!(analyzer.analyze("νλβς").iter().all(Reading::guessed));

    let mut damaged = bytes.clone();
    damaged[100] ^= 1;
    assert!(Language::from_bytes(&source(), &damaged).is_none());
    assert!(Language::from_bytes(&source(), &bytes[..5]).is_none());
    let mut other = source();
    other.add_lexicon("mine", "semorph-lexicon\t1\txx");
    assert!(Language::from_bytes(&other, &bytes).is_none());
}

#[test]
fn a_sign_is_part_of_a_word_unless_it_quotes() {
    let analyzer = analyzer();
    let tokens = |text| {
        analyzer
            .tokenize(text, None)
            .map(|token| format!("{}:{}", token.kind.name(), token.text))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(tokens("βζ'λ κλμ' κτβ'"), "word:βζ'λ word:κλμ' word:κτβ punctuation:'");
    assert_eq!(tokens("δ'κτβ'."), "word:δ punctuation:' word:κτβ punctuation:' punctuation:.");
    assert_eq!(tokens("'κλμ'"), "punctuation:' word:κλμ punctuation:'");
    assert_eq!(
        tokens("δ3.5% don't a@b.org, 👍🏽"),
        "word:δ number:3.5 punctuation:% foreign:don't other:a@b.org punctuation:, other:👍🏽"
    );
}

#[test]
fn an_unlisted_root_is_guessed_in_latin_script() {
    let analyzer = analyzer();
    let readings = analyzer.analyze("dapanaltu");
    let roots: Vec<_> =
        readings.iter().map(|reading| (reading.root().unwrap().to_string(), reading.guessed())).collect();
    assert_eq!(roots, [("pnl".into(), true)]);
}

#[test]
fn leaving_an_expected_mark_off_a_marked_letter_is_a_variant() {
    let mut source = source();
    source.add_file("language.conf", [include_str!("toy/language.conf"), "expected U+0307"].concat());
    source.add_lexicon("mine", "semorph-lexicon\t1\txx\nβ\u{331}\u{307}δ\t-\t-\tPROPN".to_owned());
    let analyzer = Analyzer::build(&[source]).unwrap();
    let count = |word, spelling| {
        let mut options = AnalyzeOptions::default();
        (options.guess, options.spelling) = (Guess::Never, spelling);
        analyzer.worker(&options).unwrap().analyze(word).len()
    };
    assert_eq!([count("βδ", Spelling::Exact), count("β\u{331}\u{307}δ", Spelling::Exact)], [1, 1]);
    assert_eq!([count("β\u{331}δ", Spelling::Exact), count("β\u{331}δ", Spelling::Usual)], [0, 1]);
}
