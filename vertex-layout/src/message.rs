//! Text built in a `const`, so that a compile error can carry names and numbers.

use core::fmt;

const CAPACITY: usize = 768;

/// A string on the stack. Text that does not fit is cut at a character boundary.
#[derive(Clone, Copy)]
pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(crate) const EMPTY: Self = Self {
        bytes: [0; CAPACITY],
        len: 0,
    };

    pub(crate) const fn new(text: &str) -> Self {
        let mut message = Self::EMPTY;
        message.push(text);
        message
    }

    /// The body of `message!`: `template`, with the next of `values` for each `{}`.
    pub(crate) const fn format(mut template: &str, mut values: &[Argument<'_>]) -> Self {
        let mut message = Self::EMPTY;
        while let [value, later @ ..] = values {
            let Some((before, after)) = split_at_hole(template) else {
                break;
            };
            message.push(before);
            match *value {
                Argument::Text(text) => message.push(text),
                Argument::Number(number) => message.push_number(number),
            }
            template = after;
            values = later;
        }
        message.push(template);
        message
    }

    pub(crate) const fn push(&mut self, text: &str) {
        let room = CAPACITY - self.len;
        let mut len = if text.len() < room { text.len() } else { room };
        while !text.is_char_boundary(len) {
            len -= 1;
        }
        let (fitting, _) = text.as_bytes().split_at(len);
        let (_, free) = self.bytes.split_at_mut(self.len);
        let (target, _) = free.split_at_mut(len);
        target.copy_from_slice(fitting);
        self.len += len;
    }

    const fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push(["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"][number % 10]);
    }

    pub(crate) const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }

    /// Stops const evaluation. rustc points at the outermost `#[track_caller]` call, which the
    /// derive places on the user's own token.
    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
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

/// `==` for a `const fn`.
pub(crate) const fn same_text(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

/// `==` for a `const fn`.
pub(crate) const fn same_bytes(mut a: &[u8], mut b: &[u8]) -> bool {
    // From the end, where numbered names differ.
    while let ([a_rest @ .., a_last], [b_rest @ .., b_last]) = (a, b) {
        if *a_last != *b_last {
            return false;
        }
        a = a_rest;
        b = b_rest;
    }
    a.is_empty() && b.is_empty()
}

/// The text before the first `{}`, and the text after it.
const fn split_at_hole(template: &str) -> Option<(&str, &str)> {
    let mut rest = template.as_bytes();
    loop {
        match rest {
            [b'{', b'}', ..] => {
                let (before, hole) = template.split_at(template.len() - rest.len());
                return Some((before, hole.split_at(2).1));
            }
            [_, later @ ..] => rest = later,
            [] => return None,
        }
    }
}

#[allow(dead_code, reason = "Rust 1.87 does not count a use in `const _`")]
pub(crate) const fn count_holes(template: &str) -> usize {
    if let Some((_, after)) = split_at_hole(template) {
        1 + count_holes(after)
    } else {
        0
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Argument<'a> {
    Text(&'a str),
    Number(usize),
}

/// A value for `message!`. A `const fn` cannot call a trait, so each printable type has an inherent
/// `argument` instead.
pub(crate) struct Printable<'a, T>(pub(crate) &'a T);

impl<'a> Printable<'a, &str> {
    pub(crate) const fn argument(self) -> Argument<'a> {
        Argument::Text(self.0)
    }
}

impl<'a> Printable<'a, Message> {
    pub(crate) const fn argument(self) -> Argument<'a> {
        Argument::Text(self.0.as_str())
    }
}

impl<'a> Printable<'a, usize> {
    pub(crate) const fn argument(self) -> Argument<'a> {
        Argument::Number(*self.0)
    }
}

impl<'a> Printable<'a, u32> {
    pub(crate) const fn argument(self) -> Argument<'a> {
        Argument::Number(*self.0 as usize)
    }
}

/// `format!` for a `const fn`. Each `{}` takes a string, a number or a [`Message`], and any other
/// brace is plain text.
macro_rules! message {
    ($template:literal) => {
        $crate::message::Message::new($template)
    };
    ($template:literal, $($value:expr),+ $(,)?) => {{
        const _: () = assert!($crate::message::count_holes($template) == [$(stringify!($value)),+].len());
        $crate::message::Message::format($template, &[$($crate::message::Printable(&$value).argument()),+])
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
