#version 450
// glslangValidator -V lit.vert -o lit.vert.spv
struct Light { vec3 position; float range; };
layout(set = 0, binding = 2) readonly buffer Lights { Light lights[]; };
layout(location = 0) in vec3 position;

void main() { gl_Position = vec4(position - lights[0].position, 1.0); }
