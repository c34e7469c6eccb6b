//! Waiting for a callback that wgpu makes only when its device is polled.
//!
//! The device is only ever polled by the thread that wants the result, so an application's own
//! callbacks, and their panics, stay on its own threads. A timer just says when to poll again.

use alloc::sync::Arc;
use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};
use core::time::Duration;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::Error;

/// Carries one outcome from a callback to a future.
#[derive(Clone, Default)]
pub(super) struct Signal(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    outcome: Option<Result<(), Error>>,
    waker: Option<Waker>,
    has_timer: bool,
}

impl Signal {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn send(&self, outcome: Result<(), Error>) {
        self.state().outcome = Some(outcome);
        self.wake();
    }

    fn wake(&self) {
        let waker = self.state().waker.take();
        if let Some(waker) = waker {
            waker.wake();
        }
    }

    /// Waits for the outcome. `poll_device` must not block. Without it, the application has to poll
    /// the device.
    pub(super) async fn wait(
        self,
        poll_device: Option<impl Fn() -> Result<(), Error>>,
    ) -> Result<(), Error> {
        poll_fn(move |context| {
            // The task is running, so the callback need not wake it.
            self.state().waker = None;
            if let Some(poll_device) = &poll_device {
                poll_device()?;
            }

            let mut state = self.state();
            if let Some(outcome) = state.outcome.clone() {
                return Poll::Ready(outcome);
            }
            state.waker = Some(context.waker().clone());
            if poll_device.is_some() && !state.has_timer {
                state.has_timer = true;
                self.clone().start_timer()?;
            }
            Poll::Pending
        })
        .await
    }

    /// Wakes the task once. WebGL2 finishes nothing until the page's event loop has turned.
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    fn start_timer(self) -> Result<(), Error> {
        use wasm_bindgen::prelude::{Closure, JsValue, wasm_bindgen};

        #[wasm_bindgen]
        extern "C" {
            #[wasm_bindgen(js_name = setTimeout)]
            fn set_timeout(callback: &JsValue, milliseconds: u32);
        }

        let wake = move || {
            self.state().has_timer = false;
            self.wake();
        };
        set_timeout(&Closure::once_into_js(wake), 1);
        Ok(())
    }

    /// Wakes the task after each pause. The thread ends when it finds that the task has stopped
    /// waiting, for any reason. If the task was only slow, it starts another.
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    fn start_timer(self) -> Result<(), Error> {
        let wake_regularly = move || {
            for pause in pauses() {
                std::thread::sleep(pause);
                let mut state = self.state();
                state.has_timer = state.waker.is_some();
                if !state.has_timer {
                    return;
                }
                drop(state);
                self.wake();
            }
        };
        let thread = std::thread::Builder::new()
            .name("vertex-layout timer".into())
            .spawn(wake_regularly);
        thread.map(drop).map_err(|error| Error::Device {
            reason: alloc::format!("no thread could start: {error}"),
        })
    }
}

/// The pauses between polls. They grow from 0.1 ms to 8 ms, so a short read ends promptly and a
/// long one costs little.
fn pauses() -> impl Iterator<Item = Duration> {
    let longer = |pause: &Duration| Some((*pause * 9 / 8).min(Duration::from_millis(8)));
    core::iter::successors(Some(Duration::from_micros(100)), longer)
}

/// Polls the device until `future` is done. In a browser, which cannot wait, `None` means that it
/// is not done yet.
pub(super) fn block_on<T>(
    future: impl Future<Output = Result<T, Error>>,
    poll_device: impl Fn() -> Result<(), Error>,
) -> Option<Result<T, Error>> {
    let mut future = pin!(future);
    for pause in pauses() {
        if let Err(error) = poll_device() {
            return Some(Err(error));
        }
        let mut context = Context::from_waker(Waker::noop());
        match future.as_mut().poll(&mut context) {
            Poll::Ready(output) => return Some(output),
            Poll::Pending if cfg!(target_family = "wasm") => break,
            Poll::Pending => std::thread::sleep(pause),
        }
    }
    None
}
