//! Coupled automata, on the example's assembler.

use crate::ops::Budget;
use crate::sequential::CoupledAutomata;

fn coupled(text: &str) -> CoupledAutomata {
    CoupledAutomata::parse(text, Budget::default()).unwrap()
}

fn assembler() -> CoupledAutomata {
    coupled(include_str!("../../../examples/assembler.grammar"))
}

/// The instruction set, decoded by arithmetic.
fn disassembled(byte: u8) -> Option<String> {
    let (first, second) = (byte & 3, byte >> 2 & 3);
    match byte >> 4 {
        0 if byte == 0 => Some("halt".into()),
        opcode @ 1..=3 => Some(format!("{} r{first}, r{second}", ["mov", "add", "sub"][usize::from(opcode) - 1])),
        4 => Some(format!("movi r{first}, {second}")),
        _ => None,
    }
}

#[test]
fn every_byte_is_disassembled_and_assembled_back() {
    let assembler = assembler();
    for byte in 0..=u8::MAX {
        let (bits, instruction) = (format!("{byte:08b}"), disassembled(byte));
        assert_eq!(assembler.backward(&bits), instruction);
        assert!(instruction.is_none_or(|instruction| assembler.forward(&instruction) == Some(bits)));
    }
    for text in ["", "mov r1", "mov r1, r4", "mov r1, 2", "movi r1, r2", "halt ", "jump", "00000000"] {
        assert_eq!(assembler.forward(text), None);
    }
}

#[test]
fn rules_on_a_cycle_keep_their_order() {
    let coupled = coupled(
        r#"s -> "+" t {sign} ;  t -> "a" t {a} | "b" t {b} | "" {end} ;  %%
           s -> "0" s {a} | "1" s {b} | "" t {end} ;  t -> "p" {sign} ;"#,
    );
    assert_eq!(coupled.forward("+abbab").as_deref(), Some("01101p"));
    assert_eq!(coupled.backward("01101p").as_deref(), Some("+abbab"));
}

#[test]
fn activated_rules_that_make_no_run_translate_to_nothing() {
    let coupled = coupled(
        r#"s -> "a" t {a} | "b" t {b} ;  t -> "c" {c} | "d" {d} ;  %%
           s -> "0" p {a} | "1" q {b} ;  p -> "2" {c} ;  q -> "3" {d} ;"#,
    );
    assert_eq!(["ac", "ad", "bd"].map(|text| coupled.forward(text)), [Some("02".into()), None, Some("13".into())]);
}

#[test]
fn a_faulty_description_says_where() {
    let cases = [
        (r#"s -> "a" {x} ;"#, "1:15: expected `%%` and a second grammar, found the end of the file"),
        (r#"s -> "a" ; %% s -> "b" ;"#, "1:6: the rule needs a name in braces"),
        (r#"s -> "a" {x} | "b" {x} ; %% s -> "b" {x} ;"#, "1:16: `x` names two rules of this grammar"),
        (r#"s -> "a" {x} ; %% s -> "b" {x} | "c" {y} ;"#, "1:34: `y` names no rule of the other grammar"),
        (
            r#"s -> "a" {x} | "b" {y} ; %% s -> "0" {x} | "0" {y} ;"#,
            r#"1:34: ambiguous: "0" gives both [{x}] and [{y}]"#,
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(CoupledAutomata::parse(text, Budget::default()).unwrap_err().to_string(), expected);
    }
}
