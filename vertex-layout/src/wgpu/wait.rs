//! Waiting for a callback that wgpu makes only when its device is polled.

use alloc::sync::Arc;
use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::Error;

/// Carries one outcome from a callback to a future.
#[derive(Clone, Default)]
pub(super) struct Signal(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    outcome: Option<Result<(), Error>>,
    waker: Option<Waker>,
}

impl Signal {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn send(&self, outcome: Result<(), Error>) {
        let waker = {
            let mut state = self.state();
            state.outcome.get_or_insert(outcome);
            state.waker.take()
        };
        waker.into_iter().for_each(Waker::wake);
    }

    fn poll(&self, context: &Context<'_>) -> Poll<Result<(), Error>> {
        let mut state = self.state();
        state.waker = Some(context.waker().clone());
        state.outcome.clone().map_or(Poll::Pending, Poll::Ready)
    }

    /// Waits for the outcome. `poll_device` is told whether it may block.
    ///
    /// WebGL2 finishes nothing until the page's event loop has turned, so this polls from a timer.
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    pub(super) async fn wait(self, poll_device: impl Fn(bool) -> Result<(), Error>) -> Result<(), Error> {
        use wasm_bindgen::prelude::{Closure, JsValue, wasm_bindgen};

        #[wasm_bindgen]
        extern "C" {
            #[wasm_bindgen(js_name = setTimeout)]
            fn set_timeout(callback: &JsValue, milliseconds: u32);
        }

        poll_fn(|context| {
            poll_device(false)?;
            let outcome = self.poll(context);
            if outcome.is_pending() {
                let signal = self.clone();
                let wake = move || { signal.state().waker.take() }.into_iter().for_each(Waker::wake);
                set_timeout(&Closure::once_into_js(wake), 1);
            }
            outcome
        })
        .await
    }

    /// Waits for the outcome. `poll_device` is told whether it may block.
    ///
    /// A thread does the blocking, so that the executor neither stalls nor spins.
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    pub(super) async fn wait(
        self,
        poll_device: impl Fn(bool) -> Result<(), Error> + Send + 'static,
    ) -> Result<(), Error> {
        use alloc::string::ToString;
        use core::panic::AssertUnwindSafe;

        if let Some(outcome) = { self.state().outcome.clone() } {
            return outcome;
        }
        let signal = self.clone();
        let thread = std::thread::Builder::new().spawn(move || {
            // wgpu panics if the device is lost meanwhile. The future must end all the same.
            let lost = |_| Err(Error::Device { reason: "the device was lost".into() });
            if let Err(error) = std::panic::catch_unwind(AssertUnwindSafe(|| poll_device(true))).unwrap_or_else(lost) {
                signal.send(Err(error));
            }
        });
        let thread = thread.map_err(|error| Error::Device { reason: error.to_string() })?;
        let outcome = poll_fn(|context| self.poll(context)).await;
        // Its wait is over too. Left alone, it could still be in the driver when the program exits. Some executors
        // poll a future on the thread that woke it, and a thread cannot join itself.
        if thread.thread().id() != std::thread::current().id() {
            drop(thread.join());
        }
        outcome
    }
}

/// The output of a future whose device has been waited for; in a browser, `None` if it needs the event loop.
pub(super) fn finish_now<T>(future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    loop {
        match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(output) => return Some(output),
            Poll::Pending if cfg!(target_family = "wasm") => return None,
            // Another thread's poll is just making the callback.
            Poll::Pending => std::thread::yield_now(),
        }
    }
}
