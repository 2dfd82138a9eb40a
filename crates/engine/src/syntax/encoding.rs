//! From the bytes of a file to its text: gzip, UTF-8 and UTF-16, with or without a byte-order mark.

use std::io::Read;

use flate2::read::MultiGzDecoder;

use super::detect::{self, Origin};
use super::fault::{MAX_TEXT_BYTES, check_length};
use super::lexer::Lexer;
use crate::error::{Fault, Result};

#[derive(Debug, thiserror::Error)]
enum Unreadable {
    #[error("the gzip data is damaged or cut short ({0})")]
    Gzip(std::io::Error),
    #[error("the input is packed with {0}, which hyperapart cannot unpack")]
    Packed(&'static str),
    #[error("line {line} is not valid {encoding}")]
    Encoding { encoding: &'static str, line: usize },
}

impl Fault for Unreadable {
    fn hint(&self) -> Option<String> {
        let hint = match self {
            Unreadable::Gzip(_) => "copy or pack the file again",
            Unreadable::Packed(_) => "unpack it first, or pack it with gzip",
            Unreadable::Encoding { .. } => "save the file as text in UTF-8",
        };
        Some(hint.into())
    }
}

const OTHER_PACKERS: [(&[u8], &str); 4] =
    [(b"PK\x03\x04", "zip"), (b"\xfd7zXZ", "xz"), (b"BZh91AY", "bzip2"), (b"\x28\xb5\x2f\xfd", "zstd")];

/// The text of a file in UTF-8 or UTF-16, which may be packed with gzip.
///
/// ```
/// assert_eq!(hyperapart::decode(b"\xff\xfe1\0/\0x\0".to_vec())?, "1/x");
/// # Ok::<(), hyperapart::Error>(())
/// ```
///
/// # Errors
///
/// If bytes outside comments are in another encoding, since guessing a code page could change a name; or
/// if the text passes the limit on size. In a comment such bytes are taken for Latin-1.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let bytes = if bytes.starts_with(&[0x1f, 0x8b]) { unpacked(&bytes)? } else { bytes };
    check_length(bytes.len())?;
    if let Some((_, packer)) = OTHER_PACKERS.iter().find(|(mark, _)| bytes.starts_with(mark)) {
        return Err(Unreadable::Packed(packer).into());
    }
    // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
    let zeros = |side: usize| bytes.iter().take(128).skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let mut text = match bytes[..] {
        [0xff, 0xfe, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ if 4 * zeros(1) > bytes.len().min(128) => utf16(&bytes, u16::from_le_bytes)?,
        _ if 4 * zeros(0) > bytes.len().min(128) => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| with_legacy_comments(error.as_bytes()))?,
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}

/// The text, if all its bytes that are not UTF-8 stand in comments.
fn with_legacy_comments(bytes: &[u8]) -> Result<String> {
    // Stands for each such byte while the comments are found. It is no space, so only a comment can hide it.
    const MARK: char = '¤';
    let (mut text, mut marked, mut places) = (String::new(), String::new(), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        marked += chunk.valid();
        for &byte in chunk.invalid() {
            places.push(text.len());
            text.push(byte.into());
            marked.push(MARK);
        }
    }
    let fault = |place: usize| invalid("UTF-8", &text.as_bytes()[..place]).into();
    let Ok(dialect) = detect::dialect(&marked, &[], &Origin::default()) else { return Err(fault(places[0])) };
    let (mut lexer, mut ahead) = (Lexer::new(&marked, 0, &dialect), &places[..]);
    while !ahead.is_empty() {
        let span = lexer.next().span;
        ahead = &ahead[ahead.partition_point(|&place| place < span.start as usize)..];
        if let Some(&place) = ahead.first().filter(|&&place| place < span.end as usize) {
            return Err(fault(place));
        }
    }
    Ok(text)
}

fn unpacked(bytes: &[u8]) -> Result<Vec<u8>> {
    // Measuring first refuses a bomb without holding it, and spares the buffer its doubling.
    let mut limited = MultiGzDecoder::new(bytes).take(MAX_TEXT_BYTES as u64 + 1);
    let length = std::io::copy(&mut limited, &mut std::io::sink()).map_err(Unreadable::Gzip)? as usize;
    check_length(length)?;
    let mut text = vec![0; length];
    MultiGzDecoder::new(bytes).read_exact(&mut text).map_err(Unreadable::Gzip)?;
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| invalid("UTF-16", text.as_bytes()))?);
    }
    if rest.is_empty() { Ok(text) } else { Err(invalid("UTF-16", text.as_bytes()).into()) }
}

fn invalid(encoding: &'static str, before: &[u8]) -> Unreadable {
    Unreadable::Encoding { encoding, line: 1 + super::location::line_ends(before) }
}
