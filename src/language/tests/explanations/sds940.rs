//! MOL940.

use insta::assert_snapshot;

use super::claims::{Grain, check_random_words, check_samples};
use super::{listing, trace};
use crate::machine::sds940::order::Mnemonic;

const MOL: &str = "\
(main) procedure;
   declare i, total, a[2];
   for i from 1 inc 1 to 2 do
      a[i - 1] _ square(i + 2);
   if a[0] .ne 0 then putnum(a[1])
endp.
(square) procedure(n); declare n;
   return(n * n) endp.
finish";

#[test]
fn mol_is_listed_as_its_arpas() {
    assert_snapshot!(listing("mol940", MOL));
}

#[test]
fn each_order_of_mol_is_told_with_its_values() {
    assert_snapshot!(trace("mol940", MOL, "", 20));
}

#[test]
fn any_word_does_what_was_said_of_it() {
    // Most random words are no orders, so most of these begin from a mnemonic.
    check_random_words("mol940", MOL, |bits| {
        let named = u64::from(Mnemonic::ALL[(bits >> 32) as usize % Mnemonic::ALL.len()].word());
        match bits >> 24 & 7 {
            0 => bits & 0o7777_7777,
            1 => named,
            2 => named | bits & 0o77,
            _ => named | bits & 0o2007_7777,
        }
    });
}

#[test]
fn the_samples_do_what_was_said_of_each_order() {
    check_samples("mol940", Grain::Order);
}
