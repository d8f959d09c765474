//! A script on standard input. Statements run as they arrive, so a program can hold a dialogue.

use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;
use std::thread;

use super::printer::fail;
use crate::commands::{Run, Workspace, run_complete};
use crate::host::files::{self, MAX_SCRIPT};
use crate::session::Script;
use crate::syntax::decode;

const CHUNK: usize = 1 << 16;

pub fn run(workspace: &mut Workspace, run: &mut Run) {
    // A long statement is read again as it grows. While that happens the thread reads ahead, so the
    // statement grows geometrically and the rereading stays linear.
    let (sender, receiver) = mpsc::sync_channel(MAX_SCRIPT / CHUNK / 4);
    thread::spawn(move || {
        let mut buffer = vec![0; CHUNK];
        loop {
            let chunk = io::stdin().read(&mut buffer).map(|length| buffer[..length].to_vec());
            if chunk.as_ref().is_ok_and(Vec::is_empty) || sender.send(chunk).is_err() {
                return;
            }
        }
    });

    let (mut bytes, mut script) = (Vec::new(), Script { is_piped: true, ..Script::typed("") });
    let mut more = true;
    while more && !run.halted {
        let first = receiver.recv().ok();
        more = first.is_some();
        for chunk in first.into_iter().chain(receiver.try_iter().take(MAX_SCRIPT / CHUNK / 4)) {
            match chunk {
                Ok(chunk) => bytes.extend(chunk),
                Err(error) => {
                    return fail(
                        run,
                        workspace,
                        files::unreadable(&*workspace.host, Path::new("standard input"), &error),
                    );
                }
            }
        }
        if bytes.len() + script.text.len() > MAX_SCRIPT {
            return fail(run, workspace, files::script_too_large());
        }
        let whole_lines = match bytes.iter().rposition(|&byte| byte == b'\n') {
            _ if !more => bytes.len(),
            Some(last) if decode::utf16(&bytes).is_none() => last + 1,
            _ => continue,
        };
        script.text += &decode::decode(&bytes[..whole_lines]);
        bytes.drain(..whole_lines);
        let done = run_complete(workspace, &script, more, run);
        script.lines_before += script.text.drain(..done).filter(|&c| c == '\n').count();
    }
}
