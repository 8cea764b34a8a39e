// Files mapped into memory.
#ifndef FICUS_BASE_OS_MAPPING_H
#define FICUS_BASE_OS_MAPPING_H

#include <ficus/base.h>

// Maps a regular file of `least` to `most` bytes for the rest of the process's life. A zero byte, not counted, follows
// the contents, and changes to them do not reach the file. False, with no message, when it does not or cannot.
//
// If the file is cut short meanwhile, reading its lost part ends the process, so this is for helper programs alone.
bool fi_map_file(const char *path, size_t least, size_t most, ficus_bytes *contents);

#endif
