//! Packed files, each known by its first bytes.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

pub const BUFFER: usize = 1 << 16;

/// The first bytes of the input, and the whole of it still to be read.
pub fn peek<'a>(mut input: impl Read + 'a) -> io::Result<(Vec<u8>, impl BufRead + 'a)> {
    let mut start = Vec::new();
    input.by_ref().take(256).read_to_end(&mut start)?;
    Ok((start.clone(), BufReader::with_capacity(BUFFER, io::Cursor::new(start).chain(input))))
}

/// Unpacks gzip and xz, and passes a plain file on. For another packing the error is
/// `Unsupported`, with a whole message.
pub fn unpacked<'a>(input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    const XZ_MEMORY_KIB: u32 = 1 << 19;
    let (start, input) = peek(input)?;
    let (packing, program) = match start[..] {
        [0x1F, 0x8B, ..] => return Ok(Box::new(Gzip(Some(GzDecoder::new(input))))),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => {
            return Ok(Box::new(lzma_rust2::XzReader::new_mem_limit(input, true, XZ_MEMORY_KIB)));
        }
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => ("bzip2 (`.bz2`)", "bunzip2"),
        [0x5D, 0, 0, ..] => ("lzma", "unlzma"),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => ("zstd", "unzstd"),
        [b'P', b'K', 3, 4, ..] => ("zip", "unzip"),
        _ => return Ok(Box::new(input)),
    };
    let message = format!(
        "This file is packed with {packing}, and only gzip and xz are read. Unpack it first, with \
         `{program}`."
    );
    Err(io::Error::new(io::ErrorKind::Unsupported, message))
}

/// The members of a gzip file, one after another. Like `gunzip`, it passes over the zeros that
/// pad a file to a whole block.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 = match self.0.take() {
                Some(member) if has_more => Some(GzDecoder::new(member.into_inner())),
                _ => None,
            };
        }
        Ok(0)
    }
}

/// Says whether anything follows them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        input.consume(zeros);
    }
}
