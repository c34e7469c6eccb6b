//! The program of the scratch crate that `debug.rs` builds. It prints a line for each row: the
//! table, the row's name, our time and encase's.

mod flags;
mod shapes;
mod single;
mod timing;

use std::hint::black_box;

use encase::StorageBuffer;
use shapes::*;
use timing::{OURS, Row, row};
use vertex_layout::{BufferObject, extend_from_bytes, from_bytes, write_bytes};

const BYTES: usize = 192 << 10;

fn print(table: &str, (name, times): Row) {
    println!("{table};{name};{};{}", times[0].1, times[1].1);
}

macro_rules! slices {
    ($($name:literal $ty:ident,)+) => {$(
        let count = BYTES / $ty::SIZE;
        let input = vec![0; count * $ty::SIZE];
        let values = from_bytes::<$ty>(&input).unwrap();
        let [mut ours, mut encases] = [(); 2].map(|()| input.clone());
        print("Padded structs", row(format!("write {}", $name), count, &mut [
            (OURS, &mut || _ = write_bytes(black_box(&values), black_box(&mut ours)).unwrap()),
            ("encase", &mut || StorageBuffer::new(black_box(&mut encases[..])).write(black_box(&values)).unwrap()),
        ]));

        let [mut ours, mut encases] = [(); 2].map(|()| Vec::<$ty>::new());
        print("Padded structs", row(format!("read {}", $name), count, &mut [
            (OURS, &mut || {
                ours.clear();
                extend_from_bytes(black_box(&mut ours), black_box(&input)).unwrap();
            }),
            ("encase", &mut || StorageBuffer::new(black_box(&input[..])).read(black_box(&mut encases)).unwrap()),
        ]));
    )+};
}

fn main() {
    for_each_shape!(slices);
    for row in flags::rows(BYTES) {
        print("Flags and enums", row);
    }
    for row in single::rows() {
        print("One value", row);
    }
}
