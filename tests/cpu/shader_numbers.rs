//! Bindings, constants and workgroup sizes that come from a shader. `tests/compile` has the errors.

use std::any::type_name_of_val;

use vertex_layout::shader::Access::{self, Read, ReadWrite};
use vertex_layout::shader::AddressSpace::{self, Storage, Uniform};
use vertex_layout::shader::Binding;
use vertex_layout::{
    BufferObject, HeaderAndArray, f16, wgsl_binding, wgsl_const, wgsl_workgroup_size,
};

#[derive(BufferObject)]
struct Light {
    position: [f32; 3],
    range: f32,
}

#[derive(BufferObject)]
struct Gain {
    factor: f32,
}

#[derive(BufferObject)]
struct Count {
    count: u32,
}

#[derive(BufferObject)]
struct Eye([f32; 3]);

const fn numbers<T>(binding: Binding<T>) -> (u32, u32, AddressSpace, Access, u64) {
    (
        binding.group(),
        binding.binding(),
        binding.address_space(),
        binding.access(),
        binding.min_size(),
    )
}

/// A shader that is valid by itself must give the same answers as a whole file and as a list of one
/// part.
macro_rules! whole_and_in_parts {
    ($($module:ident $shader:tt;)+) => {$(mod $module {
        use super::*;

        #[test]
        fn a_binding_has_the_numbers_and_the_access_of_its_variable() {
            const GAIN: Binding<Gain> = wgsl_binding!($shader, "gain", Gain);
            assert_eq!(numbers(GAIN), (0, 3, Uniform, Read, 4));
            assert_eq!(numbers(wgsl_binding!($shader, "seen", Light)), (2, 0, Storage, Read, 16));
            let totals = wgsl_binding!($shader, "totals", HeaderAndArray<Count, Light>);
            assert_eq!(numbers(totals), (2, 7, Storage, ReadWrite, 32));
        }

        #[test]
        fn the_minimum_size_is_that_of_the_shaders_type() {
            assert_eq!(numbers(wgsl_binding!($shader, "lights", Light)), (1, 5, Uniform, Read, 64));
            assert_eq!((wgsl_binding!($shader, "eye", Eye).min_size(), Eye::SIZE), (12, 16));
        }

        #[test]
        fn a_concrete_constant_keeps_its_type() {
            assert_eq!(type_name_of_val(&wgsl_const!($shader, "WIDTH")), "u32");
            assert_eq!([wgsl_const!($shader, "SAME"), wgsl_const!($shader, "NONE")], [8, 0]);
            assert_eq!(wgsl_const!($shader, "LOWEST"), i32::MIN);
            assert_eq!(wgsl_const!($shader, "PI").to_bits(), std::f32::consts::PI.to_bits());
            assert_eq!(u8::from(wgsl_const!($shader, "IS_WIDE")), 1);
        }

        #[test]
        fn an_abstract_constant_takes_the_type_that_its_place_needs() {
            assert_eq!(type_name_of_val(&wgsl_const!($shader, "LIGHTS")), "i32");
            let (bits, height): (u32, u8) = (wgsl_const!($shader, "ALL_BITS"), wgsl_const!($shader, "HEIGHT"));
            assert_eq!((bits, height, wgsl_const!($shader, "BELOW_ZERO")), (u32::MAX, 6, -3_i64));
            assert_eq!(wgsl_const!($shader, "ALL_BITS") as u64, 0xffff_ffff);
            let thirds: (f32, f64) = (wgsl_const!($shader, "THIRD"), wgsl_const!($shader, "THIRD"));
            assert_eq!((thirds, wgsl_const!($shader, "WHOLE")), ((1.0 / 3.0, 1.0 / 3.0), 2.0_f32));
        }

        #[test]
        fn a_workgroup_size_has_three_dimensions() {
            const SIZES: [[u32; 3]; 2] = [wgsl_workgroup_size!($shader, "main"), wgsl_workgroup_size!($shader, "cube")];
            assert_eq!(SIZES, [[8, 4, 1], [2, 3, 4]]);
        }
    })+};
}

whole_and_in_parts! {
    whole "shaders/numbers.wgsl";
    in_parts ["shaders/numbers.wgsl"];
}

#[test]
fn a_constant_can_be_a_length_a_flag_or_a_discriminant() {
    #[derive(BufferObject)]
    struct Lights {
        all: [Light; wgsl_const!("shaders/numbers.wgsl", "LIGHTS")],
        weights: [f32; wgsl_const!("shaders/numbers.wgsl", "WIDTH") as usize],
    }

    bitflags::bitflags! {
        struct Flags: u32 { const SHADOWS = wgsl_const!("shaders/numbers.wgsl", "SHADOWS"); }
    }

    #[derive(Clone, Copy, vertex_layout::FieldType)]
    #[repr(u32)]
    enum Kind {
        Wide = wgsl_const!("shaders/numbers.wgsl", "WIDTH"),
    }

    assert_eq!(
        (Lights::SIZE, Flags::SHADOWS.bits(), Kind::Wide as u32),
        (96, 8, 8)
    );
}

