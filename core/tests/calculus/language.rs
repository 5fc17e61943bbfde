//! The grammar language: what expressions mean, and what is refused.

use crate::script::{ask, assert_fails, run};
use semorph_core::grammar::Grammar;

#[test]
fn expressions_denote_their_words() {
    for (expression, words) in [
        ("a b | c", "ab c"),
        ("a | b & b", "b"),
        ("a (b) 0 []", "a ab"),
        ("a^{1,2} | b^<2 c", "a aa bc c"),
        ("a^>1 & ?^3", "aaa"),
        (r#"%+ "0" %0 {0?} "\u05D0""#, "+000?א"),
        ("[a:b c].i", "b:ac"),
        ("[a:b c].r.l", "cb"),
        ("{ab}:c", "a:cb:0"),
        ("\\a & [a | b | a b]", "b"),
        ("a:b .P. [a:c | d:e]", "a:b d:e"),
        ("<(W,1,a|b)> [<(R,1,a)> x | <(N,1,a|c)> y | <(R,1,#)> z]", "x y"),
        ("<(W,1,a)> local(<(R,1,#)> x) <(R,1,a)>", "x"),
        ("[<(W,1,*)> [a | b] c <(R,1,*)> ?].r", "aca bcb"),
        ("splice({ktb}, □1 a □2 □2 a □3 | □ □ □ □)", "kattab"),
        ("splice(k:q t b, □ a □ 0:i □)", "k:qat0:ib"),
        ("splice([k | t]*, m □ □ | □) & ?^3", "mkk mkt mtk mtt"),
        ("circumfix(circumfix(x, a □ a | b □ b), c □ c | □)", "axa bxb caxac cbxbc"),
        ("circumfix(x, a+ □ b | c □) & ?^<5", "aaxb axb cx"),
    ] {
        assert_eq!(ask(expression, "print words"), words, "{expression}");
    }
}

#[test]
fn the_four_register_operators() {
    for (operators, inside, after) in [
        (["◁", ".<."], "new", "new"),
        (["▷", ".>."], "old", "new"),
        (["◁◁", ".<<."], "old", "old"),
        (["▷▷", ".>>."], "old", "old"),
    ] {
        let show = "[<(R,1,old)> old | <(R,1,new)> new]";
        for operator in operators {
            let expression = format!("<(W,1,old)> [<(W,1,new)> {operator} {show}] {show}");
            assert_eq!(ask(&expression, "print words"), format!("{inside}{after}"), "{operator}");
        }
    }
}

#[test]
fn star_on_any_symbol_survives_intersection_composition_and_reversal() {
    let twice = "[<(W,1,*)> ? <(R,1,*)> ?]";
    assert_eq!(ask(&format!("[{twice} ?] & [? {twice}]"), "up zzz\nup zzy"), "zzz ???");
    assert_eq!(ask(&format!("{twice} .o. z -> y"), "down zz\ndown qq\ndown zy"), "yy qq ???");
    assert_eq!(ask(&format!("[{twice} a].r"), "up azz\nup azy\nup zza"), "azz ??? ???");
}

#[test]
fn faults_have_their_position() {
    for (expression, column, words) in [
        ("a <- b", 9, "`<-` is not supported"),
        ("a ->@ b", 9, "`->@` is not supported"),
        ("a <> b", 9, "`<>` is not supported"),
        ("$.a", 7, "`$.` is not supported"),
        ("a .O. b", 9, "`.O.` is not supported"),
        ("a ∪ b", 9, "not supported"),
        ("@\"net.bin\"", 7, "not supported"),
        ("\"@U.case.gen@\"", 7, "flag diacritics"),
        ("@U.case.gen@", 7, "flag diacritics"),
        ("[a | b", 14, "expected `]`"),
        ("a |", 11, "expected an expression"),
        ("{ab", 7, "not closed"),
        ("a^{3,2}", 8, "a repetition is written"),
        ("f(a)", 7, "no function `f`"),
        ("splice(a)", 7, "takes 2 arguments"),
        ("splice(□, a)", 7, "have no □"),
        ("circumfix(a, □ □)", 7, "more than one □"),
        ("~[a:b]", 7, "is a transducer"),
        ("\\[a:b]", 7, "is a transducer"),
        ("a* -> b", 7, "matches the empty string"),
        (".#. -> b", 7, "only stand in a context"),
        ("<(X,1,a)>", 9, "R (read)"),
        ("a <(W,1,*)>", 9, "followed by a symbol"),
        ("a ◁ b", 9, "needs a series"),
        ("~[<(R,case,a)> b]", 7, "reads the register `case` and never writes it"),
        ("~[<(W,1,*)> ? <(R,1,*)> ?]", 7, "no plain machine can"),
    ] {
        assert_fails(&format!("# a comment\nregex {expression} ;"), &format!("2:{column}"), words);
    }
}

#[test]
fn depth_is_limited() {
    for (open, close) in [("[", "]"), ("(", ")"), ("~", ""), ("", "*"), ("local(", ")"), ("<(W,1,a)> ◁ ", "")] {
        let error = run(&format!("regex {}a{} ;", open.repeat(10_000), close.repeat(10_000))).unwrap_err();
        assert!(error.contains("nested more than"), "{error}");
    }
    assert!(run("define F(X) F(X) ;\nregex F(a) ;").unwrap_err().contains("does a function call itself"));
}

#[test]
fn examples_are_checked_against_the_definitions_of_their_moment() {
    let text = "define R a -> b ;\nexample R, a, b ;\ndefine R a -> c ;\nexample R, a, b ;\ncounterexample R, a, c ;";
    let errors = Grammar::compile("g", &|_| Some(text.into())).unwrap().check_examples();
    assert_eq!(errors.iter().map(|error| error.line()).collect::<Vec<_>>(), [4, 5]);
    assert_fails(text, "4:1", "`R` turns [a] into [c], not [b]");
}

#[test]
fn no_soup_of_tokens_panics() {
    let tokens = "a b ? 0 □ □1 .#. [ ] ( ) | & - ~ \\ $ * + ^2 : .x. .o. .P. / .i .u .l .r -> (->) @-> @> => [..] [. .] ... || \
        // _ , ,, <(W,1,*)> <(R,1,*)> <(W,1,a|b)> <(N,1,a)> ◁ ▷▷ splice( circumfix( splicerel( local( expand( {ab} \" % { ;";
    let commands =
        "words,pairs,net,sigma,up ab,down a,write att,write dot,linearize net,epsilon-remove net,split-series net";
    let (tokens, commands): (Vec<_>, Vec<_>) = (tokens.split(' ').collect(), commands.split(',').collect());
    let mut rng = fastrand::Rng::with_seed(8);
    let mut run_one = || {
        let soup: Vec<&str> = (0..rng.usize(1..9))
            .map(|_| tokens[rng.usize(..2 * tokens.len()).checked_sub(tokens.len()).unwrap_or(rng.usize(..7))])
            .collect();
        run(&format!("set budget 20000\nregex {} ;\n{}", soup.join(" "), commands[rng.usize(..commands.len())]))
    };
    let accepted = (0..20_000).filter(|_| run_one().is_ok()).count();
    assert!((1000..19_000).contains(&accepted), "{accepted}");
}
