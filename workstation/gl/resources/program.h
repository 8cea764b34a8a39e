// Programs: the shaders specialized by a set of features, each compiled when it is first needed.
#ifndef FICUS_GL_PROGRAM_H
#define FICUS_GL_PROGRAM_H

#include "base/map.h"

#include <epoxy/gl.h>

// The shaders see each as a macro of this name.
#define FI_FEATURES(X)                                                                                                 \
    X(INSTANCED)                                                                                                       \
    X(RANKED)                                                                                                          \
    X(VERTEX_COLORS)                                                                                                   \
    X(BACK_COLOR)                                                                                                      \
    X(TEXTURED)                                                                                                        \
    X(GLYPHS)                                                                                                          \
    X(HATCHED)                                                                                                         \
    X(HEADLIGHT)                                                                                                       \
    X(LIGHTS)                                                                                                          \
    X(LIT_VERTICES)                                                                                                    \
    X(FACETED)                                                                                                         \
    X(DEPTH_CUED)                                                                                                      \
    X(TRANSLUCENT)                                                                                                     \
    X(CLIPPED)                                                                                                         \
    X(MANY_PLANES)                                                                                                     \
    X(STROKES)                                                                                                         \
    X(SILHOUETTES)                                                                                                     \
    X(DASHED)                                                                                                          \
    X(MARKERS)                                                                                                         \
    X(DOTS)                                                                                                            \
    X(COMPOSITE)                                                                                                       \
    X(COPY)                                                                                                            \
    X(FARTHEST)                                                                                                        \
    X(RESOLVE)                                                                                                         \
    X(MULTISAMPLED)

#define FI_FEATURE_NUMBER(name) FI_FEATURE_##name,
enum { FI_FEATURES(FI_FEATURE_NUMBER) FI_FEATURE_COUNT };
#define FI_FEATURE_BIT(name) FI_WITH_##name = 1 << FI_FEATURE_##name,
enum { FI_FEATURES(FI_FEATURE_BIT) };

#define FI_UNIFORMS(X)                                                                                                 \
    X(to_clip)                                                                                                         \
    X(reference)                                                                                                       \
    X(eye)                                                                                                             \
    X(handedness)                                                                                                      \
    X(depth_bias)                                                                                                      \
    X(corner)                                                                                                          \
    X(half_size)                                                                                                       \
    X(scale)                                                                                                           \
    X(planes)                                                                                                          \
    X(plane_count)                                                                                                     \
    X(slope)                                                                                                           \
    X(width)                                                                                                           \
    X(dashes)                                                                                                          \
    X(marker_type)                                                                                                     \
    X(back_color)                                                                                                      \
    X(hatch)                                                                                                           \
    X(cue)                                                                                                             \
    X(cue_color)                                                                                                       \
    X(reflectance)                                                                                                     \
    X(headlight)                                                                                                       \
    X(has_headlight)                                                                                                   \
    X(ambient_light)                                                                                                   \
    X(lights)                                                                                                          \
    X(light_count)                                                                                                     \
    X(opacities)                                                                                                       \
    X(nearest)                                                                                                         \
    X(sample_count)                                                                                                    \
    X(sample_index)

// A location is -1, which OpenGL ignores, where the program has no use for that uniform.
#define FI_UNIFORM_LOCATION(name) GLint name;
typedef struct fi_program {
    GLuint name;
    FI_UNIFORMS(FI_UNIFORM_LOCATION)
} fi_program;

// Finds the program in `programs`, or compiles and adds it, and makes it current.
ficus_status fi_use_program(fi_map *programs, unsigned features, const fi_program **program);

// For the programs that work on the whole viewport: see screen.glsl. Any vertex array will do.
static inline void fi_draw_screen(void) {
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void fi_free_programs(fi_map *programs);

#endif
