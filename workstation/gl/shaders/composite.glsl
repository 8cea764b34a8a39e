// Lays the translucent surfaces of one sample over the picture: the nearest exactly, and behind it the mean of the rest.

uniform SAMPLER first;  // the sum of the colors, and the share of the picture that shows through them all
uniform SAMPLER second; // the sum of the opacities
uniform SAMPLER third;  // the nearest color
uniform int sample_index;

layout(location = 0) out vec4 result;

// A smaller sum of opacities is the rounding of half floats, and must not be divided by.
const float LEAST_OPACITY = 1e-3;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 total = texelFetch(first, pixel, sample_index);
    vec4 front = texelFetch(third, pixel, sample_index);
    float opacity_behind = texelFetch(second, pixel, sample_index).r - front.a;
    vec3 mean_behind = clamp((total.rgb - front.rgb) / max(opacity_behind, LEAST_OPACITY), 0, 1);
    result = vec4(front.rgb + mean_behind * max(1 - front.a - total.a, 0), 1 - total.a);
}
