//! What the checker accepts, the solver must find entailed.
#![no_main]

use calculemus_fuzz::{ask, load};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(mut workbench) = load(bytes, "logic", "--only f") else { return };
    let Some((Some(true), text)) = ask(&mut workbench, ":check f") else { return };
    let claim = text.replace('\n', " ").replace("Correct: this proves ", "");
    let claim = claim.trim_end().trim_end_matches('.');
    let question = match claim.split_once(" ≡ ") {
        Some((left, right)) => format!(":equiv {left}, {right}"),
        None => format!(":entails {claim}"),
    };
    let answer = ask(&mut calculemus::Workbench::new(), &question);
    assert!(answer.is_none_or(|(answer, _)| answer != Some(false)), "{text}");
});
