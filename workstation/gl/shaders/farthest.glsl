// Finds the farthest depth among the first samples of each pixel.

uniform SAMPLER first;
uniform int sample_count;

layout(location = 0) out vec4 result;

void main() {
    result = texelFetch(first, ivec2(gl_FragCoord.xy), 0);
    for (int i = 1; i < sample_count; i++) result.r = min(result.r, texelFetch(first, ivec2(gl_FragCoord.xy), i).r);
}
