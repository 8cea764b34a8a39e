// Copies a picture, pixel for pixel.

in vec2 uv;
uniform sampler2D first;

layout(location = 0) out vec4 result;

void main() {
    result = texture(first, uv);
}
