//! The object code, and the other products.

use proptest::prelude::*;

use super::super::system::{AX, AY, STP, System};
use super::super::{Autocode, Version};
use super::{checked, r5, random};
use crate::language::pal::Pal;
use crate::language::testing::{self, emit, seeded};
use crate::language::{Kind, Options};
use crate::machine::Word;

/// `expected` has `; ` between its orders, and leaves out the closing `HLT`, `AX0,0` and `$`.
#[track_caller]
fn check(source: &str, expected: &str) {
    let code = emit(&Autocode, source, Kind::Asm);
    let code = code.strip_suffix("HLT\nAX0,0\n$\n").unwrap();
    assert_eq!(code.trim_end().replace('\n', "; "), expected);
}

#[test]
fn a_constant_takes_the_shortest_way() {
    check("W(0); W(1); W(2)", "JMS I W; IAC; JMS I W; TAD N1; JMS I W");
    check("W(010); W(11)", "TAD N9; JMS I W; JMS SETAC; 11; JMS I W");
    check("W(-2048); W('~')", "JMS SETAC; 2048; CIA; JMS I W; JMS SETAC; 10; JMS I W");
}

#[test]
fn the_left_operand_waits_on_the_stack() {
    check(
        "P(~S-2&!1!)",
        "OSR; CMA; DCA I STP; TAD N1; DCA I STP; IAC; SPA; CIA; JMS ND; JMS SUB; JMS I P",
    );
    check("P(1/S*0)", "IAC; DCA I STP; OSR; JMS I DIV; DCA I STP; JMS I MULT; JMS I P");
}

#[test]
fn the_address_is_found_before_the_value() {
    check("ZX1 = <@Z0>", "IAC; JMS PKUPX; JMS ADDRZ; JMS PKUPY; JMS IND; DCA I ASS");
    check("<S>=@X0", "OSR; DCA ASS; TAD AX; DCA I ASS");
    check("X->1; Z->0", "IAC; TAD AX; DCA STP; TAD AY; DCA STP");
}

#[test]
fn each_condition_guards_its_own_jump() {
    check(
        "0: ->0 IF S<=0 OR 1#0",
        "L000,; JMS SETAS; L000; OSR; DCA I STP; JMS SUB; SPA SNA CLA; JMP I ASS; \
         IAC; DCA I STP; JMS SUB; SZA CLA; JMP I ASS",
    );
}

#[test]
fn labels_are_named_for_their_routine() {
    check(
        "C#3(F#3); SR#3; SWITCH #4(25); 25: E; F#3; 8: V=0; E",
        "JMS I INCC; JMS I INCF; JMS I CALL; C0053; JMS I FN; DCA I STP; JMS I CALL; C003; \
         HLT; C003,; JMS SETAS; A034; JMP I ASS; S034,; L0325; A034,; L0325,; JMP I END; \
         HLT; C0053,; L538,; JMP I VAL; JMS WK",
    );
}

#[test]
fn spelling_and_layout_make_no_difference() {
    let plain = emit(&Autocode, "12:->12IF~X0>=10ORS#0\nTEXT(a->$)\n$", Kind::Asm);
    let fancy = ";;1 2 : → 012 if ¬x0 ≥ 1% \n0 or\ts ≠ 0;/ é\n t ( a→π ) ;π\n)(";
    assert_eq!(emit(&Autocode, fancy, Kind::Asm), plain);
}

#[test]
fn a_semicolon_ends_all_but_a_symbol_and_a_text() {
    check("T(;));PS(';')", "JMS I MSGE; 59; 41; 0; JMS SETAC; 59; JMS I PS");
    check("/ ';HALT\n*cll_ral~iac;H", "HLT; CLL RAL; IAC; HLT");
}

#[test]
fn the_map_listing_and_cross_reference_give_source_lines() {
    let source = " / Title; H\n3: C#1\nSR#1; E\n->3\n";
    let map = "/ Title\n    3 SUBROUTINE #1\n    3 END\n    4 END OF PROGRAM\nLENGTH 486\n";
    assert_eq!(emit(&Autocode, source, Kind::Map), map);
    assert_eq!(
        emit(&Autocode, source, Kind::Xref),
        "SUBROUTINE #1     3: 2\nlabel 3           2: 4\n"
    );
    let listing = "0735 7001  IAC      P(1)\n0736 4440  JMS I P\n0737 7402  HLT      $\n";
    assert_eq!(emit(&Autocode, "P(1)\n$\n", Kind::Listing), listing);
}

#[test]
fn the_operating_system_lies_where_the_paper_says() {
    let system = System::of((&r5()).into());
    let words = system.image(0o1000).words;
    assert_eq!(system.origin, 0o735);
    assert_eq!([AX, AY, STP].map(|at| words[&at]), [0o1000, 0o1000, 0o1177].map(Word));
    assert!(emit(&Autocode, "SR#1; E", Kind::Words).contains(&format!("0736 {:o}\n", 2847)));
}

fn words_directly_and_by_assembler(source: &str, options: &Options) -> [Vec<u8>; 2] {
    let program = testing::program(&Autocode, source, options);
    let pal = String::from_utf8(program.emit(Kind::Pal).unwrap()).unwrap();
    [program, testing::program(&Pal, &pal, &r5())].map(|program| program.emit(Kind::Words).unwrap())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_store_is_what_the_assembler_would_make(source in random::program(Version::R5)) {
        for options in [r5(), checked()] {
            let [direct, assembled] = words_directly_and_by_assembler(&source, &options);
            prop_assert_eq!(direct, assembled);
        }
    }
}
