use crate::automaton::{Machine, joint_alphabet};

/// `A B …`. Each operand finds in the registers what those before it left there.
///
/// To concatenate the languages that the operands have on their own, [`localize`](super::localize()) them first.
pub fn concat(operands: &[&Machine]) -> Machine {
    let mut result = Machine::over(joint_alphabet(operands.iter().copied()));
    let mut ends = vec![result.start()];
    for operand in operands {
        let (start, finals) = result.embed(operand);
        ends.into_iter().for_each(|end| result.link(end, start));
        ends = finals;
    }
    ends.into_iter().for_each(|end| result.set_final(end, true));
    result
}
