fn main() {
    let _ = vertex_layout::to_bytes(&[1_u32, 2, 3]);
}
