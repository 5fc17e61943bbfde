//! Replace rules and restrictions. `foma.rs` compares many more with foma.

use crate::script::ask;

#[test]
fn the_faults_of_foma_are_not_copied() {
    assert_eq!(ask("b a (->) b", "down ba"), "b ba");
    assert_eq!(ask("\\a (->) b", "down a"), "a");
    assert_eq!(ask("[..] -> x || a _ c ,, a -> a a", "down ac"), "aaxc");
    assert_eq!(ask("a => \\c _ , .#. c _", "down aa"), "???");
    assert_eq!(ask("c -> x ... z ,, b -> a // c z _", "down cb"), "xcza");
    assert_eq!(ask("[?:c .o. c:?]", "down z"), "? c z");
}

#[test]
fn rules_rewrite_as_in_xfst() {
    for (rule, input, outputs) in [
        ("a -> b", "cazaa", "cbzbb"),
        ("a a -> x", "aaa", "ax xa"),
        ("a (->) b", "aa", "aa ab ba bb"),
        ("a+ @-> x", "aabaaa", "xbx"),
        ("a+ @> x", "aab", "xxb"),
        ("a b | b c @-> x", "abc", "xc"),
        ("a @-> x , a b @-> y", "ab", "xb y"),
        ("a+ @-> x ,, a @-> y || a _", "aa", "x"),
        ("[..] -> x", "ab", "xaxbx"),
        ("[..] -> x || a _ b", "abb", "axbb"),
        ("a+ @-> %< ... %>", "baab", "b<aa>b"),
        ("a -> 0 || .#. _ , _ .#.", "aaaba", "aab"),
        ("a -> b || b _", "baa", "bba"),
        ("a -> b // b _", "baa", "bbb"),
        ("a -> b \\\\ _ b", "aab", "bbb"),
        ("a -> b, b -> a", "abz", "baz"),
        ("a -> b || _ c ,, c -> d || a _", "acc", "bdc"),
        ("a => b _ , _ c", "bazac", "bazac"),
        ("a => b _ , _ c", "baa", "???"),
        ("[<(W,1,*)> [a | b] <(R,1,*)> [a | b]] -> x", "aabab", "xbab"),
    ] {
        assert_eq!(ask(rule, &format!("apply down {input}")), outputs, "{rule}");
    }
}
