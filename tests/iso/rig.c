#include "rig.h"

#include <dirent.h>
#include <ficus/window.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

Pstore store;
Pint err;

static raised first;
static char folder[32];

static void record(Pint error, Pint function, __attribute__((unused)) const char *file) {
    if (!first.error) first = (raised){error, function};
}

raised take_error(void) {
    raised taken = first;
    first = (raised){0};
    return taken;
}

int set_up(__attribute__((unused)) void **state) {
    snprintf(folder, sizeof folder, "/tmp/ficus-iso-XXXXXX");
    if (!mkdtemp(folder) || chdir(folder) != 0) return 1;
    ficus_set_headless(true);
    pset_err_hand(record, NULL);
    popen_phigs(PDEF_ERR_FILE, PDEF_MEM_SIZE);
    pcreate_store(&err, &store);
    return err;
}

int tear_down(__attribute__((unused)) void **state) {
    pemergency_close_phigs();
    pdel_store(&err, &store);
    DIR *files = opendir(folder);
    for (const struct dirent *file; (file = readdir(files));) unlinkat(dirfd(files), file->d_name, 0);
    closedir(files);
    raised unexpected = take_error();
    if (unexpected.error) print_error("function %d raised error %d\n", unexpected.function, unexpected.error);
    return rmdir(folder) != 0 || unexpected.error;
}

void build(Pint id, Pint_list elements) {
    popen_struct(id);
    for (Pint i = 0; i < elements.num_ints; i++) (elements.ints[i] > 0 ? plabel : pexec_struct)(abs(elements.ints[i]));
    pclose_struct();
}

Pint_list outline(Pint id) {
    static Pint numbers[32];
    for (Pint count = 0;; count++) {
        Pelem_type type;
        Pelem_data *data;
        size_t size;
        pinq_elem_type_size(id, count + 1, &err, &type, &size);
        if (err == PE_BAD_ELEMENT) return (Pint_list){count, numbers};
        inquire(pinq_elem_content(id, count + 1, store, &err, &data));
        numbers[count] = type == PELEM_EXEC_STRUCT ? -data->int_data : data->int_data;
    }
}

Pstruct_status status_of(Pint id) {
    Pstruct_status status;
    inquire(pinq_struct_status(id, &err, &status));
    return status;
}

void add_tile(Pfloat x, Pfloat y, Pfloat side, Pfloat z) {
    Ppoint3 corners[] = {{x, y, z}, {x + side, y, z}, {x + side, y + side, z}, {x, y + side, z}};
    pfill_area3(&(Ppoint_list3){4, corners});
}

void open_surface(Pint type) {
    inquire(pficus_set_ws_size(type, &(Pfloat_size){SIDE, SIDE}, &err));
    popen_ws(WS, NULL, type);
}

unsigned pixel_at(int x, int y) {
    uint8_t rgba[4];
    assert_ok(ficus_workstation_pixels(pficus_workstation(WS), x, y, 1, 1, rgba));
    return (unsigned)rgba[0] << 16 | (unsigned)rgba[1] << 8 | rgba[2];
}

const char *text_of(const char *path) {
    static char text[8192];
    FILE *file = fopen(path, "rb");
    text[file ? fread(text, 1, sizeof text - 1, file) : 0] = 0;
    if (file) fclose(file);
    return text;
}
