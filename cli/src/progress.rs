//! One line on a terminal that says what long work is doing.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::{JoinHandle, spawn};
use std::time::{Duration, Instant};

/// Work that is done sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);

/// Dropping this clears the line.
#[derive(Default)]
pub struct Progress(Option<(Sender<&'static str>, JoinHandle<()>)>);

impl Progress {
    pub fn show(&mut self, stage: &'static str) {
        if self.0.is_none() && stderr().is_terminal() {
            let (sender, stages) = channel();
            self.0 = Some((sender, spawn(move || draw(&stages))));
        }
        if let Some((sender, _)) = &self.0 {
            let _ = sender.send(stage);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

fn draw(stages: &Receiver<&'static str>) {
    let began = Instant::now();
    let mut stage = "";
    let mut width = 0;
    loop {
        match stages.recv_timeout(REFRESH) {
            Ok(next) => stage = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if began.elapsed() >= PATIENCE {
            let line = format!("{stage}... {} s", began.elapsed().as_secs());
            width = line.len().max(width);
            let _ = write!(stderr(), "\r{line:width$}");
        }
    }
    if width > 0 {
        let _ = write!(stderr(), "\r{:width$}\r", "");
    }
}
