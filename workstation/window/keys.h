// From GLFW's codes for the keyboard to ours.
#ifndef FICUS_WINDOW_KEYS_H
#define FICUS_WINDOW_KEYS_H

#include <stdbool.h>

enum { FI_KEY_NAME_SIZE = 16 };

// The key's name in the current layout, and in a US one. The result may be in `room`.
const char *fi_key_name(int key, int scancode, char room[FI_KEY_NAME_SIZE]);
const char *fi_physical_key_name(int key, char room[FI_KEY_NAME_SIZE]);

unsigned fi_modifiers(int glfw_modifiers);

// X11 reports the modifiers as they were before a key event, even when that key is one of them.
unsigned fi_modifiers_after_key(int glfw_modifiers, int key, bool down);

// Writes a character as a UTF-8 string, and returns `text`.
const char *fi_character_text(unsigned code_point, char text[5]);

#endif
