// The syntax of FBX: a tree of named records, each with a list of values. The binary and the text form give the same.
#ifndef FICUS_FORMATS_READERS_FBX_RECORDS_H
#define FICUS_FORMATS_READERS_FBX_RECORDS_H

#include "formats/readers/arena.h"
#include "formats/readers/scanner.h"

// Real files nest five or six deep. The limit keeps a damaged one from exhausting the stack.
#define FI_FBX_MAX_DEPTH 64

typedef struct fi_fbx_value {
    fi_word text; // its text is null for a number
    double number;
    int64_t integer; // ids need all 64 bits
} fi_fbx_value;

FICUS_LIST(fi_fbx_numbers, double);

// An array of a binary file. It is unpacked only when asked for, since most arrays are animation that is not read.
typedef struct fi_fbx_array {
    ficus_bytes bytes;
    size_t count, item_size;
    bool is_real, is_compressed, big_endian;
} fi_fbx_array;

typedef struct fi_fbx_record {
    fi_word name;
    const fi_fbx_value *values; // every string, but of a long list of numbers only the first few
    size_t value_count;
    fi_fbx_numbers numbers; // all of its numbers, unless they are in `array`
    fi_fbx_array array;
    struct fi_fbx_record *children, *next;
} fi_fbx_record;

// What both parsers gather a record's values in. It starts zeroed but for `arena`.
typedef struct fi_fbx_builder {
    fi_arena *arena;
    FI_ARRAY(fi_fbx_value) values;
    FI_ARRAY(double) numbers;
} fi_fbx_builder;

ficus_status fi_fbx_add_value(fi_fbx_builder *builder, fi_fbx_value value);

// Makes a record of the values that were added since the last one.
ficus_status fi_fbx_make_record(fi_fbx_builder *builder, fi_word name, fi_fbx_record **record);

// The records become the children of `root`, and borrow from the text or the bytes.
bool fi_fbx_is_binary(ficus_bytes contents);
ficus_status fi_fbx_parse_binary(fi_fbx_builder *builder, ficus_bytes contents, fi_fbx_record *root);
ficus_status fi_fbx_parse_text(fi_fbx_builder *builder, fi_scanner *scanner, fi_fbx_record *root);

// These take null for a record, and give null, an empty value or no numbers for what is missing.
fi_fbx_record *fi_fbx_child(const fi_fbx_record *record, const char *name);
fi_fbx_value fi_fbx_value_at(const fi_fbx_record *record, size_t index);
fi_word fi_fbx_text_at(const fi_fbx_record *record, size_t index);
ficus_status fi_fbx_child_numbers(fi_arena *arena, const fi_fbx_record *record, const char *name,
                                  fi_fbx_numbers *numbers);

#endif
