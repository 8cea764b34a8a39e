#include "formats/readers/step/edits.h"

#include "formats/encoding.h"
#include "formats/readers/step/strings.h"

#include <inttypes.h>

fi_step_edits fi_begin_step_edits(fi_step_file *file) {
    size_t count = file->entities.count;
    return (fi_step_edits){.file = file, .additions.last_number = count ? file->entities.items[count - 1].number : 0};
}

void fi_free_step_edits(fi_step_edits *edits) {
    for (size_t i = 0; i < edits->replacements.capacity; i++) free(edits->replacements.slots[i].value);
    fi_map_free(&edits->replacements);
    free(edits->additions.text.items);
}

void fi_replace_entity(fi_step_edits *edits, fi_step_value entity, fi_step_text *text) {
    void *unused = fi_map_get(&edits->replacements, entity.entity->number);
    if (text->failed || fi_map_put(&edits->replacements, entity.entity->number, text->items) != FICUS_OK) {
        edits->additions.text.failed = true;
        unused = text->items;
    }
    free(unused);
}

static bool is_plain(const char *string, const char *end) {
    size_t length = (size_t)(end - string);
    return !memchr(string, '\\', length) && !memchr(string, '\'', length) && fi_is_utf8(string, length);
}

// The strings of the header do not matter, and often hold a Windows path.
bool fi_step_needs_rewriting(const fi_step_edits *edits) {
    if (edits->replacements.count > 0 || edits->additions.text.count > 0 || edits->additions.text.failed) return true;
    for (const char *at = strstr((const char *)edits->file->text.items, "\n#"); at && (at = strchr(at, '\''));) {
        const char *end = fi_end_of_step_string(++at);
        if (!is_plain(at, end)) return true;
        at = end + (*end != 0);
    }
    return false;
}

static void put_statement(fi_step_edits *edits, fi_step_text *out, const char *at, const char *line_end) {
    uint64_t number = *at == '#' ? strtoull(at + 1, NULL, 10) : 0;
    const char *replacement = *at == '#' ? fi_map_get(&edits->replacements, number) : NULL;
    if (replacement) {
        fi_put_text(out, "#%" PRIu64 "=%s;", number, replacement);
        return;
    }
    for (const char *quote; (quote = memchr(at, '\'', (size_t)(line_end - at)));) {
        const char *end = fi_end_of_step_string(quote + 1);
        if (*end != '\'') break;
        bool plain = is_plain(quote + 1, end);
        fi_put_bytes(out, at, (size_t)((plain ? end + 1 : quote) - at));
        fi_step_value string = {FI_STEP_STRING, (uint32_t)(end - quote - 1), .text = quote + 1};
        if (!plain) fi_put_string(out, fi_step_string(edits->file, string));
        at = end + 1;
    }
    fi_put_bytes(out, at, (size_t)(line_end - at));
}

ficus_status fi_write_edited_step(fi_step_edits *edits, FILE *stream) {
    fi_step_text line = {0}, *additions = &edits->additions.text;
    for (const char *at = (const char *)edits->file->text.items, *end; (end = strchr(at, '\n')); at = end + 1) {
        line.count = 0;
        if (strncmp(at, "ENDSEC;\nEND-", strlen("ENDSEC;\nEND-")) == 0)
            fi_put_bytes(&line, additions->items, additions->count);
        put_statement(edits, &line, at, end);
        fi_put_bytes(&line, "\n", 1);
        if (!line.failed) fwrite(line.items, 1, line.count, stream);
    }
    free(line.items);
    return line.failed || additions->failed || edits->file->arena.failed ? fi_out_of_memory() : FICUS_OK;
}
