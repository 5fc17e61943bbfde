//! Assembles or disassembles each argument, by the coupled automata of `assembler.grammar`.
//!
//! `cargo run -p semorph-core --example assembler -- "add r1, r2" 01001100`

use semorph_core::ops::Budget;
use semorph_core::sequential::CoupledAutomata;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let coupled = CoupledAutomata::parse(include_str!("assembler.grammar"), Budget::default())?;
    for text in std::env::args().skip(1) {
        let translation = coupled.forward(&text).or_else(|| coupled.backward(&text));
        println!("{}", translation.ok_or(format!("`{text}` is no instruction"))?);
    }
    Ok(())
}
