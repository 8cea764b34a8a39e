// Places and projects the vertices of every batch.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 color;
layout(location = 3) in vec2 uv;
layout(location = 4) in float rank;

#ifdef INSTANCED
layout(location = 5) in vec4 instance_color;
layout(location = 6) in vec4 rows[3];
#endif

uniform mat4 to_clip;
uniform vec3 reference;
uniform vec3 depth_bias; // in clip z: for each unit of rank; for any rank above 0; for a rank of 0

out Vertex { VERTEX_OUTPUTS } vertex;

// Geometry shaders clip for themselves.
#if defined(CLIPPED) && !defined(STROKES) && !defined(MARKERS)
#define CLIP_DISTANCES
out float gl_ClipDistance[FI_HARDWARE_PLANES];
#endif

void main() {
#ifdef INSTANCED
    vec3 placed = vec4(position, 1) * mat3x4(rows[0], rows[1], rows[2]);

    // Cofactors carry normals as the inverse transpose does, and also serve a transform that flattens.
    vec3 x = rows[0].xyz, y = rows[1].xyz, z = rows[2].xyz;
    vertex.normal = normal * mat3(cross(y, z), cross(z, x), cross(x, y));
#ifdef LIGHTS
    if (dot(x, cross(y, z)) < 0) vertex.normal = -vertex.normal;
#endif
#ifdef VERTEX_COLORS
    vertex.color = vec4(color.rgb, color.a * instance_color.a);
#else
    vertex.color = instance_color;
#endif
#else
    vec3 placed = position;
    vertex.normal = normal;
    vertex.color = color;
#endif

#ifdef LIT_VERTICES
    vertex.color.rgb = min(shine_headlight(vertex.color.rgb, unit(vertex.normal)), 1);
#endif

    vertex.place = placed - reference;
    vertex.uv = uv;
    vertex.along = uv.x;
    gl_Position = to_clip * vec4(placed, 1);
#ifdef RANKED
    gl_Position.z += rank > 0 ? rank * depth_bias.x + depth_bias.y : depth_bias.z;
#endif

#ifdef DOTS
    vec2 pixel = floor((gl_Position.xy / gl_Position.w + 1) * half_size) + 0.5;
    gl_Position.xy = (pixel / half_size - 1) * gl_Position.w;
#endif

#ifdef CLIP_DISTANCES
    for (int i = 0; i < FI_HARDWARE_PLANES; i++) gl_ClipDistance[i] = dot(planes[i], vec4(vertex.place, 1));
#endif
}
