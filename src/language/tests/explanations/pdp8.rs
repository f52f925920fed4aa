//! PAL and Autocode.

use insta::assert_snapshot;

use super::claims::{Grain, check_random_words, check_samples};
use super::{listing, trace};

const PAL: &str = "\
*10
INDEX,  TABLE-1
*200
START,  CLA CLL
        TAD SEVEN
        TAD (-12)
        AND [77]
        DCA TABLE+1
LOOP,   TAD I INDEX
        ISZ COUNT
        JMP LOOP
        JMS FAR
        SMA SZA CLA
        JMP .+2
        TAD (TABLE)
        HLT
SEVEN,  7
COUNT,  -2
TABLE,  144; 0
WHERE,  START
PAGE
FAR,    0
        CIA
        CLL RTR
        JMP I FAR";

#[test]
fn pal_is_listed_with_its_labels_literals_and_links() {
    assert_snapshot!(listing("pal", PAL));
}

#[test]
fn a_memory_reference_is_told_with_its_effective_address_and_values() {
    assert_snapshot!(trace("pal", PAL, "", 0));
}

#[test]
fn operate_instructions_and_transfers_are_told_by_their_parts() {
    let source = "STL; CML; STA; MQL; IAC; SWP; BSW; SPA SZL; SKP; NOP; NOP; LAS; KSF; JMP .-1; KRB
        TLS; TCF; PLS; PSF; RFC; RRB; ION; IOF; SKON; CDF 10; TAD I (5); RDF; 6551; CAF; CIF 10
        JMP I (200); FIELD 1; HLT";
    assert_snapshot!(trace("pal", source, "a", 0));
}

const AUTOCODE: &str = "\
X->2
X1 = F#1(3)*20
1: TEXT(A_)
->1 IF X1 < 0
X0 = @X1; PRINT(Z0/0)
FUNCTION #1
VALUE = Y0+1
END";

#[test]
fn autocode_is_listed_as_its_compiler_wrote_it() {
    assert_snapshot!(listing("autocode", AUTOCODE));
}

#[test]
fn a_call_on_the_operating_system_is_told_as_one_action() {
    assert_snapshot!(trace("autocode", AUTOCODE, "", 16));
}

#[test]
fn any_word_does_what_was_said_of_it() {
    // One word in four works a device, so that flags rise and interrupts come.
    check_random_words("pal", "HLT", |bits| match bits >> 12 & 7 {
        0 => 0o6000 | bits & 0o47,
        1 => 0o6000 | bits & 0o237,
        _ => bits & 0o7777,
    });
}

#[test]
fn the_samples_do_what_was_said_of_each_order() {
    check_samples("pal", Grain::Order);
    check_samples("autocode", Grain::PlantedOrder);
}
