//! The words of a DIMACS file, streamed: compression, encodings, line ends and comments end here.

use std::collections::VecDeque;
use std::io::{self, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Error;
use super::comments::Comments;
use crate::logic::Budget;
use crate::syntax::decode;
use crate::syntax::unpack::{BUFFER, peek, unpacked};

/// No number is this long, so the rest of a word is not worth keeping.
const MAX_WORD: usize = 4096;
/// Enough for a comment that lists every variable.
const MAX_COMMENT: usize = 1 << 27;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Word {
    Number(i64),
    Text(Box<str>),
    LineEnd,
    End,
}

/// A line and a column, from 1.
pub type Position = (usize, usize);

pub struct Words<'a> {
    input: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    next: usize,
    end: usize,
    /// The bytes before the buffer, and before the current line.
    consumed: usize,
    line_start: usize,
    line: usize,
    /// Where the last word or line end began.
    pub position: Position,
    /// The rest of a word that had no-break spaces in it.
    queue: VecDeque<Word>,
    pub comments: Comments,
    /// After `p`, `cnf` is the format. Anywhere else it starts a comment.
    is_after_p: bool,
    budget: &'a Budget,
}

/// Unpacks gzip and xz, and turns UTF-16 into UTF-8, each known by its first bytes.
fn plain<'a>(input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let (start, input) = peek(unpacked(input)?)?;
    Ok(match decode::utf16(&start) {
        None => Box::new(input),
        encoding => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(input)),
    })
}

impl<'a> Words<'a> {
    pub fn new(input: impl Read + 'a, budget: &'a Budget) -> io::Result<Self> {
        Ok(Self {
            input: plain(input)?,
            buffer: vec![0; BUFFER],
            next: 0,
            end: 0,
            consumed: 0,
            line_start: 0,
            line: 1,
            position: (1, 1),
            queue: VecDeque::new(),
            comments: Comments::default(),
            is_after_p: false,
            budget,
        })
    }

    #[inline]
    pub fn next(&mut self) -> Result<Word, Error> {
        if !self.queue.is_empty() {
            return Ok(self.queue.pop_front().unwrap_or(Word::End));
        }
        // Nearly every word is a short number after one space, and well inside the buffer.
        let window = &self.buffer[self.next..self.end];
        let blanks = usize::from(window.first() == Some(&b' '));
        let sign = usize::from(window.get(blanks) == Some(&b'-'));
        let (mut at, mut value) = (blanks + sign, 0);
        while let Some(digit @ b'0'..=b'9') = window.get(at).filter(|_| at < 18) {
            value = value * 10 + i64::from(digit - b'0');
            at += 1;
        }
        if at > blanks + sign
            && (value > 0 || sign == 0)
            && matches!(window.get(at), Some(b' ' | b'\n'))
        {
            self.mark(self.next + blanks);
            self.next += at;
            return Ok(Word::Number(if sign == 1 { -value } else { value }));
        }
        self.next_in_general()
    }

    fn mark(&mut self, at: usize) {
        self.position = (self.line, self.consumed + at - self.line_start + 1);
    }

    fn next_in_general(&mut self) -> Result<Word, Error> {
        loop {
            self.skip_while(|byte| matches!(byte, b' ' | b'\t' | 0x0B | 0x0C))?;
            self.mark(self.next);
            match self.peek()? {
                None => return Ok(Word::End),
                Some(end @ (b'\n' | b'\r')) => {
                    self.next += 1;
                    if end == b'\r' && self.peek()? == Some(b'\n') {
                        self.next += 1;
                    }
                    self.line += 1;
                    self.line_start = self.consumed + self.next;
                    return Ok(Word::LineEnd);
                }
                Some(_) => self.read_word()?,
            }
            if let Some(word) = self.queue.pop_front() {
                return Ok(word);
            }
        }
    }

    fn read_word(&mut self) -> Result<(), Error> {
        let mut bytes = Vec::new();
        while let Some(byte) = self.peek()?.filter(|byte| !byte.is_ascii_whitespace()) {
            bytes.push(byte);
            self.next += 1;
            // A line whose spaces are all no-break ones is a single word so far, and may be long.
            if bytes.len() >= MAX_WORD && (bytes.is_ascii() || bytes.len() >= MAX_WORD << 10) {
                break;
            }
        }
        for part in
            decode::decode_line(&bytes).split(decode::is_space).filter(|part| !part.is_empty())
        {
            let is_format = std::mem::replace(&mut self.is_after_p, part == "p");
            if part.starts_with('c') && !is_format {
                return self.read_comment(bytes.clone());
            }
            // DOS marks the end of a file with Ctrl-Z, which may touch the last number.
            let text = part
                .strip_suffix('\u{1A}')
                .filter(|rest| !rest.is_empty())
                .unwrap_or(part)
                .replace(decode::is_dash, "-");
            self.queue.push_back(match text.parse() {
                Ok(number) if number != 0 || !text.starts_with('-') => Word::Number(number),
                _ => Word::Text(text.into()),
            });
        }
        Ok(())
    }

    fn read_comment(&mut self, mut line: Vec<u8>) -> Result<(), Error> {
        while let Some(byte) = self.peek()?.filter(|byte| !matches!(byte, b'\n' | b'\r')) {
            line.extend((line.len() < MAX_COMMENT).then_some(byte));
            self.next += 1;
        }
        self.comments.read(&decode::decode_line(&line));
        Ok(())
    }

    fn skip_while(&mut self, skip: impl Fn(u8) -> bool) -> Result<(), Error> {
        while self.peek()?.is_some_and(&skip) {
            self.next += 1;
        }
        Ok(())
    }

    fn peek(&mut self) -> Result<Option<u8>, Error> {
        if self.next == self.end {
            self.budget.check()?;
            self.consumed += self.end;
            (self.next, self.end) = (0, 0);
            self.end = self.input.read(&mut self.buffer)?;
        }
        Ok(self.buffer[..self.end].get(self.next).copied())
    }
}