#[test]
fn numbers_can_come_from_defs_and_from_other_parts() {
    macro_rules! in_parts {
        ($macro:ident, $($arguments:tt)+) => {
            $macro!(["shaders/numbers.wesl", "shaders/numbers.wgsl"], $($arguments)+)
        };
    }
    let material = in_parts!(wgsl_binding, "material", Gain, defs = ["MATERIAL_GROUP=3"]);
    assert_eq!(numbers(material), (3, 11, Storage, ReadWrite, 4));
    assert_eq!(
        in_parts!(wgsl_const, "SAMPLES", defs = ["SAMPLES=4"]),
        32_u32
    );
    assert_eq!(
        (in_parts!(wgsl_const, "TINY"), in_parts!(wgsl_const, "HUGE")),
        (f16::from_f32(-0.5), 1 << 40)
    );
    assert_eq!(
        in_parts!(wgsl_workgroup_size, "blur", defs = ["LARGE"]),
        [32, 32, 1]
    );
    assert_eq!(
        in_parts!(wgsl_workgroup_size, "blur", defs = []),
        [16, 1, 1]
    );
}

#[test]
fn a_binding_takes_the_options_of_the_assertion() {
    #[derive(BufferObject)]
    struct Fading {
        factor: f32,
        fade: f32,
    }

    let gain = wgsl_binding!(
        "shaders/numbers.wgsl",
        "gain",
        Fading,
        unread = ["fade"],
        any_names = ["factor"]
    );
    assert_eq!(numbers(gain), (0, 3, Uniform, Read, 4));
}

mod reloaded {
    use vertex_layout::shader::CheckErrorKind::{NotFound, Type};
    use vertex_layout::shader::{Access, AddressSpace, Shader};

    const SOURCE: &str = "const WIDTH = 8u; const COUNT = 300; const HALF = 0.5; const ON = true;
        const HUGE = 1e300; const AT = vec2f(); override scale = 1.0;
        @group(1) @binding(2) var<storage, read_write> sums: array<f32>;
        @compute @workgroup_size(WIDTH, 2) fn main() {}";

    fn shaders() -> [Shader; 3] {
        let module = naga::front::wgsl::parse_str(SOURCE).unwrap();
        [
            Shader::parse_wgsl("a.wgsl", SOURCE).unwrap(),
            Shader::from_parts(&[("a.wgsl", SOURCE)]).unwrap(),
            Shader::from_naga_31("a.wgsl", &module, Some(SOURCE)),
        ]
    }

    #[test]
    fn a_binding_is_read_and_its_type_is_checked() {
        for shader in shaders() {
            let sums = shader.binding::<f32>("sums").unwrap();
            assert_eq!((sums.group(), sums.binding(), sums.min_size()), (1, 2, 4));
            assert_eq!(
                (sums.address_space(), sums.access()),
                (AddressSpace::Storage, Access::ReadWrite)
            );
            assert_eq!(shader.binding::<u32>("sums").unwrap_err().kind(), Type);
            assert_eq!(shader.binding::<f32>("sum").unwrap_err().kind(), NotFound);
        }
    }

    #[test]
    fn a_constant_is_read_only_as_a_type_that_wgsl_would_give_it() {
        for shader in shaders() {
            assert_eq!(shader.constant::<u32>("WIDTH"), Ok(8));
            assert_eq!(shader.constant::<usize>("COUNT"), Ok(300));
            assert_eq!(shader.constant::<f32>("COUNT"), Ok(300.0));
            assert_eq!(shader.constant::<f64>("HALF"), Ok(0.5));
            assert_eq!(shader.constant::<bool>("ON"), Ok(true));
            let errors = [
                shader.constant::<i32>("WIDTH").unwrap_err(),
                shader.constant::<u8>("COUNT").unwrap_err(),
                shader.constant::<u32>("HALF").unwrap_err(),
                shader.constant::<f32>("HUGE").unwrap_err(),
                shader.constant::<f32>("AT").unwrap_err(),
                shader.constant::<f32>("scale").unwrap_err(),
            ];
            assert_eq!(errors.map(|error| error.kind()), [Type; 6]);
            assert_eq!(
                shader.constant::<u32>("DEPTH").unwrap_err().kind(),
                NotFound
            );
        }
    }

    #[test]
    fn a_workgroup_size_is_read() {
        for shader in shaders() {
            assert_eq!(shader.workgroup_size("main"), Ok([8, 2, 1]));
            assert_eq!(shader.workgroup_size("other").unwrap_err().kind(), NotFound);
        }
    }
}
