//! The standard traits for the types that only name a layout. A derive would ask for them of the
//! parameters too.

use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::{any, fmt};

use super::{HeaderAndArray, StorageArray, TightArray};

macro_rules! standard_traits {
    ($($name:ident<$($param:ident),+>),+) => {$(
        impl<$($param),+> Clone for $name<$($param),+> {
            fn clone(&self) -> Self {
                Self(PhantomData)
            }
        }

        impl<$($param),+> fmt::Debug for $name<$($param),+> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(any::type_name::<Self>())
            }
        }

        impl<$($param),+> PartialEq for $name<$($param),+> {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }

        impl<$($param),+> Eq for $name<$($param),+> {}

        impl<$($param),+> Hash for $name<$($param),+> {
            fn hash<State: Hasher>(&self, _: &mut State) {}
        }
    )+};
}

standard_traits!(TightArray<T>, StorageArray<T>, HeaderAndArray<H, T>);
