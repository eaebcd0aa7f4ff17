//! Reads scripts, however an editor saved them.

use super::{Files, save_format};
use crate::syntax::{self, Diagnostic, Source};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::path::Path;

pub const MAX_SCRIPT: usize = 64 << 20;

pub fn read_file(files: &dyn Files, path: &Path) -> syntax::Result<Source> {
    let name = path.display().to_string();
    let text = text_of(&format!("`{name}`"), &files.read(path, MAX_SCRIPT + 1)?)?;
    save_format::check_version(&name, &text)?;
    Ok(Source::of_file(path, &text))
}

/// `name` says in an error where the bytes are from.
pub fn text_of(name: &str, bytes: &[u8]) -> syntax::Result<String> {
    if bytes.len() > MAX_SCRIPT {
        return Err(Diagnostic::new(format!("{name} is larger than the limit of 64 MiB for a script"))
            .help("split it into files, and `load` each"));
    }
    decode(bytes)
        .map_err(|what| Diagnostic::new(format!("{name} {what}")).help("save the script as plain text, in UTF-8"))
}

/// Whether some of the bytes were surely written as UTF-8, beyond ASCII.
///
/// In Windows-1252, an accented letter and the marks after it can be valid UTF-8 by chance: the end of `„groß“` is a
/// letter of N'Ko. That is taken for chance, unless it gives a character that scripts do hold.
fn has_utf8(bytes: &[u8]) -> bool {
    const AFTER_A_LETTER: &str = "“”‘’«»‹›…–—\u{a0}\u{ad}¹²³¼½¾°·•†™®šžœŠŽŒ";
    let is_chance = |before: char, c: char| {
        let utf8 = c.to_string();
        let marks = WINDOWS_1252.decode_without_bom_handling(&utf8.as_bytes()[1..]).0;
        let is_latin_greek_or_a_sign =
            matches!(c, '\u{80}'..='\u{17f}' | '\u{380}'..='\u{3ff}' | '\u{2000}'..='\u{2bff}');
        // As in `”PÅ”`.
        let ends_quoted_capitals = before.is_ascii_uppercase() && ["“", "”", "«", "»"].contains(&&*marks);
        marks.chars().all(|mark| AFTER_A_LETTER.contains(mark)) && (!is_latin_greek_or_a_sign || ends_quoted_capitals)
    };
    bytes.utf8_chunks().any(|chunk| {
        let before = std::iter::once(' ').chain(chunk.valid().chars());
        before.zip(chunk.valid().chars()).any(|(before, c)| !c.is_ascii() && !is_chance(before, c))
    })
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    const FORMATS: [(&[u8], &str); 4] = [
        (b"%PDF-", "a PDF"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"{\\rtf", "rich text"),
        (b"\xff\xfe\0\0", "in UTF-32"),
    ];
    if let Some((_, format)) = FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(format!("is {format}, a binary file and not a script"));
    }
    // Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
    let zeros = [0, 1].map(|half| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count());
    let is_wide = |half: usize| {
        bytes.len().is_multiple_of(2) && zeros[half] > bytes.len() / 16 && zeros[half] > 4 * zeros[1 - half]
    };
    let guess = if is_wide(0) {
        UTF_16BE
    } else if is_wide(1) {
        UTF_16LE
    } else {
        UTF_8
    };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((guess, 0));
    let text = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => Ok(text),
        None if mark == 0 && !has_utf8(bytes) => Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0),
        None => Err(encoding.decode_without_bom_handling(&bytes[mark..]).0),
    };
    let (Ok(characters) | Err(characters)) = &text;
    let controls = characters.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    if characters.contains('\0') || controls > 8 + characters.len() / 16 {
        return Err("is a binary file, not a script".into());
    }
    // Old editors end a file with Ctrl-Z.
    text.map(|text| text.trim_end_matches('\x1a').into()).map_err(|damaged| {
        let line = 1 + damaged.split('\u{fffd}').next().unwrap_or_default().matches('\n').count();
        format!("is in {}, but line {line} is not", encoding.name())
    })
}
