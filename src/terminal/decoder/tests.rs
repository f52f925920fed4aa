use proptest::prelude::*;

use super::*;
use crate::seeded::seeded;

const LARGEST_TEXT: usize = 100;

fn decoder(term: &str, now: Instant) -> Decoder {
    Decoder::new(Dialect::detect(|name| (name == "TERM").then(|| term.into())), LARGEST_TEXT, now)
}

/// The events of `reads`, each of which comes `gap` milliseconds after the last.
fn decoded_at(term: &str, gap: u64, reads: &[&[u8]]) -> String {
    let (mut now, mut events) = (Instant::now(), Vec::new());
    let mut decoder = decoder(term, now);
    for read in reads {
        decoder.feed(read, now);
        events.extend(std::iter::from_fn(|| decoder.next()));
        now += Duration::from_millis(gap);
        if decoder.deadline().is_some_and(|deadline| deadline <= now) {
            decoder.give_up();
            events.extend(std::iter::from_fn(|| decoder.next()));
        }
    }
    decoder.give_up();
    events.extend(std::iter::from_fn(|| decoder.next()));
    assert_eq!(decoder.deadline(), None);
    let spelt = events.into_iter().map(|event| match event {
        Event::Key(key) => key.to_string(),
        Event::KeyOrPaste { key, text } => format!("{key}/{text:?}"),
        Event::Paste(text) => format!("{text:?}"),
        Event::Mouse(gesture, at) => format!("{gesture:?}@{},{}", at.x, at.y),
        Event::OverlongPaste => "overlong".into(),
    });
    spelt.collect::<Vec<_>>().join(" ")
}

fn decoded(bytes: &[u8]) -> String {
    decoded_at("xterm", 0, &[bytes])
}

/// Each key is a read of its own, and is written with `^` for its first Esc and `^^` for two.
#[track_caller]
fn check(term: &str, keys: &str, expected: &str) {
    let escaped = |key: &str| {
        let tail = key.trim_start_matches('^');
        "\x1B".repeat(key.len() - tail.len()) + tail
    };
    let keys: Vec<String> = keys.split(' ').map(escaped).collect();
    let reads: Vec<&[u8]> = keys.iter().map(String::as_bytes).collect();
    assert_eq!(decoded_at(term, 100, &reads), expected);
}

#[test]
fn every_event_of_a_packet_is_taken() {
    assert_eq!(decoded("aπ\r\x12\x08\x7F".as_bytes()), "a π Enter Ctrl-R Backspace Backspace");
    assert_eq!(decoded(b"\x1B[A\x1BOP\x1B[19;2~\x1B[[B"), "Up F1 Shift-F8 F2");
    assert_eq!(decoded(b"\x1B[1;2R\x1B[13;2~"), "Shift-F3 Shift-F3");
    assert_eq!(decoded(b"\x1B\x1B[B\x1Bx\x1B"), "Esc Down Alt-X Esc");
    assert_eq!(decoded(b"\x1B\x10\x1B\x08"), "Esc Ctrl-P Alt-Backspace");
    assert_eq!(decoded(b"\x1B[<0;3;2M\x1B[<0;3;2m\x1B[M #\""), "Click@2,1 Click@2,1");
}

#[test]
fn each_terminals_function_keys_are_read() {
    check("xterm", "^O2P ^O2R ^O1;2S ^[15;2~", "Shift-F1 Shift-F3 Shift-F4 Shift-F5");
    let shifted = "^[25~ ^[26~ ^[28~ ^[29~ ^[31~ ^[32~ ^[33~ ^[34~";
    let from = |first| (first..first + 8).map(|key| format!("Shift-F{key}")).collect::<Vec<_>>();
    for (term, first) in
        [("linux", 1), ("screen.linux", 1), ("xterm", 3), ("putty", 3), ("rxvt", 3)]
    {
        check(term, shifted, &from(first).join(" "));
    }
    check("linux", "^[[A ^[[E ^[17~ ^[24~", "F1 F5 F6 F12");
    check("rxvt", "^[11~ ^[23~ ^[24$ ^[15^ ^[28^", "F1 F11 Shift-F12 Ctrl-F5 Ctrl-Shift-F5");
}

