// Lays the translucent surfaces of one sample over the picture: the nearest exactly, and behind it the mean of the rest.

uniform OIT_BUFFER image;     // the sum of the colors, and the share of the picture that shows through them all
uniform OIT_BUFFER opacities; // their sum
uniform OIT_BUFFER nearest;
uniform int sample_index;

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 total = texelFetch(image, pixel, sample_index), front = texelFetch(nearest, pixel, sample_index);
    float opacity_behind = texelFetch(opacities, pixel, sample_index).r - front.a;
    vec3 mean_behind = clamp((total.rgb - front.rgb) / max(opacity_behind, 1e-3), 0, 1);
    result = vec4(front.rgb + mean_behind * max(1 - front.a - total.a, 0), 1 - total.a);
}
