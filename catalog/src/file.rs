//! The bytes of a user's file as text, for the command and for Python alike.

use std::io::{self, BufRead, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::npy;

/// The most bytes of a file that is read whole.
const MAX_FILE: u64 = 1 << 26;

/// The same content in UTF-8, from UTF-16 or from an `.npy` array too.
pub fn as_utf8<'a>(mut bytes: impl BufRead + 'a) -> io::Result<Box<dyn Read + 'a>> {
    // UTF-16 shows in its byte-order mark, or in the zero byte of its first character.
    let utf16 = match bytes.fill_buf()? {
        [b'P', b'K', 3, 4, ..] => {
            return Err(io::Error::other(
                "it is a zip archive, like .npz; save one array, as .npy",
            ));
        }
        start if start.starts_with(npy::MAGIC) => {
            let refusal = |cause| format!("it is not an .npy file of numbers: {cause}");
            let text = npy::as_text(&all(bytes)?).map_err(refusal).map_err(io::Error::other)?;
            return Ok(Box::new(io::Cursor::new(text)));
        }
        [0xff, 0xfe, ..] | [0xff] | [1..=255, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0xfe] | [0, 1..=255, ..] => UTF_16BE,
        _ => return Ok(Box::new(bytes)),
    };
    Ok(Box::new(DecodeReaderBytesBuilder::new().encoding(Some(utf16)).build(bytes)))
}

/// All the text that [`as_utf8`] gives. Bytes of another code page can only be in a comment or a
/// header, or else a reader names their line.
pub fn whole_text(utf8: impl Read) -> io::Result<String> {
    Ok(String::from_utf8_lossy(&all(utf8)?).trim_start_matches('\u{feff}').into())
}

pub(crate) fn all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE {
        let message = format!("it is longer than the limit of {MAX_FILE} bytes");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}
