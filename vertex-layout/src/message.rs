//! Text built in a `const`, so that a compile error can carry names and numbers.

use core::fmt;

use crate::layout::min;

const CAPACITY: usize = 768;

/// A string on the stack. Text that does not fit is cut at a character boundary.
#[derive(Clone, Copy)]
pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(crate) const EMPTY: Self = Self { bytes: [0; CAPACITY], len: 0 };

    pub(crate) const fn push(&mut self, text: &str) {
        let mut len = min(text.len(), CAPACITY - self.len);
        while !text.is_char_boundary(len) {
            len -= 1;
        }
        let free = self.bytes.split_at_mut(self.len).1;
        free.split_at_mut(len).0.copy_from_slice(text.as_bytes().split_at(len).0);
        self.len += len;
    }

    const fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push(["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"][number % 10]);
    }

    pub(crate) const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }

    /// Stops const evaluation. rustc points at the outermost `#[track_caller]` call, which the
    /// derive places on the user's own token.
    #[track_caller]
    pub(crate) const fn refuse(&self) -> ! {
        panic!("{}", self.as_str())
    }
}

impl AsRef<str> for Message {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// One argument of `message!`. A `const fn` cannot call a trait, so each printable type has an
/// inherent `append_to` instead.
pub(crate) struct Part<T>(pub(crate) T);

impl Part<&str> {
    pub(crate) const fn append_to(self, message: &mut Message) {
        message.push(self.0);
    }
}

impl Part<usize> {
    pub(crate) const fn append_to(self, message: &mut Message) {
        message.push_number(self.0);
    }
}

impl Part<u32> {
    pub(crate) const fn append_to(self, message: &mut Message) {
        message.push_number(self.0 as usize);
    }
}

impl Part<Message> {
    pub(crate) const fn append_to(self, message: &mut Message) {
        message.push(self.0.as_str());
    }
}

/// Joins strings, numbers and messages into a [`Message`].
macro_rules! message {
    [$($part:expr),+ $(,)?] => {{
        let mut message = $crate::message::Message::EMPTY;
        $($crate::message::Part($part).append_to(&mut message);)+
        message
    }};
}

/// `?` for a `const fn`.
macro_rules! check {
    ($result:expr) => {
        if let Err(error) = $result {
            return Err(error);
        }
    };
}

pub(crate) use {check, message};
