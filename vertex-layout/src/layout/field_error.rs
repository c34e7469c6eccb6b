//! An error about a field, which may be deep inside nested structs.

use super::FieldInfo;
use crate::message::{Message, message};

/// A path such as `light.color`, and the rest of the sentence that starts with it.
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

    /// The same error, seen from the struct that has the field `outer`.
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
