// The depth test of a line, made at its center rather than at the fragment.
//
// A line has one depth across its width and a slanted face has not, so the ordinary test hides half of a line on a face
// and shows half of one just behind it. Here the surface is reconstructed from five pixels of the depth buffer, and
// evaluated just where the line is. A line that is behind it is discarded, and one that is not is lifted over it. Where
// the pixels are too uneven to tell, the verdict is left to the ordinary test.

uniform sampler2D surface;   // the depth of the opaque faces, at one sample of each pixel
uniform ivec4 surface_area;  // the lowest and the highest pixel whose neighbors it holds too
uniform vec2 surface_sample; // where that sample lies in its pixel
uniform vec2 edge_tolerance; // in pixels across the surface; in depth
uniform float most_lift;     // in pixels of depth

// A surface that bends may stray from the plane by its second differences, times this for each pixel of distance.
const float BEND_ALLOWANCE = 2;

// A depth is rounded several times on its way. This share of it is some sixteen units in the last place.
const float DEPTH_ROUNDING = 1e-6;

// The center of a fragment lies up to this many pixels beyond the end of its line.
const float OVERSHOOT = 1;

// The samples of a thin line's fragment lie within this many pixels of the sample that is nearest to its center.
const float THIN_REACH = 1.5;

// The depth at a pixel, and how it changes from the neighbors before it and to those after it, in x and y.
struct Patch {
    ivec2 pixel;
    float depth;
    vec2 before, after;
};

float depth_at(ivec2 pixel) {
    return texelFetch(surface, pixel, 0).r;
}

Patch patch_near(vec2 place) {
    ivec2 pixel = clamp(ivec2(floor(place - surface_sample + 0.5)), surface_area.xy, surface_area.zw);
    float depth = depth_at(pixel);
    return Patch(pixel, depth, depth - vec2(depth_at(pixel - ivec2(1, 0)), depth_at(pixel - ivec2(0, 1))),
                 vec2(depth_at(pixel + ivec2(1, 0)), depth_at(pixel + ivec2(0, 1))) - depth);
}

// The nearest that the surface comes within some pixels of a patch's sample.
float top_of(Patch around, float reach) {
    vec2 rise = max(max(-around.before, around.after), 0);
    return around.depth + (rise.x + rise.y) * reach;
}

// How much to add to the fragment's depth, or less than 0 if the line is covered. `center` is in pixels and depth.
float lift_of_line(vec3 center, float pixel_depth) {
    Patch around = patch_near(center.xy);
    vec2 offset = center.xy - surface_sample - around.pixel;

    // Beside a crease, one of each two neighbors lies on the same face as the middle pixel. Taking the one that puts
    // the surface farther back errs only toward showing the line.
    vec2 change = min(offset * around.before, offset * around.after);
    vec2 slope = min(abs(around.before), abs(around.after));
    float tolerance = max(slope.x, slope.y) * edge_tolerance.x + edge_tolerance.y + around.depth * DEPTH_ROUNDING;
    float depth = around.depth + change.x + change.y - tolerance;

    vec2 bend = abs(around.after - around.before);
    float doubt = (bend.x + bend.y) * BEND_ALLOWANCE * max(length(offset), 1);

    // The last fragment of a line may lie beyond its end, where a line that heads for its cover would come out of it.
    vec3 normal = vec3(-(around.before + around.after) / 2, 1);
    float climb = length(vec2(dot(normal, dFdx(center)), dot(normal, dFdy(center))));
    if (center.z - OVERSHOOT * climb < depth - doubt) return -1.0;

    // Toward its outline a curved surface falls away about twice as fast as it did over the pixel before.
    if (center.z < depth - min(doubt, pixel_depth + 2 * (slope.x + slope.y))) return 0.0;
#ifdef WIDE
    float top = top_of(patch_near(gl_FragCoord.xy), 1);
#else
    float top = top_of(around, THIN_REACH);
#endif

    // All lines within a pixel of the surface are lifted alike, so that their ranks still order them.
    float lift = top - max(depth, center.z - pixel_depth);
    return clamp(lift, 0, most_lift * pixel_depth);
}
