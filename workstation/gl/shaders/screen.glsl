// Makes the rectangle that covers the viewport in a screen pass.

out vec2 uv;

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2 * uv - 1, 0, 1);
}
