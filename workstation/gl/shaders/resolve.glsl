// The MSAA resolve: takes the mean of the samples of each pixel.

uniform SAMPLER first;
uniform int sample_count;

layout(location = 0) out vec4 result;

vec4 sample_at(int index) {
    return texelFetch(first, ivec2(gl_FragCoord.xy), index);
}

// The usual count is written out, because a software renderer is slow in a loop.
void main() {
    vec4 sum = vec4(0);
    if (sample_count == 4)
        sum = sample_at(0) + sample_at(1) + sample_at(2) + sample_at(3);
    else
        for (int i = 0; i < sample_count; i++) sum += sample_at(i);
    result = sum / sample_count;
}
