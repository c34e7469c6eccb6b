#version 450
// glslangValidator -V lit.vert -o lit.vert.spv
// glslangValidator -V -g0 lit.vert -o nameless.vert.spv
#extension GL_EXT_buffer_reference : require

layout(constant_id = 0) const int CASCADES = 2;

struct Light { vec3 position; float range; };

layout(set = 0, binding = 1) uniform Camera {
    mat4 view;
    layout(row_major) mat4 projection;
    vec4 splits[CASCADES + 1];
} camera;

layout(set = 0, binding = 2, std430) readonly buffer Lights { uint count; Light lights[]; };

layout(buffer_reference) buffer Link;
layout(buffer_reference) buffer Link { Link next; float weight; };
layout(push_constant) uniform Draw { Link first; float time; } draw;

layout(location = 0) in vec3 position;
layout(location = 1) in mat4 model;

float reach(Light light) {
    return distance(light.position, position) / light.range;
}

void main() {
    float scale = reach(lights[gl_InstanceIndex % count]) * draw.first.next.weight * draw.time;
    gl_Position = camera.projection * camera.view * model * vec4(position * scale, 1.0);
}
