//! Reads scripts and tables, however an editor saved them.

use super::{Files, save_format};
use crate::syntax::{self, Diagnostic, Source};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use std::path::Path;

pub const MAX_SCRIPT: usize = 64 << 20;

pub fn read_file(files: &dyn Files, path: &Path) -> syntax::Result<Source> {
    let name = path.display().to_string();
    let text = text_of(&format!("`{name}`"), &files.read(path, MAX_SCRIPT + 1)?)?;
    save_format::check_version(&name, &text)?;
    Ok(Source::of_file(path, &text))
}

pub fn read_table(files: &dyn Files, path: &Path) -> syntax::Result<String> {
    let bytes = files.read(path, MAX_SCRIPT + 1)?;
    let text = if bytes.len() > MAX_SCRIPT {
        Err("is larger than the limit of 64 MiB".into())
    } else {
        decode(&bytes, "table")
    };
    text.map_err(|what| {
        Diagnostic::new(format!("`{}` {what}", path.display()))
            .help("in the spreadsheet, save the table as CSV, in UTF-8")
    })
}

/// `name` says in an error where the bytes are from.
pub fn text_of(name: &str, bytes: &[u8]) -> syntax::Result<String> {
    if bytes.len() > MAX_SCRIPT {
        return Err(Diagnostic::new(format!("{name} is larger than the limit of 64 MiB for a script"))
            .help("split it into files, and `load` each"));
    }
    decode(bytes, "script")
        .map_err(|what| Diagnostic::new(format!("{name} {what}")).help("save the script as plain text, in UTF-8"))
}

fn decode(bytes: &[u8], wanted: &str) -> Result<String, String> {
    const FORMATS: [(&[u8], &str); 4] = [
        (b"%PDF-", "a PDF"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"{\\rtf", "rich text"),
        (b"\xff\xfe\0\0", "in UTF-32"),
    ];
    if let Some((_, format)) = FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(format!("is {format}, a binary file and not a {wanted}"));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let (text, encoding, is_damaged) = detector.guess(None, Utf8Detection::Allow).decode(bytes);
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0') || controls > 8 + text.len() / 16 {
        return Err(format!("is a binary file, or UTF-16 without a byte-order mark, and not a {wanted}"));
    } else if is_damaged {
        let line = 1 + text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count();
        return Err(format!("is in {}, but line {line} is not", encoding.name()));
    }
    // Old editors end a file with Ctrl-Z.
    Ok(text.trim_end_matches('\x1a').into())
}
