//! Standard output, and the progress line that shares the screen with it.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::arith::Watch;
use crate::render::Look;
use crate::trace::plural;

const QUIET_TIME: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

/// Whether the cursor can be moved.
pub fn is_smart() -> bool {
    std::env::var("TERM").map_or(true, |name| !matches!(name.as_str(), "dumb" | "emacs" | "cons25"))
}

pub fn look(colour: ColorChoice, ascii: bool) -> Look {
    let on_screen = io::stdout().is_terminal();
    let measured =
        on_screen.then(terminal_size::terminal_size).flatten().map(|(width, _)| usize::from(width.0));
    let width = measured.or_else(|| std::env::var("COLUMNS").ok()?.parse().ok()).or(on_screen.then_some(80));
    let colour = match colour {
        ColorChoice::Auto => AutoStream::choice(&io::stdout()) != ColorChoice::Never,
        chosen => chosen != ColorChoice::Never,
    };
    Look { ascii, colour, width: width.map(|width| width.max(20)) }
}

/// Buffered standard output. On a terminal each line appears at once.
pub fn stdout() -> Box<dyn Write> {
    // Colour has been decided already; this stream only makes it work on old Windows consoles.
    let stream = AutoStream::new(io::stdout(), ColorChoice::Always);
    if io::stdout().is_terminal() {
        Box::new(stream)
    } else {
        Box::new(BufWriter::with_capacity(1 << 16, stream))
    }
}

/// Standard output for a run. If the run lasts, its progress is shown below what it has printed.
pub struct Watched {
    out: Box<dyn Write>,
    progress: Option<(ProgressBar, Sender<()>, JoinHandle<()>)>,
}

impl Watched {
    pub fn new(watch: &Watch) -> Watched {
        watch.report_steps(0);
        let progress = (io::stderr().is_terminal() && is_smart()).then(|| {
            let (bar, (stop, stopped)) = (ProgressBar::hidden(), mpsc::channel());
            let (shown, watch) = (bar.clone(), watch.clone());
            let thread = thread::spawn(move || {
                let goes_on = |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
                if goes_on(QUIET_TIME) {
                    shown.set_draw_target(ProgressDrawTarget::stderr());
                    draw(&shown, &watch);
                    while goes_on(REDRAW) {
                        draw(&shown, &watch);
                    }
                }
            });
            (bar, stop, thread)
        });
        Watched { out: stdout(), progress }
    }
}

fn draw(bar: &ProgressBar, watch: &Watch) {
    bar.set_style(
        ProgressStyle::with_template("{wide_msg}").unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    bar.set_message(format!(
        "{}, {} s. Ctrl-C stops.",
        plural(watch.steps(), "step"),
        bar.elapsed().as_secs()
    ));
}

impl Write for Watched {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &self.progress {
            Some((bar, ..)) if !bar.is_hidden() && bytes.contains(&b'\n') && io::stdout().is_terminal() => {
                bar.suspend(|| self.out.write_all(bytes)).map(|()| bytes.len())
            }
            _ => self.out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        if let Some((bar, stop, thread)) = self.progress.take() {
            drop(stop);
            let _ = thread.join();
            bar.finish_and_clear();
        }
    }
}
