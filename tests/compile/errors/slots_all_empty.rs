fn main() {
    let _ = vertex_layout::vertex_buffers![_];
}
