//! Reads from a Unix terminal, with an eye on Ctrl-C and on the size of the screen.

use super::key::Key;
use super::{escapes, modes};
use crate::shell::screen::{self, Size};
use crate::shell::signals;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use std::io;

/// The bytes of one key are no further apart than this.
const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };

/// While keys are held. It gives [`Key::Other`] as soon as the screen no longer has the size that it was drawn for.
pub fn read_key(drawn_for: Size) -> io::Result<Key> {
    let first = loop {
        match next_byte()? {
            Some(byte) => break byte,
            None if screen::size() != drawn_for => return Ok(Key::Other),
            None => {}
        }
    };
    let key = escapes::decode(first, &mut std::iter::from_fn(|| next_byte().ok()?));
    if key == Key::Ctrl('z') {
        modes::suspend();
        return Ok(Key::Other);
    }
    Ok(key)
}

/// A line as the terminal itself lets it be edited, without its end.
pub fn read_line() -> io::Result<String> {
    let mut line = Vec::new();
    loop {
        match next_byte()? {
            Some(b'\n') => return String::from_utf8(line).map_err(|_| io::ErrorKind::InvalidData.into()),
            byte => line.extend(byte),
        }
    }
}

/// Nothing, if none comes within a tick. Ctrl-C and the end of the input are errors.
fn next_byte() -> io::Result<Option<u8>> {
    let input = io::stdin();
    let ready = poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&TICK));
    if signals::is_interrupted() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    if matches!(ready, Ok(0) | Err(Errno::INTR)) {
        return Ok(None);
    }
    let mut byte = [0];
    match rustix::io::read(&input, &mut byte)? {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        _ => Ok(Some(byte[0])),
    }
}
