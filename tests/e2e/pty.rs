//! Drives the program through a pseudo-terminal, and reads its screen.

use crate::GBSH;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};
use rustix::process::{Pid, Signal, kill_process};
use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// The line editor writes this whenever it starts to read.
const EDITOR_STARTS: &str = "\x1b[?2004h";
/// And this when it has drawn its line.
const EDITOR_HAS_DRAWN: &[u8] = b"\x1b[?2026l";

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    written: Vec<u8>,
    first_modes: String,
    master: Box<dyn MasterPty + Send>,
}

fn parser(cols: u16, rows: u16) -> vt100::Parser {
    vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0)
}

fn modes(master: &dyn MasterPty) -> String {
    let modes = master.get_termios().unwrap();
    format!("{:?}", (modes.input_flags, modes.local_flags, modes.control_chars))
}

impl Terminal {
    /// On a screen of 80 columns and 40 rows.
    pub fn open(home: &Path, flags: &[&str]) -> Self {
        Self::sized(80, 40, home, flags)
    }

    pub fn sized(cols: u16, rows: u16, home: &Path, flags: &[&str]) -> Self {
        Self::running(GBSH, flags, cols, rows, home)
    }

    /// A script of a shell with job control, in which `$0` is the program. It runs in `home`, at 80 by 24.
    pub fn in_shell(home: &Path, script: &str) -> Self {
        Self::running("/bin/sh", &["-mc", &format!("cd; {script}"), GBSH], 80, 24, home)
    }

    fn running(program: &str, arguments: &[&str], cols: u16, rows: u16, home: &Path) -> Self {
        let pty = portable_pty::native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let first_modes = modes(&*pty.master);
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.env_clear();
        command.env("HOME", home);
        command.env("TERM", "xterm");
        command.cwd("/");
        let child = pty.slave.spawn_command(command).unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(len @ 1..) = reader.read(&mut buffer) {
                _ = sender.send(buffer[..len].to_vec());
            }
        });
        let keyboard = pty.master.take_writer().unwrap();
        let screen = parser(cols, rows);
        Self { child, keyboard, output, screen, written: Vec::new(), first_modes, master: pty.master }
    }

    /// At the prompt, in a home that cannot be written to.
    pub fn in_ring(ring: &str) -> Self {
        let mut terminal = Self::open(Path::new("/dev/null"), &[]);
        terminal.prompt("gbsh>").keys(&format!("ring {ring}\r")).prompt(&format!("{ring}>"));
        terminal
    }

    /// The text on the screen, as far as it has been waited for.
    pub fn contents(&self) -> String {
        self.screen.screen().contents()
    }

    pub fn keys(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// All that has been written, with its escapes.
    pub fn written(&self) -> String {
        String::from_utf8_lossy(&self.written).into()
    }

    /// The rows down to that of the cursor, with those that have scrolled away.
    pub fn transcript(&self) -> Vec<String> {
        let cols = self.screen.screen().size().1.get();
        let mut roll = parser(cols, 1000);
        roll.process(&self.written);
        let rows = usize::from(roll.screen().cursor_position().0) + 1;
        roll.screen().rows(0, cols).take(rows).map(|row| row.trim_end().into()).collect()
    }

    /// Whether the terminal is as the program found it.
    pub fn is_restored(&self) -> bool {
        let screen = self.screen.screen();
        modes(&*self.master) == self.first_modes && !screen.alternate_screen() && !screen.bracketed_paste()
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.screen.set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// Sends it to the job in the foreground.
    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_raw(self.master.process_group_leader().unwrap()).unwrap(), signal).unwrap();
        self
    }

    #[track_caller]
    fn wait(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        while !holds(self) {
            let Ok(bytes) = self.output.recv_timeout(Duration::from_secs(60)) else {
                panic!("waited for {what:?} on this screen:\n{}", self.contents());
            };
            self.screen.process(&bytes);
            self.written.extend(bytes);
        }
        self
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&str) -> bool) -> &mut Self {
        self.wait(what, |terminal| holds(&terminal.contents()))
    }

    /// Presses the keys, and waits until the line editor has started again and drawn an empty line.
    #[track_caller]
    pub fn press_for_prompt(&mut self, keys: &str) -> &mut Self {
        let starts = |terminal: &Self| terminal.written().matches(EDITOR_STARTS).count();
        let before = starts(self);
        self.keys(keys).wait("the next prompt", |terminal| {
            let screen = terminal.screen.screen();
            let (row, col) = screen.cursor_position();
            let left_of_cursor = screen.contents_between(row, 0, row, col);
            starts(terminal) > before && left_of_cursor.ends_with("> ") && terminal.written.ends_with(EDITOR_HAS_DRAWN)
        })
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| screen.contains(text))
    }

    #[track_caller]
    pub fn prompt(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| screen.trim_end().ends_with(text))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}
