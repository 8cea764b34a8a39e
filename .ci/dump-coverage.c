// A reader's helper process is stopped as soon as it has sent its scene, so it never reaches the exit at which gcov
// writes its counts. Linked with --wrap=fi_run_reader, this writes them before the end of the scene is flushed.
#define _GNU_SOURCE
#include "formats/readers/reader.h"

#include <errno.h>
#include <gcov.h>
#include <string.h>

// Every program of the build is linked with this file, also those that have no reader.
void __real_fi_run_reader(fi_reader *reader, fi_read_function *read, ficus_bytes contents) __attribute__((weak));
void __wrap_fi_run_reader(fi_reader *reader, fi_read_function *read, ficus_bytes contents);

void __wrap_fi_run_reader(fi_reader *reader, fi_read_function *read, ficus_bytes contents) {
    __real_fi_run_reader(reader, read, contents);
    if (strstr(program_invocation_short_name, "ficus-read")) __gcov_dump();
}
