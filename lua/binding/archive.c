// store:save, store:load and ficus.archive.
#include "module.h"
#include "store.h"

#include <ficus/archive.h>

static ficus_archive_options check_options(lua_State *L, int index, const char *const keys[]) {
    lua_settop(L, index);
    fl_check_options(L, index, "options", keys);
    ficus_archive_options options = {
        .alone = fl_boolean_field(L, index, "alone", false),
        .conflict = fl_enum_field(L, index, "conflict", FL_NAMES("update", "maintain", "abandon"), 0),
        .merge = fl_boolean_field(L, index, "merge", false),
    };
    if (fl_field(L, index, "ids")) {
        options.ids = fl_check_ids(L, -1, "ids");
        // The library takes an empty list to mean every structure, which a script whose list came out empty does not
        // intend.
        if (options.ids.count == 0) fl_error(L, "ids is empty (expected one id or more, or nil for all)");
    }
    return options;
}

static int save(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    const char *path = fl_check_string(L, 2, "path");
    ficus_archive_options options = check_options(L, 3, FL_NAMES("ids", "alone", "merge", "conflict"));
    return fl_return_self(L, ficus_store_save(store, path, &options));
}

static int load(lua_State *L) {
    ficus_store *store = fl_check_store(L, 1, "self");
    const char *path = fl_check_string(L, 2, "path");
    ficus_archive_options options = check_options(L, 3, FL_NAMES("ids", "alone", "conflict"));
    return fl_return_self(L, ficus_store_load(store, path, &options));
}

static int list_ids(lua_State *L) {
    const char *path = fl_check_string(L, 1, "path");
    ficus_archive_options options = check_options(L, 2, FL_NAMES("ids", "alone"));
    ficus_ids ids;
    fl_check_status(L, ficus_archive_ids(path, &options, &ids));
    fl_push_owned_ids(L, ids);
    return 1;
}

static int list_roots(lua_State *L) {
    ficus_ids ids;
    fl_check_status(L, ficus_archive_roots(fl_check_string(L, 1, "path"), &ids));
    fl_push_owned_ids(L, ids);
    return 1;
}

static int delete_structures(lua_State *L) {
    const char *path = fl_check_string(L, 1, "path");
    ficus_archive_options options = check_options(L, 2, FL_NAMES("ids", "alone"));
    fl_required_field(L, 2, "ids");
    fl_check_status(L, ficus_archive_delete(path, &options));
    return 0;
}

static int list_paths(lua_State *L,
                      ficus_status (*list)(const char *, ficus_id, const ficus_path_options *, ficus_paths *)) {
    const char *path = fl_check_string(L, 1, "path");
    ficus_id id = fl_check_id(L, 2, "id");
    ficus_path_options options = fl_check_path_options(L, 3);
    ficus_paths paths;
    fl_check_status(L, list(path, id, &options, &paths));
    fl_push_owned_paths(L, paths);
    return 1;
}

static int ancestors(lua_State *L) {
    return list_paths(L, ficus_archive_ancestors);
}

static int descendants(lua_State *L) {
    return list_paths(L, ficus_archive_descendants);
}

void fl_open_archive(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"ids", list_ids},        {"roots", list_roots},        {"delete", delete_structures},
        {"ancestors", ancestors}, {"descendants", descendants}, {NULL, NULL},
    };
    fl_add_functions(L, "archive", functions);
    fl_add_methods(L, &fl_store_type, (const luaL_Reg[]){{"save", save}, {"load", load}, {0}});
}
