//! Cargo's build script. It links the C++ library, which CaDiCaL needs, into the program itself.
//!
//! Loading that library takes longer than answering a small question does. Where the compiler has no
//! static copy of it, and for programs that use this crate, it stays a shared library.

use std::env;
use std::path::Path;
use std::process::Command;

/// With any of these set, the C++ compiler or its library may not be the system's own.
const OVERRIDES: [&str; 3] = ["CXX", "CXXFLAGS", "CXXSTDLIB"];

fn main() {
    for name in OVERRIDES {
        println!("cargo::rerun-if-env-changed={name}");
    }
    if let Some(archive) = static_library() {
        // The linker meets the shared library first, and prefers the archive only if it takes all.
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,{archive},--no-whole-archive");
    }
}

fn static_library() -> Option<String> {
    let target = env::var("TARGET").ok()?;
    let is_plain = target.ends_with("linux-gnu")
        && target == env::var("HOST").ok()?
        && env::var_os("CARGO_FEATURE_CADICAL").is_some()
        && OVERRIDES.iter().all(|name| env::var_os(name).is_none());
    if !is_plain {
        return None;
    }
    let output = Command::new("c++").arg("-print-file-name=libstdc++.a").output().ok()?;
    let archive = String::from_utf8(output.stdout).ok()?.trim().to_owned();
    if Path::new(&archive).is_file() { Some(archive) } else { None }
}
