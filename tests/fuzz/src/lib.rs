//! What the targets share. Input is only ever loaded as data, so it cannot run a command.

use calculemus::Workbench;

/// A workbench that has loaded the bytes from a file with this extension, if it could.
pub fn load(bytes: &[u8], extension: &str, options: &str) -> Option<Workbench> {
    let path = std::env::temp_dir().join(format!("fuzz-{}.{extension}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let mut workbench = Workbench::new();
    ask(&mut workbench, &format!(":set timeout 0.2\n:load {options} \"{}\"", path.display()))?;
    Some(workbench)
}

/// The last result's answer and text. An error is fine, unless it is an internal one.
pub fn ask(workbench: &mut Workbench, script: &str) -> Option<(Option<bool>, String)> {
    match workbench.run(script) {
        Ok(outcomes) => outcomes.last().map(|outcome| (outcome.answer(), outcome.to_string())),
        Err(error) => {
            assert!(!error.to_string().contains("bug in calculemus"), "{error}");
            None
        }
    }
}
