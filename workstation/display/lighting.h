// The constants of the lighting model. The renderer's lighting.glsl and the plotter both take them from here, so each
// must also be valid GLSL.
#ifndef FICUS_DISPLAY_LIGHTING_H
#define FICUS_DISPLAY_LIGHTING_H

// The headlight is three lights: an ambient one, a fill light at the viewer, and a key light. With these strengths a
// face that is square to the viewer shows nearly its own color.
#define FI_HEADLIGHT_AMBIENT 0.26
#define FI_HEADLIGHT_FILL 0.2
#define FI_HEADLIGHT_KEY 0.56

// The direction toward the key light, in VRC. It is above the viewer's left shoulder, so that faces at the same slant
// to the viewer still differ.
#define FI_KEY_LIGHT_X (-0.22)
#define FI_KEY_LIGHT_Y 0.37
#define FI_KEY_LIGHT_Z 0.903

// A cosine is kept above this before it is raised to a power or divided by. GLSL leaves pow(0, 0) undefined.
#define FI_LEAST_COSINE 1e-6

#endif
