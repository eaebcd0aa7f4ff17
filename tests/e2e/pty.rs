//! Drives the program through a pseudo-terminal, and reads its screen.

use crate::GBSH;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};
use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    /// On a screen of 80 columns and 40 rows.
    pub fn open(home: &Path, flags: &[&str]) -> Self {
        Self::sized(80, 40, home, flags)
    }

    pub fn sized(cols: u16, rows: u16, home: &Path, flags: &[&str]) -> Self {
        let pty = portable_pty::native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(GBSH);
        command.args(flags);
        command.env_clear();
        command.env("HOME", home);
        command.env("TERM", "xterm");
        command.cwd("/");
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(len @ 1..) = reader.read(&mut buffer) {
                _ = sender.send(buffer[..len].to_vec());
            }
        });
        let keyboard = pty.master.take_writer().unwrap();
        Self {
            child,
            keyboard,
            output,
            screen: vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
            _master: pty.master,
        }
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

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&str) -> bool) -> &mut Self {
        while !holds(&self.contents()) {
            match self.output.recv_timeout(Duration::from_secs(60)) {
                Ok(bytes) => self.screen.process(&bytes),
                Err(_) => panic!("waited for {what:?} on this screen:\n{}", self.contents()),
            }
        }
        self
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
