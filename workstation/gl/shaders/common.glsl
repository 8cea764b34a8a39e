// Comes before every shader, after a #define for each of the program's features (see program.h).
//
// Positions are in a batch's own space: WC, moved and scaled so that floats are precise there.

#define MAX_PLANES 24
#define HARDWARE_PLANES 8
#define MAX_LIGHTS 16
#define NUDGE (1.0 / 64) // as FI_NUDGE

#ifdef MULTISAMPLED
#define OIT_BUFFER sampler2DMS
#else
#define OIT_BUFFER sampler2D
#endif

#ifdef VERTEX_COLORS
#define COLOR_INTERPOLATION smooth
#else
#define COLOR_INTERPOLATION flat
#endif

// `place` is the position less `reference`, a point near the viewer, which keeps its derivatives precise.
#define VARYINGS                    \
    COLOR_INTERPOLATION vec4 color; \
    vec3 normal;                    \
    vec3 place;                     \
    vec2 uv;                        \
    noperspective float along;

#ifdef CLIPPED
// Each keeps the places where its dot product with (place, 1) is not negative.
uniform vec4 planes[MAX_PLANES];
uniform int plane_count;
#endif

uniform vec2 half_size; // of the viewport, in pixels
uniform float scale;    // the display's
