//! Shows a result that is taller than the terminal a screen at a time, from its first line.
//!
//! What has been read stays in the terminal's scrollback, and no outside program is needed.

use std::fs::File;
use std::io::{self, Read, Write};

use crossterm::terminal;
use unicode_width::UnicodeWidthChar;

const PROMPT: &str = "-- more: Space shows a screen, Enter a line, and q stops --";
const ERASE: &str = "\r\x1b[K";
/// So much of a result is made before the reader is asked, so that reading counts against no timeout.
const MAX_WAITING: usize = 1 << 22;

pub struct Pager<'a> {
    out: &'a mut dyn Write,
    width: usize,
    /// The rows of one screen, beside the prompt.
    page: usize,
    /// The rows that may still be shown without asking.
    room: usize,
    /// What has been written, and not yet shown.
    waiting: Vec<u8>,
    /// The reader has seen enough.
    pub has_stopped: bool,
    /// The start of the next statement, if typing it was what stopped the pager.
    pub typed: String,
}

impl<'a> Pager<'a> {
    /// `used` is the number of rows that the statement's notes have taken.
    pub fn new(out: &'a mut dyn Write, width: usize, height: usize, used: usize) -> Self {
        let page = height.saturating_sub(1).max(1);
        let room = page.saturating_sub(used).max(1);
        Self {
            out,
            width,
            page,
            room,
            waiting: Vec::new(),
            has_stopped: false,
            typed: String::new(),
        }
    }

    /// Shows the rest.
    pub fn finish(&mut self) -> io::Result<()> {
        self.show(true)
    }

    /// Shows the whole lines that wait, as far as there is room or, if it `may_ask`, the reader wants.
    fn show(&mut self, may_ask: bool) -> io::Result<()> {
        let waiting = std::mem::take(&mut self.waiting);
        let mut shown = 0;
        for line in waiting.split_inclusive(|&byte| byte == b'\n') {
            let rows = rows_of(&String::from_utf8_lossy(line), self.width);
            if !may_ask && (rows > self.room || !line.ends_with(b"\n")) {
                break;
            }
            // A line that is taller than a whole screen is shown all the same.
            if rows > self.room && self.room < self.page {
                self.ask()?;
            }
            if self.has_stopped {
                return Ok(());
            }
            self.out.write_all(line)?;
            self.room = self.room.saturating_sub(rows);
            shown += line.len();
        }
        self.waiting = waiting;
        self.waiting.drain(..shown);
        self.out.flush()
    }

    fn ask(&mut self) -> io::Result<()> {
        // In raw mode a line break would not return to the margin.
        self.out.flush()?;
        terminal::enable_raw_mode()?;
        let key = self.prompt_for_key();
        terminal::disable_raw_mode()?;
        write!(self.out, "{ERASE}")?;
        match key?.as_str() {
            // Space and Page Down
            " " | "\x1b[6~" => self.room = self.page,
            // Enter and Down
            "\r" | "\n" | "\x1b[B" | "\x1bOB" => self.room = 1,
            other => {
                self.has_stopped = true;
                if other != "q" && !other.contains(char::is_control) {
                    self.typed = other.to_owned();
                }
            }
        }
        Ok(())
    }

    fn prompt_for_key(&mut self) -> io::Result<String> {
        write!(self.out, "{}", &PROMPT[..PROMPT.len().min(self.width - 1)])?;
        self.out.flush()?;
        let mut keyboard = keyboard()?;
        let mut bytes = [0; 8];
        let mut length = keyboard.read(&mut bytes[..1])?;
        // One byte at a time leaves what was typed ahead to the line editor, but these come in bursts.
        if bytes[0] == 0x1b || !bytes[0].is_ascii() {
            length += keyboard.read(&mut bytes[1..])?;
        }
        Ok(String::from_utf8_lossy(&bytes[..length]).into_owned())
    }
}

impl Write for Pager<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.waiting.extend_from_slice(bytes);
        if self.waiting.len() > MAX_WAITING {
            self.show(true)?;
        }
        if self.has_stopped {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.show(false)
    }
}

/// Standard input without its buffer, which would keep keys from the line editor.
fn keyboard() -> io::Result<File> {
    #[cfg(unix)]
    let copy = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?;
    #[cfg(windows)]
    let copy = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned()?;
    Ok(copy.into())
}

/// The rows that a line takes, as the terminal wraps it. Its colours take no room.
fn rows_of(line: &str, width: usize) -> usize {
    let mut columns = 0;
    let mut is_in_colour = false;
    for c in line.chars() {
        if is_in_colour || c == '\x1b' {
            is_in_colour = c != 'm';
        } else {
            columns += c.width().unwrap_or(0);
        }
    }
    columns.div_ceil(width).max(1)
}
