// A picture, pixel for pixel.

uniform sampler2D image;

layout(location = 0) out vec4 result;

void main() {
    result = texelFetch(image, ivec2(gl_FragCoord.xy), 0);
}
