@group(#{MATERIAL_GROUP}) @binding(FIRST + 1)
var<storage, read_write> material: Gain;

import package::numbers::{Gain, WIDTH};

const FIRST = 10;
const SAMPLES = #{SAMPLES}u * WIDTH;
const TINY: f16 = -0.5;
const HUGE: u64 = 1099511627776lu;

@if(LARGE) const TILE = 32;
@else const TILE = 16;

@compute
#ifdef LARGE
@workgroup_size(TILE, TILE)
#else
@workgroup_size(TILE)
#endif
fn blur(input: NotListed) { not_listed(); }
