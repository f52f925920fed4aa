use std::collections::BTreeMap;

use serde::Deserialize;

use super::TomlFile;
use super::syntax::Slip;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct Settings {
    version: u32,
    title: String,
    hints: Vec<String>,
    ascii: bool,
    store: BTreeMap<String, String>,
    check: Vec<Check>,
    bell: Option<Bell>,
    due: Option<toml::value::Datetime>,
    weight: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct Check {
    orders: u64,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Bell {
    Ring,
    Flash,
}

#[track_caller]
fn check(text: &str, line: usize, expected: &str) {
    let read = TomlFile::new("f", text).parse::<Settings>();
    assert_eq!(read, Err(format!("f:{line}: {expected}")), "{text}");
}

#[test]
fn a_value_of_the_wrong_kind_is_told_what_it_needs() {
    check("version = '1'", 1, "`version` needs a whole number, without quotes");
    check("version = 99999999999", 1, "`version` needs a smaller number");
    check("\ntitle = 1", 2, "`title` needs text in quotes");
    check("ascii = 'a, expected b'", 1, "`ascii` needs true or false, without quotes");
    check("hints = 'a'", 1, "`hints` needs a list, between [ and ]");
    check("store = 1", 1, "`store` needs a table, such as { name = value }");
    check("check = [1]", 1, "`check` needs a table, such as { name = value }");
    check("store = { 0302 = 16 }", 1, "`store.0302` needs text in quotes");
    check("[[check]]\norders = -1", 2, "`check.orders` needs a number that is not negative");
    check("bell = 'buzz'", 1, "`bell` must be \"ring\" or \"flash\"");
    check("weight = '1'", 1, "`weight` needs a number, without quotes");
    check("hints = [\n'a',\n2]", 3, "`hints` needs text in quotes");
    check("[check]", 1, "`check` needs a list; as a heading it is written [[check]]");
}

#[test]
fn a_wrong_name_is_told_the_right_ones() {
    check("tilte = ''", 1, "there is no setting called `tilte`; did you mean `title`?");
    check("[[check]]\ntitle = ''", 2, "there is no setting called `title` here, only orders");
    check("\n[[check]]", 2, "`orders` is missing");
    check("novelty = 1\nversion = 2", 2, "this retro8 reads only version 1");
}

#[test]
fn half_a_character_of_another_code_page_is_not_blamed_as_an_escape() {
    let why = |bytes| TomlFile::decode("f", bytes).unwrap().parse::<Settings>().unwrap_err();
    assert!(why(b"title = \"\x95\x5C\x8E\xA6\"\n").ends_with("save it as UTF-8"));
    assert_eq!(why(b"title = \"Caf\xE9\"\nascii = True"), format!("f:2: {}", Slip::Unquoted));
}

#[test]
fn every_kind_of_value_is_read_as_the_toml_crate_reads_it() {
    let text = "version = 0x1\ntitle = 'a'\nhints = ['b']\nascii = true\nstore = { 1 = 'c' }\n\
        bell = 'flash'\ndue = 1968-12-09T09:00:00Z\nweight = 1_0.5\n[[check]]\norders = 1_000";
    assert_eq!(TomlFile::new("f", text).parse::<Settings>(), Ok(toml::from_str(text).unwrap()));
}

#[test]
fn each_slip_of_syntax_is_told_from_its_place() {
    let slips: [(Slip, &[&str]); 10] = [
        (
            Slip::Unquoted,
            &["a = b", "a = b\"", "a = True", "a = no", "a = 1.x", "a = 1e", "a = 1-2"],
        ),
        (Slip::LeadingZero, &["a = 010", "a = [1, 0200]"]),
        (Slip::NoSetting, &["a b", "a: = 1", "= 1", "a == 1", "a = 1\nb: 2"]),
        (Slip::Surplus, &["a = 1,000", "a = 'b' c = 'd'", "[a] b = 1", "a = 'it's'"]),
        (Slip::SetTwice, &["a = 1\na = 2", "[a]\n[a]", "a = 1\n[[a]]"]),
        (Slip::OpenQuote, &["a = \"b", "a = 'b", "a = \"\"\"b", "a = \"b\\n"]),
        (Slip::Escape, &["a = \"\\q\"", "a = \"C:\\Users\"", "a = \"\\u12\""]),
        (Slip::Heading, &["[[a]", "[a"]),
        (Slip::List, &["a = [1", "a = ['b' 'c']", "a = { b = ['c' 'd'] }"]),
        (Slip::Table, &["a = { b = 1", "a = { b = 'c' d = 'e' }", "a = { b 'c' }"]),
    ];
    for (slip, texts) in slips {
        for text in texts {
            check(text, text.lines().count(), &slip.to_string());
        }
    }
    check("a = 12:3", 1, &Slip::Unquoted.to_string());
    check("a =", 1, &Slip::Unquoted.to_string());
}

#[test]
fn endless_nesting_is_refused() {
    let text = format!("a = {}", "[".repeat(100_000));
    assert!(TomlFile::new("f", &text).parse::<Settings>().unwrap_err().starts_with("f:1: "));
}
