// The farthest depth in each block of pixels.

const int BLOCK = 4; // as FI_DEPTH_BLOCK

uniform SHEET image;
uniform ivec2 last_pixel;
uniform int sample_count;

layout(location = 0) out vec4 result;

float farthest_in_block(int sample_index) {
    float farthest = 1;
    for (int i = 0; i < BLOCK * BLOCK; i++) {
        ivec2 pixel = min(ivec2(gl_FragCoord.xy) * BLOCK + ivec2(i % BLOCK, i / BLOCK), last_pixel);
        farthest = min(farthest, texelFetch(image, pixel, sample_index).r);
    }
    return farthest;
}

void main() {
    result = vec4(farthest_in_block(0));
#ifdef MULTISAMPLED
    for (int i = 1; i < sample_count; i++) result.r = min(result.r, farthest_in_block(i));
#endif
}
