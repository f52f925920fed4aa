//! Tests, as skips and jumps (9C4).

use super::Generator;
use super::operands::Reach;
use crate::language::mol940::arpas::{Atom, Expression, Label, Line, Number, Operand, Operation};
use crate::language::mol940::tree::{Exp, Test};
use crate::machine::sds940::order::{Mnemonic, SIGN, signed};

const LOWEST: i32 = signed(SIGN);
const HIGHEST: i32 = signed(SIGN - 1);

/// `*+2`
pub fn over_next() -> Operand {
    Operand::at(Expression::from(Atom::Here).plus(2))
}

pub fn literal(value: i32) -> Operand {
    Operand::literal(Number::decimal(value))
}

impl Generator<'_> {
    /// Goes to `label` if the truth of `condition` is `when`, and otherwise straight on.
    pub(super) fn branch(&mut self, condition: &Exp, when: bool, label: Label) {
        let Exp::Test(test) = condition else {
            return self.branch_on_value(condition, when, label);
        };
        let skips_if = self.briefly(|this| {
            match &**test {
                Test::Not(inner) => this.branch(inner, !when, label),
                Test::All(parts) => this.branch_on_first(parts, false, when, label),
                Test::Any(parts) => this.branch_on_first(parts, true, when, label),
                Test::Equal(left, right) => {
                    return Some(this.either_way(left, Mnemonic::Ske, right));
                }
                Test::NoCommonBits(left, right) => {
                    return Some(this.either_way(left, Mnemonic::Ska, right));
                }
                Test::Greater(left, right) => return Some(this.greater(left, right, !when)),
                Test::Within(value, bottom, top) => return Some(this.within(value, bottom, top)),
                Test::Negative(value) => return Some(this.negative(value)),
                Test::NegativeOnceReduced(place) => {
                    let operand = this.destination(place);
                    this.order(Mnemonic::Skr, operand);
                    return Some(true);
                }
            }
            None
        });
        if let Some(skips_if) = skips_if {
            self.jump_after_skip(skips_if == when, label);
        }
    }

    fn branch_on_value(&mut self, value: &Exp, when: bool, label: Label) {
        match self.constant(value) {
            Some(constant) if (constant != 0) == when => self.jump(label),
            Some(_) => {}
            None => {
                self.load(value);
                self.order(Mnemonic::Ske, literal(0));
                self.jump_after_skip(!when, label);
            }
        }
    }

    fn jump_after_skip(&mut self, if_skipped: bool, label: Label) {
        if if_skipped {
            self.order(Mnemonic::Bru, over_next());
        }
        self.jump(label);
    }

    /// The first part whose truth is `deciding` gives the answer, and the rest are not tried.
    fn branch_on_first(&mut self, parts: &[Exp], deciding: bool, when: bool, label: Label) {
        let Some((last, others)) = parts.split_last() else { return };
        let onward = (deciding != when).then(|| self.label());
        others.iter().for_each(|part| self.branch(part, deciding, onward.unwrap_or(label)));
        self.branch(last, when, label);
        if let Some(onward) = onward {
            self.place(onward);
        }
    }

    // Each of the next four plants a skip, and says for which truth of its test it skips.

    fn either_way(&mut self, left: &Exp, skip: Mnemonic, right: &Exp) -> bool {
        if left.is_in_store() && !right.is_in_store() {
            self.combine(right, skip, left);
        } else {
            self.combine(left, skip, right);
        }
        true
    }

    /// With a constant, the skip can be had for either truth, so the `wanted` one is chosen.
    fn greater(&mut self, left: &Exp, right: &Exp, wanted: bool) -> bool {
        match (self.constant(left), self.constant(right)) {
            (Some(0), _) if right.is_in_store() && wanted => self.negative(right),
            (Some(bound), _) if bound > LOWEST && !(wanted && right.is_in_store()) => {
                self.load(right);
                self.order(Mnemonic::Skg, literal(bound - 1));
                false
            }
            (_, Some(bound @ ..HIGHEST)) if !wanted && left.is_in_store() => {
                self.order(Mnemonic::Lda, literal(bound + 1));
                self.apply(Mnemonic::Skg, left);
                false
            }
            _ => {
                self.combine(left, Mnemonic::Skg, right);
                true
            }
        }
    }

    /// A value above `top` skips the second test, and so meets the order that a true one skips.
    fn within(&mut self, value: &Exp, bottom: &Exp, top: &Exp) -> bool {
        let bottom = if bottom.reach() == Reach::Direct {
            self.operand(bottom)
        } else {
            self.load(bottom);
            self.set_aside()
        };
        self.combine(value, Mnemonic::Skg, top);
        self.order(Mnemonic::Skg, bottom);
        true
    }

    fn negative(&mut self, value: &Exp) -> bool {
        if value.is_in_store() {
            self.apply(Mnemonic::Skn, value);
        } else {
            self.load(value);
            self.order(Mnemonic::Ska, Operand::literal(Number::octal(SIGN)));
        }
        value.is_in_store()
    }

    /// Places the `label` to which a false condition goes. If the statement that it guards is one
    /// order, the skip can pass over that by itself (5E2B), and two jumps are taken out.
    pub(super) fn place_after_guarded(&mut self, label: Label) {
        let lines = &mut self.code.lines;
        let jumps_to = |line: &Line, operand: Operand| {
            matches!(line, Line::Order(order)
                if order.operation == Operation::Machine(Mnemonic::Bru) && order.operand == operand)
        };
        if let [.., hop, jump, Line::Step(_), Line::Order(_)] = &lines[..]
            && jumps_to(jump, Operand::at(label))
            && jumps_to(hop, over_next())
        {
            lines.drain(lines.len() - 4..lines.len() - 2);
        }
        self.place(label);
    }
}
