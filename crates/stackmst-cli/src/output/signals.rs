//! Ctrl-C and `kill`: the first stops a search, and the second ends a write that is blocked.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

const SIGNALS: [i32; 2] = [SIGINT, SIGTERM];
/// `timeout` sends each signal twice, to the process and to its group. Both arrive within this.
const ECHO: Duration = Duration::from_millis(50);

struct Handlers {
    /// A signal has come.
    cancel: Arc<AtomicBool>,
    /// The next one ends the process.
    fatal: Arc<AtomicBool>,
}

static HANDLERS: OnceLock<Handlers> = OnceLock::new();

/// A flag that Ctrl-C and a plain `kill` set from now on. The handler needs no thread.
pub(crate) fn cancel_on_signal() -> Arc<AtomicBool> {
    let handlers = HANDLERS.get_or_init(|| {
        let handlers = Handlers { cancel: Arc::default(), fatal: Arc::default() };
        for signal in SIGNALS {
            // Where no handler can be set, the signal ends the process as usual.
            _ = flag::register_conditional_default(signal, Arc::clone(&handlers.fatal));
            _ = flag::register(signal, Arc::clone(&handlers.cancel));
        }
        handlers
    });
    Arc::clone(&handlers.cancel)
}

/// Has a write past `ulimit -f` fail as any other, where it would end the process.
pub(crate) fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

/// Runs a `write` that a reader may keep waiting. Meanwhile a second signal ends the process.
pub(super) fn interruptible<T>(write: impl FnOnce() -> T) -> T {
    let Some(Handlers { cancel, fatal }) = HANDLERS.get() else { return write() };
    let arming = if cancel.load(SeqCst) {
        std::thread::sleep(ECHO);
        fatal.store(true, SeqCst);
        [None; 2]
    } else {
        // Actions run in order of registration, so the signal that sets `fatal` has passed its test.
        SIGNALS.map(|signal| flag::register(signal, Arc::clone(fatal)).ok())
    };
    let outcome = write();
    arming.into_iter().flatten().for_each(|action| _ = low_level::unregister(action));
    fatal.store(false, SeqCst);
    outcome
}
