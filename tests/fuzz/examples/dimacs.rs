//! Whatever is read must give a model that passes its check, or none.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(mut workbench) = calculemus_fuzz::load(bytes, "cnf", "--as f") {
        calculemus_fuzz::ask(&mut workbench, ":sat f");
    }
});
