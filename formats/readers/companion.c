#include "formats/readers/companion.h"

#include "base/file.h"

fi_word fi_companion_name(fi_word name) {
    name = fi_unquoted(name);
    size_t first = name.length;
    while (first > 0 && name.text[first - 1] != '/' && name.text[first - 1] != '\\') first--;
    return (fi_word){name.text + first, name.length - first};
}

void fi_unescape_uri(char *uri) {
    static const char digits[] = "0123456789abcdefABCDEF";
    for (const char *in = uri; (*uri = *in); uri++, in++) {
        if (*in != '%' || !in[1] || !in[2] || !strchr(digits, in[1]) || !strchr(digits, in[2])) continue;
        *uri = (char)strtol((char[]){in[1], in[2], 0}, NULL, 16);
        in += 2;
    }
}

static bool is_regular_file(const char *path) {
    fi_file_facts facts;
    return fi_inspect_file(path, &facts) == 0 && facts.regular;
}

// `context` is the last name of a path. A namesake has the same length, so it can be written over it.
static bool take_if_namesake(void *context, const char *entry) {
    if (!fi_same_but_for_case(fi_word_of(context), fi_word_of(entry))) return false;
    memcpy(context, entry, strlen(context));
    return true;
}

// Gives each name of the path, from `start` on, the case that it has in its folder.
static bool match_case(char *path, size_t start) {
    for (char *name = path + start; *name;) {
        char *end = name + strcspn(name, "/"), separator = *end, folder[FI_PATH_SIZE];
        *end = 0;
        snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
        bool exists =
            fi_inspect_file(path, &(fi_file_facts){0}) == 0 || fi_search_folder(folder, take_if_namesake, name);
        *end = separator;
        if (!exists) return false;
        name = end + (separator != 0);
    }
    return true;
}

static bool find_beside(const char *model, const char *name, char path[FI_PATH_SIZE]) {
    if (*name == '/' && name[1] != '/' && is_regular_file(name)) return snprintf(path, FI_PATH_SIZE, "%s", name) > 0;
    int folder = (int)(fi_file_name(model) - model);
    for (const char *rest = name; rest; rest = strchr(rest, '/')) {
        rest += strspn(rest, "/");
        if (snprintf(path, FI_PATH_SIZE, "%.*s%s", folder, model, rest) >= FI_PATH_SIZE) continue;
        if (is_regular_file(path) || (match_case(path, (size_t)folder) && is_regular_file(path))) return true;
    }
    return false;
}

static bool find(const fi_reader *reader, const char *name, char path[FI_PATH_SIZE]) {
    return find_beside(reader->path, name, path) || (reader->outer_path && find_beside(reader->outer_path, name, path));
}

bool fi_find_companion(const fi_reader *reader, fi_word name, char path[FI_PATH_SIZE]) {
    char plain[FI_PATH_SIZE];
    name = fi_unquoted(name);
    if (name.length >= sizeof plain) return false;
    snprintf(plain, sizeof plain, "%.*s", (int)name.length, name.text);
    for (char *c = plain; (c = strchr(c, '\\'));) *c = '/';
    if (find(reader, plain, path)) return true;
    if (!strchr(plain, '%')) return false;
    fi_unescape_uri(plain);
    return find(reader, plain, path);
}
