//! Changes the modes of a Unix terminal, and puts them back however the program ends.

use crate::algebra::context::lock;
use rustix::fs::{Mode, OFlags};
use rustix::process::{Signal, kill_current_process_group};
use rustix::termios::{self, LocalModes, OptionalActions, QueueSelector, SpecialCodeIndex, Termios};
use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, Once};

const ALTERNATE_SCREEN: &str = "\x1b[?1049h";
const ORDINARY_SCREEN: &str = "\x1b[?1049l";
/// Ends the line editor's bracketed paste, and its line.
const LEAVE_EDITOR: &str = "\x1b[?2004l\n";
/// `_POSIX_VDISABLE`.
const NO_KEY: u8 = if cfg!(any(target_os = "linux", target_os = "android")) { 0 } else { 0xff };

/// The modes to go back to, while they may differ.
static SAVED: Mutex<Option<Termios>> = Mutex::new(None);
static SHOWS_BOARD: AtomicBool = AtomicBool::new(false);
/// While this holds, a signal ends the program at once. A suspended program needs that: when it is woken to die, it
/// touches the terminal and is stopped again before any thread could act.
static IS_SANE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));

/// The line editor sets the modes itself, and says so through [`note_editor_is_raw`].
pub fn lend_to_editor<T>(edit: impl FnOnce() -> T) -> T {
    save();
    let outcome = edit();
    IS_SANE.store(true, SeqCst);
    *lock(&SAVED) = None;
    outcome
}

pub fn note_editor_is_raw(is_raw: bool) {
    IS_SANE.store(!is_raw, SeqCst);
}

/// Keys are no longer echoed or gathered into lines. Ctrl-C stays a signal, so that it stops a computation too, but
/// Ctrl-Z becomes a key, since the terminal must be put back first.
pub fn hold_keys() {
    let Some(mut modes) = save() else { return };
    modes.local_modes -= LocalModes::ECHO | LocalModes::ICANON | LocalModes::IEXTEN;
    modes.special_codes[SpecialCodeIndex::VMIN] = 1;
    modes.special_codes[SpecialCodeIndex::VTIME] = 0;
    modes.special_codes[SpecialCodeIndex::VSUSP] = NO_KEY;
    IS_SANE.store(false, SeqCst);
    set(&modes);
}

pub fn release_keys() {
    let mut saved = lock(&SAVED);
    saved.take().inspect(set);
    IS_SANE.store(true, SeqCst);
}

pub fn drop_keys_typed_ahead() {
    _ = termios::tcflush(io::stdin(), QueueSelector::IFlush);
}

/// Turns to the alternate screen, and holds the keys for as long as that is shown.
pub fn show_board() {
    if !SHOWS_BOARD.load(SeqCst) {
        hold_keys();
        SHOWS_BOARD.store(true, SeqCst);
        write(ALTERNATE_SCREEN);
    }
}

pub fn put_board_away() {
    if SHOWS_BOARD.load(SeqCst) {
        write(ORDINARY_SCREEN);
        SHOWS_BOARD.store(false, SeqCst);
        release_keys();
    }
}

/// What Ctrl-Z does while keys are held. It returns after `fg`.
pub fn suspend() {
    let showed_board = SHOWS_BOARD.load(SeqCst);
    put_board_away();
    release_keys();
    _ = kill_current_process_group(Signal::TSTP);
    if showed_board { show_board() } else { hold_keys() }
}

/// Gives the modes to go back to.
fn save() -> Option<Termios> {
    static WATCH: Once = Once::new();
    WATCH.call_once(|| _ = watch_signals());
    // In the background this waits for `fg`. Until then the modes are those of another program.
    _ = termios::tcdrain(io::stdin());
    let modes = termios::tcgetattr(io::stdin()).ok()?;
    Some(lock(&SAVED).get_or_insert(modes).clone())
}

fn set(modes: &Termios) {
    _ = termios::tcsetattr(io::stdin(), OptionalActions::Now, modes);
}

fn write(text: &str) {
    _ = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
}

fn watch_signals() -> io::Result<()> {
    let mut signals = Signals::new([0; 0])?;
    let handle = signals.handle();
    std::thread::Builder::new().spawn(move || signals.forever().next().map(tidy_up_and_die))?;
    for signal in [SIGTERM, SIGHUP, SIGQUIT] {
        flag::register_conditional_default(signal, IS_SANE.clone())?;
        handle.add_signal(signal)?;
    }
    Ok(())
}

fn tidy_up_and_die(signal: i32) {
    let saved = lock(&SAVED);
    saved.as_ref().inspect(|modes| set(modes));
    // Neither a lock on standard output nor a terminal that takes no more may keep the program alive.
    if let Ok(terminal) = rustix::fs::open("/dev/tty", OFlags::WRONLY | OFlags::NONBLOCK, Mode::empty()) {
        let farewell = if SHOWS_BOARD.load(SeqCst) { ORDINARY_SCREEN } else { LEAVE_EDITOR };
        _ = rustix::io::write(terminal, farewell.as_bytes());
    }
    _ = low_level::emulate_default_handler(signal);
}
