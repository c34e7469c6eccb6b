//! A fault that is found inside a struct, and gathers the way to it on the way out.

use super::FieldInfo;
use crate::message::{Message, message};

/// Text that reads on from a field's name.
pub(crate) struct FieldError {
    pub(crate) path: Message,
    pub(crate) text: Message,
}

impl FieldError {
    pub(crate) const fn about(field: &FieldInfo, text: Message) -> Result<(), Self> {
        Err(Self {
            path: Message::new(field.name),
            text,
        })
    }

    pub(crate) const fn inside(self, outer: &str) -> Result<(), Self> {
        Err(Self {
            path: message!("{}.{}", outer, self.path),
            text: self.text,
        })
    }

    pub(crate) const fn message(&self) -> Message {
        message!("`{}` {}", self.path, self.text)
    }

    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
        self.message().panic()
    }
}
