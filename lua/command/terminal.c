// Reads lines for the prompt, through libedit where there is one, and keeps the windows alive meanwhile.
#include "base/os/descriptor.h"
#include "command.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

// The stack of terminal:read.
enum { SELF = 1, PROMPT, IDLE, COMPLETE };
enum { NO_BYTE = -1, HISTORY_LINES = 1000 };

// Calls idle() until a byte comes. It returns false to give up, and does its own waiting.
static int read_byte(lua_State *L) {
    while (!fl_interrupted()) {
        if (fi_wait_readable(&(int){FI_STANDARD_INPUT}, 1, 0)) {
            unsigned char byte = 0;
            size_t count;
            int error = fi_read_some(FI_STANDARD_INPUT, &byte, 1, &count);
            if (count == 1) return byte;
            if (error != EINTR) break;
        }
        lua_pushvalue(L, IDLE);
        bool go_on = lua_pcall(L, 0, 1, 0) == LUA_OK && lua_toboolean(L, -1);
        lua_pop(L, 1);
        if (!go_on) break;
    }
    return NO_BYTE;
}

static int read_plain_line(lua_State *L) {
    fputs(lua_tostring(L, PROMPT), stdout);
    fflush(stdout);
    luaL_Buffer line;
    luaL_buffinit(L, &line);
    int byte = 0;
    while ((byte = read_byte(L)) != NO_BYTE && byte != '\n') luaL_addchar(&line, (char)byte);
    luaL_pushresult(&line);
    return byte == '\n' || (lua_rawlen(L, -1) > 0 && !fl_interrupted());
}

#ifdef FICUS_HAVE_LIBEDIT
#include <histedit.h>

typedef struct terminal {
    lua_State *L; // during a read
    EditLine *editor;
    History *history;
    char history_file[];
} terminal;

static const fl_type terminal_type = {.name = "terminal"};

static lua_State *reader(EditLine *editor) {
    terminal *self = NULL;
    el_get(editor, EL_CLIENTDATA, &self);
    return self->L;
}

static const char *prompt_text(EditLine *editor) {
    return lua_tostring(reader(editor), PROMPT);
}

static int read_character(EditLine *editor, wchar_t *character) {
    mbstate_t state = {0};
    for (int byte = 0; (byte = read_byte(reader(editor))) != NO_BYTE;) {
        size_t length = mbrtowc(character, &(char){(char)byte}, 1, &state);
        if (length == (size_t)-1) state = (mbstate_t){0};
        if (length <= 1) return 1;
    }
    return 0;
}

// complete(text before the cursor) returns the text to insert and, when it is ambiguous, the choices to show.
static int complete_word(lua_State *L) {
    EditLine *editor = lua_touserdata(L, 2);
    const LineInfo *line = el_line(editor);
    lua_settop(L, 1);
    lua_pushlstring(L, line->buffer, (size_t)(line->cursor - line->buffer));
    lua_call(L, 1, 2);
    if (lua_isstring(L, 1)) el_insertstr(editor, lua_tostring(L, 1));
    if (lua_isstring(L, 2)) printf("\n%s\n", lua_tostring(L, 2));
    return 1;
}

static unsigned char complete(EditLine *editor, int key) {
    (void)key;
    lua_State *L = reader(editor);
    lua_pushcfunction(L, complete_word);
    lua_pushvalue(L, COMPLETE);
    lua_pushlightuserdata(L, editor);
    bool failed = lua_pcall(L, 2, 1, 0) != LUA_OK;
    bool listed = lua_isstring(L, -1);
    lua_pop(L, 1);
    if (failed) return CC_ERROR;
    return listed ? CC_REDISPLAY : CC_REFRESH;
}

static int close_terminal(lua_State *L) {
    terminal *self = fl_check(L, SELF, "self", &terminal_type);
    if (self->editor) el_end(self->editor);
    if (self->history) history_end(self->history);
    self->editor = NULL;
    self->history = NULL;
    return 0;
}

static bool start_editor(terminal *self) {
    setlocale(LC_CTYPE, "");
    self->editor = el_init("ficus", stdin, stdout, stderr);
    self->history = history_init();
    if (!self->editor || !self->history) return false;
    HistEvent event;
    history(self->history, &event, H_SETSIZE, HISTORY_LINES);
    history(self->history, &event, H_SETUNIQUE, 1);
    history(self->history, &event, H_LOAD, self->history_file);
    el_set(self->editor, EL_CLIENTDATA, self);
    el_set(self->editor, EL_EDITOR, "emacs");
    el_set(self->editor, EL_HIST, history, self->history);
    el_set(self->editor, EL_PROMPT, prompt_text);
    el_set(self->editor, EL_GETCFN, read_character);
    el_set(self->editor, EL_ADDFN, "complete", "Complete a Lua name", complete);
    el_set(self->editor, EL_BIND, "^I", "complete", NULL);
    el_set(self->editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_source(self->editor, NULL);
    return true;
}

static int read_edited_line(lua_State *L) {
    terminal *self = fl_check(L, SELF, "self", &terminal_type);
    self->L = L;
    int length = 0;
    const char *line = el_gets(self->editor, &length);
    if (!line || length <= 0 || fl_interrupted()) return 0;
    lua_pushlstring(L, line, strcspn(line, "\n"));
    if (lua_rawlen(L, -1) > 0) {
        HistEvent event;
        history(self->history, &event, H_ENTER, lua_tostring(L, -1));
        history(self->history, &event, H_SAVE, self->history_file);
    }
    return 1;
}

static bool push_editor(lua_State *L, const char *history_file) {
    fl_add_methods(L, &terminal_type, (const luaL_Reg[]){{"read", read_edited_line}, {"__gc", close_terminal}, {0}});
    size_t size = strlen(history_file) + 1;
    terminal *self = fl_new(L, &terminal_type, sizeof *self + size);
    memcpy(self->history_file, history_file, size);
    return start_editor(self);
}
#else
static bool push_editor(lua_State *L, const char *history_file) {
    (void)L;
    (void)history_file;
    fputs("ficus: built without libedit (Debian package libedit-dev), so no history or completion\n", stderr);
    return false;
}
#endif

// open(history file) returns a terminal. terminal:read(prompt, idle, complete) returns a line, or nil at the end of
// input and on Ctrl-C.
static int open_terminal(lua_State *L) {
    const char *history_file = fl_check_string(L, 1, "history file");
    if (fi_is_terminal(FI_STANDARD_INPUT) && fi_is_terminal(FI_STANDARD_OUTPUT) && push_editor(L, history_file))
        return 1;
    lua_newtable(L);
    lua_pushcfunction(L, read_plain_line);
    lua_setfield(L, -2, "read");
    return 1;
}

int fl_open_terminal(lua_State *L) {
    lua_pushcfunction(L, open_terminal);
    return 1;
}
