//! PL516.

use insta::assert_snapshot;

use super::claims::{Grain, check_random_words, check_samples};
use super::{listing, trace};

const PL516: &str = "\
.INTEGER I, SUM;
.ARRAY A[2] (16, 1);
@ .PROCEDURE PUT;
   .BEGIN %OCP,'104; %OTA,4; %JMP,*-1 .END;
.BEGIN
.FOR I := -2 .TO -1 .DO
   SUM := SUM + A[I] * 2;
.IF SUM > 60 .THEN PUT(SUM) .ELSE SUM := 0
.END;";

#[test]
fn pl516_is_listed_as_dap_with_its_names() {
    assert_snapshot!(listing("pl516", PL516));
}

#[test]
fn each_order_of_pl516_is_told_with_its_values() {
    assert_snapshot!(trace("pl516", PL516, "", 0));
}

#[test]
fn any_word_does_what_was_said_of_it() {
    // Few random words would be shifts, skips, generic orders or those of a real device.
    check_random_words("pl516", PL516, |bits| match bits >> 16 & 7 {
        0 | 1 => bits & 0o141777,
        2 => 0o030000 | bits & 0o140107,
        _ => bits & 0o177777,
    });
}

#[test]
fn the_samples_do_what_was_said_of_each_order() {
    check_samples("pl516", Grain::Order);
}
