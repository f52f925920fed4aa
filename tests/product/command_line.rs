//! The contract of `run`, `check`, `build` and `samples`.

use crate::support::Scratch;

#[test]
fn an_unknown_extension_points_to_lang() {
    let said = Scratch::new().retro8("run notes.txt", "");
    assert_eq!((said.status, said.out.as_str()), (2, ""));
    assert!(said.error.contains("--lang"), "{said:?}");
}
