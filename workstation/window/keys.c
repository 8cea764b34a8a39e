#include "workstation/window/keys.h"

#include "workstation/window/desktop.h"

#include <ficus/input.h>
#include <stdio.h>

static const struct {
    int key;
    const char *name;
    unsigned modifier;
} named_keys[] = {
    {GLFW_KEY_SPACE, "space"},
    {GLFW_KEY_ESCAPE, "escape"},
    {GLFW_KEY_ENTER, "enter"},
    {GLFW_KEY_KP_ENTER, "enter"},
    {GLFW_KEY_TAB, "tab"},
    {GLFW_KEY_BACKSPACE, "backspace"},
    {GLFW_KEY_INSERT, "insert"},
    {GLFW_KEY_DELETE, "delete"},
    {GLFW_KEY_LEFT, "left"},
    {GLFW_KEY_RIGHT, "right"},
    {GLFW_KEY_UP, "up"},
    {GLFW_KEY_DOWN, "down"},
    {GLFW_KEY_PAGE_UP, "page_up"},
    {GLFW_KEY_PAGE_DOWN, "page_down"},
    {GLFW_KEY_HOME, "home"},
    {GLFW_KEY_END, "end"},
    {GLFW_KEY_CAPS_LOCK, "caps_lock"},
    {GLFW_KEY_SCROLL_LOCK, "scroll_lock"},
    {GLFW_KEY_NUM_LOCK, "num_lock"},
    {GLFW_KEY_PRINT_SCREEN, "print_screen"},
    {GLFW_KEY_PAUSE, "pause"},
    {GLFW_KEY_MENU, "menu"},
    {GLFW_KEY_LEFT_SHIFT, "shift", FICUS_SHIFT},
    {GLFW_KEY_RIGHT_SHIFT, "shift", FICUS_SHIFT},
    {GLFW_KEY_LEFT_CONTROL, "control", FICUS_CONTROL},
    {GLFW_KEY_RIGHT_CONTROL, "control", FICUS_CONTROL},
    {GLFW_KEY_LEFT_ALT, "alt", FICUS_ALT},
    {GLFW_KEY_RIGHT_ALT, "alt", FICUS_ALT},
    {GLFW_KEY_LEFT_SUPER, "super", FICUS_SUPER},
    {GLFW_KEY_RIGHT_SUPER, "super", FICUS_SUPER},
};

// The name of a key that has the same one in every layout, or null.
static const char *fixed_name(int key, char room[FI_KEY_NAME_SIZE]) {
    for (size_t i = 0; i < FI_COUNT(named_keys); i++)
        if (named_keys[i].key == key) return named_keys[i].name;
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25) {
        snprintf(room, FI_KEY_NAME_SIZE, "f%d", key - GLFW_KEY_F1 + 1);
        return room;
    }
    // A digit key keeps its digit on the layouts that give it only with Shift.
    if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9) return fi_character_text('0' + key - GLFW_KEY_0, room);
    if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) return fi_character_text('0' + key - GLFW_KEY_KP_0, room);
    return NULL;
}

const char *fi_key_name(int key, int scancode, char room[FI_KEY_NAME_SIZE]) {
    const char *name = fixed_name(key, room);
    if (!name) name = glfwGetKeyName(key, scancode);
    return name ? name : "unknown";
}

// GLFW's code for a printing key is the ASCII code of what a US layout has there, with letters in upper case.
const char *fi_physical_key_name(int key, char room[FI_KEY_NAME_SIZE]) {
    const char *name = fixed_name(key, room);
    if (name) return name;
    if (key >= GLFW_KEY_A && key <= GLFW_KEY_Z) return fi_character_text('a' + key - GLFW_KEY_A, room);
    if (key >= GLFW_KEY_APOSTROPHE && key <= GLFW_KEY_GRAVE_ACCENT) return fi_character_text((unsigned)key, room);
    switch (key) {
    case GLFW_KEY_KP_DECIMAL: return ".";
    case GLFW_KEY_KP_DIVIDE: return "/";
    case GLFW_KEY_KP_MULTIPLY: return "*";
    case GLFW_KEY_KP_SUBTRACT: return "-";
    case GLFW_KEY_KP_ADD: return "+";
    case GLFW_KEY_KP_EQUAL: return "=";
    default: return "unknown";
    }
}

unsigned fi_modifiers(int glfw_modifiers) {
    return (glfw_modifiers & GLFW_MOD_SHIFT ? FICUS_SHIFT : 0) |
           (glfw_modifiers & GLFW_MOD_CONTROL ? FICUS_CONTROL : 0) | (glfw_modifiers & GLFW_MOD_ALT ? FICUS_ALT : 0) |
           (glfw_modifiers & GLFW_MOD_SUPER ? FICUS_SUPER : 0);
}

unsigned fi_modifiers_after_key(int glfw_modifiers, int key, bool down) {
    unsigned modifiers = fi_modifiers(glfw_modifiers);
    for (size_t i = 0; i < FI_COUNT(named_keys); i++)
        if (named_keys[i].key == key)
            return down ? modifiers | named_keys[i].modifier : modifiers & ~named_keys[i].modifier;
    return modifiers;
}

const char *fi_character_text(unsigned code_point, char text[5]) {
    static const unsigned first_bits[] = {0x00, 0xc0, 0xe0, 0xf0};
    int extra = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    text[extra + 1] = '\0';
    for (int i = extra; i > 0; i--, code_point >>= 6) text[i] = (char)(0x80 | (code_point & 0x3f));
    text[0] = (char)(first_bits[extra] | code_point);
    return text;
}
