// Setting the uniforms of lighting.glsl, in the current program.
#ifndef FICUS_GL_LIGHTING_H
#define FICUS_GL_LIGHTING_H

#include "workstation/gl/passes/draw.h"
#include "workstation/gl/resources/program.h"

void fi_set_headlight(const fi_program *program, fi_draw draw);

// Sets those of the frame's lights that are on for the batch. Their positions are given in `space`.
void fi_set_lights(const fi_program *program, const fi_frame *frame, fi_draw draw, const fi_space *space);

#endif
