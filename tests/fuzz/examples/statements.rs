//! `--only` parses every statement, and evaluates the definitions.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(mut workbench) = calculemus_fuzz::load(bytes, "logic", "--only f") {
        calculemus_fuzz::ask(&mut workbench, ":env");
    }
});
