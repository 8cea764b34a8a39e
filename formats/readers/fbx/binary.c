// The binary form of FBX. A record is its end's offset, the count and size of its values, its name, the values, and
// then its children, which end with a record of zeros.
#include "formats/readers/fbx/records.h"

static const char signature[] = "Kaydara FBX Binary  ";

// The signature is followed by a zero, 0x1a, a byte that is 1 in big-endian files, and the version.
enum { BYTE_ORDER_OFFSET = 22, HEADER_SIZE = 27, FIRST_VERSION_WITH_LONG_OFFSETS = 7500 };

typedef struct binary_file {
    fi_fbx_builder *builder;
    ficus_bytes contents;
    size_t at, offset_size;
    bool big_endian;
} binary_file;

bool fi_fbx_is_binary(ficus_bytes contents) {
    return contents.count >= HEADER_SIZE && memcmp(contents.items, signature, sizeof signature - 1) == 0;
}

static ficus_status damaged(const binary_file *file, const char *what) {
    return fi_fail(FICUS_ERROR_FORMAT, "byte %zu: %s", file->at, what);
}

static ficus_status take_bytes(binary_file *file, uint64_t size, ficus_bytes *bytes) {
    if (size > file->contents.count - file->at) return damaged(file, "the file ends early");
    *bytes = (ficus_bytes){file->contents.items + file->at, (size_t)size};
    file->at += (size_t)size;
    return FICUS_OK;
}

static ficus_status take_count(binary_file *file, size_t size, uint64_t *count) {
    ficus_bytes bytes;
    FI_TRY(take_bytes(file, size, &bytes));
    *count = fi_load_bits(bytes.items, size, file->big_endian);
    return FICUS_OK;
}

// The length of a word comes before it, in `length_size` bytes.
static ficus_status take_word(binary_file *file, size_t length_size, fi_word *word) {
    uint64_t length;
    ficus_bytes bytes;
    FI_TRY(take_count(file, length_size, &length));
    FI_TRY(take_bytes(file, length, &bytes));
    *word = (fi_word){(const char *)bytes.items, bytes.count};
    return FICUS_OK;
}

static ficus_status read_array(binary_file *file, size_t item_size, bool is_real, fi_fbx_array *array) {
    uint64_t count, encoding, size;
    FI_TRY(take_count(file, 4, &count));
    FI_TRY(take_count(file, 4, &encoding));
    FI_TRY(take_count(file, 4, &size));
    *array = (fi_fbx_array){{0}, (size_t)count, item_size, is_real, encoding == 1, file->big_endian};
    return take_bytes(file, size, &array->bytes);
}

// A capital letter stands for one number, and the small letter for an array of them.
static ficus_status read_value(binary_file *file, fi_fbx_array *array) {
    static const char types[] = "BCZYILFD", array_types[] = "bczyilfd";
    static const size_t sizes[] = {1, 1, 1, 2, 4, 8, 4, 8};
    uint64_t type;
    FI_TRY(take_count(file, 1, &type));
    fi_fbx_value value = {0};
    if (type == 'S' || type == 'R') {
        FI_TRY(take_word(file, 4, &value.text));
        return fi_fbx_add_value(file->builder, value);
    }
    for (size_t i = 0; i < FI_COUNT(sizes); i++) {
        bool is_real = types[i] == 'F' || types[i] == 'D';
        if ((char)type == array_types[i]) return read_array(file, sizes[i], is_real, array);
        if ((char)type != types[i]) continue;
        ficus_bytes bytes;
        FI_TRY(take_bytes(file, sizes[i], &bytes));
        if (!is_real) value.integer = fi_load_integer(bytes.items, sizes[i], file->big_endian);
        value.number = is_real ? fi_load_real(bytes.items, sizes[i], file->big_endian) : (double)value.integer;
        return fi_fbx_add_value(file->builder, value);
    }
    return damaged(file, "a value is of no known type");
}

static ficus_status read_children(binary_file *file, fi_fbx_record *parent, size_t parent_end, int depth) {
    if (depth > FI_FBX_MAX_DEPTH) return damaged(file, "records nest too deep");
    for (fi_fbx_record **last = &parent->children; file->at < parent_end; last = &(*last)->next) {
        uint64_t end, value_count, values_size;
        fi_word name;
        FI_TRY(take_count(file, file->offset_size, &end));
        if (end == 0) return FICUS_OK;
        FI_TRY(take_count(file, file->offset_size, &value_count));
        FI_TRY(take_count(file, file->offset_size, &values_size));
        FI_TRY(take_word(file, 1, &name));
        if (end > file->contents.count) return damaged(file, "the file ends early");
        size_t values_start = file->at;
        fi_fbx_array array = {0};
        for (uint64_t i = 0; i < value_count; i++) FI_TRY(read_value(file, &array));
        if (end > parent_end || end < file->at || values_size > end - values_start)
            return damaged(file, "a record does not end where it states");
        FI_TRY(fi_fbx_make_record(file->builder, name, last));
        (*last)->array = array;
        if (values_start + values_size > file->at) file->at = values_start + (size_t)values_size;
        FI_TRY(read_children(file, *last, (size_t)end, depth + 1));
        file->at = (size_t)end;
    }
    return FICUS_OK;
}

ficus_status fi_fbx_parse_binary(fi_fbx_builder *builder, ficus_bytes contents, fi_fbx_record *root) {
    binary_file file = {builder, contents, BYTE_ORDER_OFFSET + 1, .big_endian = contents.items[BYTE_ORDER_OFFSET] == 1};
    uint64_t version;
    FI_TRY(take_count(&file, 4, &version));
    file.offset_size = version >= FIRST_VERSION_WITH_LONG_OFFSETS ? 8 : 4;
    return read_children(&file, root, contents.count, 0);
}
