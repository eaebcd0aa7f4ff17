//! Reads scripts, however an editor saved them.

use crate::syntax::{Diagnostic, Source};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, Read};
use std::path::Path;

pub const MAX_SCRIPT: usize = 64 << 20;

pub fn read_standard_input() -> Result<Source, Diagnostic> {
    Ok(Source::new("<stdin>", &read_text("standard input", Ok(io::stdin()))?))
}

pub fn read_file(path: &Path) -> Result<Source, Diagnostic> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(Diagnostic::new(format!("`{name}` is a folder, not a script")).help("name a file in it"));
    }
    let text = read_text(&format!("`{name}`"), std::fs::File::open(path))?;
    super::saving::check_version(&name, &text)?;
    Ok(Source { path: Some(path.into()), ..Source::new(&name, &text) })
}

fn read_text(name: &str, input: io::Result<impl Read>) -> Result<String, Diagnostic> {
    let mut bytes = Vec::new();
    input.and_then(|input| input.take(MAX_SCRIPT as u64 + 1).read_to_end(&mut bytes)).map_err(|error| {
        let help = if error.kind() == io::ErrorKind::NotFound {
            "check the name, and the folder that it is looked for in"
        } else {
            "check that you may read it"
        };
        Diagnostic::new(format!("cannot read {name}: {}", reason(&error))).help(help)
    })?;
    if bytes.len() > MAX_SCRIPT {
        return Err(Diagnostic::new(format!("{name} is larger than the limit of 64 MiB for a script"))
            .help("split it into files, and `load` each"));
    }
    decode(&bytes)
        .map_err(|what| Diagnostic::new(format!("{name} {what}")).help("save the script as plain text, in UTF-8"))
}

/// What the system says, without its number.
pub fn reason(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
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
        None if mark == 0 && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) => {
            Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
        }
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
