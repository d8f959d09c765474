//! The `calculemus` program.

fn main() -> std::process::ExitCode {
    calculemus::main()
}
