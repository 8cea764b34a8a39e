// Transactions, undo and redo.
#include "module.h"
#include "store.h"

static size_t open_transactions(const ficus_store *store) {
    ficus_history history = {0};
    ficus_store_history(store, &history);
    return history.transactions;
}

// Returns what the function returns.
static int transaction(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    fl_check_function(L, 2, "fn");
    fl_check_status(L, ficus_store_begin(store));
    size_t depth = open_transactions(store);

    ficus_store_retain(store); // The Lua function may close the store.
    bool raised = lua_pcall(L, lua_gettop(L) - 2, LUA_MULTRET, 0) != LUA_OK;
    bool balanced = open_transactions(store) == depth;
    ficus_status status = !raised && balanced ? ficus_store_commit(store) : FICUS_OK;
    while (open_transactions(store) >= depth && ficus_store_rollback(store) == FICUS_OK) continue;
    ficus_store_release(store);

    if (raised) return lua_error(L);
    if (!balanced) fl_error(L, "the function must end each transaction that it begins, and no other");
    fl_check_status(L, status);
    return lua_gettop(L) - 1;
}

static int begin(lua_State *L) {
    return fl_return_self(L, ficus_store_begin(fl_check_store(L, 1, "self")));
}

static int commit(lua_State *L) {
    return fl_return_self(L, ficus_store_commit(fl_check_store(L, 1, "self")));
}

static int rollback(lua_State *L) {
    return fl_return_self(L, ficus_store_rollback(fl_check_store(L, 1, "self")));
}

static int take_step(lua_State *L, ficus_status (*step)(ficus_store *store, bool *done)) {
    bool done = false;
    fl_check_status(L, step(fl_check_store(L, 1, "self"), &done));
    lua_pushboolean(L, done);
    return 1;
}

static int undo(lua_State *L) {
    return take_step(L, ficus_store_undo);
}

static int redo(lua_State *L) {
    return take_step(L, ficus_store_redo);
}

static int history(lua_State *L) {
    ficus_history found;
    fl_check_status(L, ficus_store_history(fl_check_store(L, 1, "self"), &found));
    lua_createtable(L, 0, 4);
    fl_set_integer(L, "undo_steps", (lua_Integer)found.undo_steps);
    fl_set_integer(L, "redo_steps", (lua_Integer)found.redo_steps);
    fl_set_integer(L, "limit", (lua_Integer)found.limit);
    fl_set_integer(L, "transactions", (lua_Integer)found.transactions);
    return 1;
}

static int set_history_limit(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    size_t steps = (size_t)fl_check_integer(L, 2, "steps", 0, LUA_MAXINTEGER);
    return fl_return_self(L, ficus_store_set_history_limit(store, steps));
}

static int clear_history(lua_State *L) {
    return fl_return_self(L, ficus_store_clear_history(fl_check_store(L, 1, "self")));
}

static int revision(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)ficus_store_revision(fl_check_store(L, 1, "self")));
    return 1;
}

void fl_open_history(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"transaction", transaction},
        {"begin", begin},
        {"commit", commit},
        {"rollback", rollback},
        {"undo", undo},
        {"redo", redo},
        {"history", history},
        {"set_history_limit", set_history_limit},
        {"clear_history", clear_history},
        {"revision", revision},
        {NULL, NULL},
    };
    fl_add_methods(L, &fl_store_type, methods);
}
