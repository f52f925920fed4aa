//! Each sample does what it says.

use super::super::{ABOUT, Autocode};
use super::{Given, r5, sample, tape_text};
use crate::device::Time;
use crate::language::testing::{collect, faults, program};
use crate::machine::{Control, Stop, Until, Word};

#[track_caller]
fn paper(name: &str, given: Given) -> String {
    let ran = given.run(sample(name).text);
    assert_eq!(ran.stop, Stop::Finished(None));
    ran.paper
}

pub fn mended() -> String {
    let mends =
        [("XO", "X0"), ("PRONT", "PRINT"), ("*)", "*X0)"), ("5000", "12"), ("RETURN", "VALUE")];
    mends
        .iter()
        .fold(sample("faulty").text.into(), |text, (wrong, right)| text.replace(wrong, right))
}

#[test]
fn only_one_has_faults_or_warnings() {
    for sample in ABOUT.samples.iter().filter(|sample| sample.name() != "faulty") {
        assert_eq!(faults(&Autocode, sample.text, &r5()), [""; 0], "{}", sample.file);
    }
    let five = ["6:2 FAULT 4", "8:4 FAULT 1", "9:14 FAULT 5", "13:17 FAULT 2", "17:4 FAULT 9"];
    assert_eq!(faults(&Autocode, sample("faulty").text, &r5()), five);
    assert!(Given::default().run(&mended()).paper.ends_with("   11  121 1331\n   12  144 1728\n"));
}

#[test]
fn primes() {
    let paper = paper("primes", Given::default());
    let printed: Vec<u32> =
        paper.split_whitespace().skip(3).map(|word| word.parse().unwrap()).collect();
    let primes: Vec<u32> = (2..500).filter(|n| (2..*n).all(|divisor| n % divisor != 0)).collect();
    assert_eq!(printed, primes);
}

#[test]
fn e() {
    // The sum of 1/n!, in fixed point with ten digits to spare, worked from its small end.
    let mut digits = [0_u32; 161];
    for divisor in (1..120).rev() {
        let mut carry = 0;
        for digit in &mut digits {
            (*digit, carry) = ((carry * 10 + *digit) / divisor, (carry * 10 + *digit) % divisor);
        }
        digits[0] += 1;
    }
    let expected: String = digits[..151].iter().map(u32::to_string).collect();
    assert_eq!(paper("e", Given::default()).replace(|c: char| !c.is_ascii_digit(), ""), expected);
}

#[test]
fn hanoi() {
    let paper = paper("hanoi", Given::default());
    let mut pegs = [vec![b'4', b'3', b'2', b'1'], vec![], vec![]];
    for line in paper.strip_suffix("15 MOVES\n").unwrap().lines().map(str::as_bytes) {
        let (disc, from, to) =
            (line[5], usize::from(line[12] - b'A'), usize::from(line[17] - b'A'));
        assert_eq!(pegs[from].pop(), Some(disc));
        assert!(pegs[to].last().is_none_or(|&under| under > disc));
        pegs[to].push(disc);
    }
    assert_eq!(pegs[2].len(), 4);
}

#[test]
fn guess() {
    let expected = "WHAT IS YOUR NAME? B\nI HAVE A NUMBER FROM 1 TO 100.\nYOUR GUESS? 50\nLOWER.\n\
        YOUR GUESS? 36\nHIGHER.\nYOUR GUESS? 37\nRIGHT, IN 3. AGAIN? yes\n\
        I HAVE A NUMBER FROM 1 TO 100.\nYOUR GUESS? 79\nRIGHT, IN 1. AGAIN? NO\nGOODBYE.\n";
    assert_eq!(paper("guess", Given::typed("B\n50\n36\n37\nyes\n79\nNO\n")), expected);
}

#[test]
fn lights() {
    let (program, mut devices) =
        (program(&Autocode, sample("lights").text, &r5()), Given::default().devices());
    let mut machine = program.load();
    let mut run_with = |switches, seconds| {
        machine.operate(Control::Switches { row: 0, value: Word(switches) }, &mut devices);
        let time = machine.clock().time + Time::seconds(seconds);
        machine.run(&mut devices, &Until { time, ..Until::orders(u64::MAX) });
        collect(&mut devices).0
    };
    assert!(run_with(0, 6).contains("STOPS.\n*\n *\n  *\n"));
    let hurried = run_with(0o71, 9);
    let columns: Vec<usize> = hurried.lines().skip(1).filter_map(|line| line.find('+')).collect();
    assert!(columns.windows(2).any(|pair| pair[0].abs_diff(pair[1]) == 8), "{hurried}");
    assert!(run_with(0o4000, 9).ends_with("\nSTOPPED.\n"));
}

#[test]
fn convert() {
    let tape = sample("convert").input.unwrap().as_bytes();
    let ran = Given { tape, ..Given::default() }.run(sample("convert").text);
    assert_eq!(ran.paper, "3 LINES PUNCHED, 62 LETTERS CHANGED.\n");
    assert!(tape_text(&ran.punched).starts_with("    1  TEN FRAMES TO THE INCH,\n    2  EIGHT "));
}

#[test]
fn calendar() {
    let august_1968 =
        "SUN\n                   1    2    3    4\n    5    6    7    8    9   10   11\n";
    assert!(paper("calendar", Given::typed("1968\n8\n")).contains(august_1968));
    assert!(paper("calendar", Given::typed("1900\n2\n")).ends_with("\n   26   27   28\n"));
    assert!(paper("calendar", Given::typed("2000\n2\n")).ends_with("\n   28   29\n"));
}

#[test]
fn order() {
    let paper = paper("order", Given::typed("5 2047 -2048 4 5 0\n"));
    assert!(paper.ends_with("IN ORDER:-2048     4     5     5  2047 \n"), "{paper}");
}
