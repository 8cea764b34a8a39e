// The bundle, pattern and color tables, which all work alike.
#ifndef FICUS_ISO_TABLES_H
#define FICUS_ISO_TABLES_H

#include "iso/memory.h"

#include <ficus/tables.h>

enum { ISO_MAX_BUNDLES = 256, ISO_MAX_COLORS = 4096 };

typedef enum iso_table_kind {
    ISO_LINES,
    ISO_MARKERS,
    ISO_TEXTS,
    ISO_INTERIORS,
    ISO_EDGES,
    ISO_PATTERNS,
    ISO_COLORS,
    ISO_TABLES
} iso_table_kind;

typedef union iso_rep {
    Pline_bundle line;
    Pmarker_bundle marker;
    Ptext_bundle text;
    Pint_bundle interior;
    Pedge_bundle edge;
    Ppat_rep pattern;
    struct iso_color_rep {
        Pcolr_rep value;
        Pint model;
    } color;
} iso_rep;

// Sorted by index. A pattern's entry owns its array.
typedef struct iso_table {
    Pint *indices;
    iso_rep *reps;
    size_t count, capacity;
} iso_table;

struct iso_workstation;

// What one kind of table has of its own.
typedef struct iso_table_rules {
    Pint first_index, error_below; // the error for a lower index
    size_t limit;
    const iso_rep *predefined; // from the first index on
    size_t predefined_count;
    Pint (*check)(const iso_rep *rep);
    ficus_status (*install)(ficus_workstation *native, Pint index, const iso_rep *rep);
    void (*realize)(const struct iso_workstation *ws, iso_rep *rep); // changes it to what is drawn
} iso_table_rules;

extern const iso_table_rules fi_iso_table_rules[ISO_TABLES];

static inline Pint iso_predefined_count(iso_table_kind kind) {
    return (Pint)fi_iso_table_rules[kind].predefined_count;
}

// Null when the table has no such entry.
const iso_rep *fi_iso_entry(const iso_table *table, Pint index);

// The color in another model, if it is not in that one already.
Pcolr_rep fi_iso_color_in(struct iso_color_rep color, Pint model);

Pint fi_iso_start_tables(struct iso_workstation *ws);
void fi_iso_free_tables(struct iso_workstation *ws);

#endif