#[test]
fn each_terminals_tab_and_arrows_are_read_with_shift_alt_and_control() {
    for term in ["xterm", "konsole", "putty", "rxvt", "linux", "tmux"] {
        check(term, "^[Z ^[1;2A ^[1;3B ^[1;5C", "Shift-Tab Shift-Up Alt-Down Ctrl-Right");
    }
    check("linux", "^\t", "Shift-Tab");
    check("xterm", "^\t ^O2D ^O3A", "Alt-Tab Shift-Left Alt-Up");
    check("rxvt", "^[a ^[d ^Oc ^^[b", "Shift-Up Shift-Left Ctrl-Right Alt-Shift-Down");
    check("rxvt", "^[7$ x ^[8^ ^[7@ ^[3~", "Shift-Home x Ctrl-End Ctrl-Shift-Home Delete");
    for term in ["xterm", "putty", "rxvt", "linux"] {
        check(term, "^^[A ^^OB ^ ^[A", "Alt-Up Alt-Down Esc Up");
        assert_eq!(decoded_at(term, 0, &[b"\x1B\x1B[A\x1B\x1B[A"]), "Alt-Up Alt-Up");
    }
    check("tmux-256color", "^^[A", "Esc Up");
}

#[test]
fn keys_after_an_unfinished_escape_are_not_lost() {
    for gap in [10, 100, 500] {
        let after = |start: &[u8], keys: &str| {
            let reads = [start].into_iter().chain(keys.as_bytes().chunks(1));
            decoded_at("xterm", gap, &reads.collect::<Vec<_>>())
        };
        assert_eq!(after(b"\x1B[", "abc"), "Alt-[ a b c");
        assert_eq!(after(b"\x1B[", "10: X"), "Alt-[ 1 0 : Space X");
        assert_eq!(after(b"\x1B[", "\x13"), "Alt-[ Ctrl-S");
        assert_eq!(after(b"\x1BO", "x"), "Alt-O x");
        assert_eq!(after(b"\x1B[1;", "x"), "x");
        assert_eq!(after(b"\x1B", "x"), "Esc x");
        assert_eq!(after(b"\xE9", "x"), "x");
    }
}

#[test]
fn an_unfinished_escape_is_given_up_within_half_a_second_whatever_follows() {
    let start = Instant::now();
    let mut decoder = decoder("xterm", start);
    for (read, after) in [(&b"\x1B["[..], 0), (b"1", 200), (b"2", 290)] {
        decoder.feed(read, start + Duration::from_millis(after));
        assert_eq!(decoder.next(), None);
        assert!(decoder.deadline().unwrap() < start + Duration::from_millis(500));
    }
}

#[test]
fn a_sequence_cut_anywhere_by_the_line_is_still_one() {
    for whole in ["\x1B[19;2~", "\x1BO2R", "\x1B[A", "語", "\x1B[<0;3;2M", "\x1B[200~a\x1B[201~"] {
        for cut in 1..whole.len() {
            let (head, tail) = whole.as_bytes().split_at(cut);
            assert_eq!(decoded_at("xterm", 20, &[head, tail]), decoded(whole.as_bytes()), "{cut}");
        }
    }
}

#[test]
fn what_makes_no_sense_is_dropped_whole() {
    assert_eq!(decoded(b"\x1B[<0;0;0Ma\x1B[32;00;1Mb\x1B[?1;2cc\x1B[99~\xFFd"), "a b c d");
}

#[test]
fn a_bracketed_paste_is_never_keys() {
    assert_eq!(decoded(b"\x1B[200~\x11\x1B[2\x1B[201~a"), r#""\u{11}\u{1b}[2" a"#);
    assert_eq!(decoded(b"\x1B[200~cut off"), r#""cut off""#);
    let long = [PASTE_START, &[b'x'; LARGEST_TEXT + 1], PASTE_END, b"a"].concat();
    assert_eq!(decoded(&long), "overlong a");
}

#[test]
fn line_ends_with_text_hard_behind_them_may_be_a_paste() {
    assert_eq!(decoded(b"\ta\r\rb\r"), r#"Tab/"\t" a Enter/"\n" Enter/"\n" b Enter/"\n""#);
    let cut = decoded_at("xterm", 0, &[b"a\nb\r", b"\nc"]);
    assert_eq!(cut, r#"a Ctrl-J/"\n" b Enter/"\n" Ctrl-J/"" c"#);
    assert_eq!(decoded(b"\x10a\t\r\r\x13b\r"), "Ctrl-P a Tab Enter Enter Ctrl-S b Enter");
    check("xterm", "a \r b", "a Enter b");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_key_is_understood_after_any_bytes(
        bytes in r"(\x1B{1,2}[\[O]?[<?M;:+0-9]{0,9}[Mmu~A$^a]?|[\r\n\t]|.){0,20}",
        size in 1..40_usize,
    ) {
        let reads: Vec<&[u8]> = bytes.as_bytes().chunks(size).chain([PASTE_END, b"\x1B[A"]).collect();
        prop_assert!(decoded_at("xterm", 10, &reads).ends_with("Up"));
    }
}
