// Prompts and echoes. They are structures of a private store, posted as auxiliary and on top.
#ifndef FICUS_INPUT_ECHO_H
#define FICUS_INPUT_ECHO_H

#include "workstation/input/device.h"
#include "workstation/input/echo_builder.h"

// Redraws what is noted as changed. Does nothing once the workstation has closed.
ficus_status fi_update_echo(fi_input *input);
void fi_echo_free(fi_echo *echo);

// Draws the panels, the prompts of the devices that point, and the message.
void fi_draw_panels(fi_echo_builder *builder, fi_input *input);

// Draws what follows the pointer.
void fi_draw_pointing(fi_echo_builder *builder, fi_input *input);

#endif
