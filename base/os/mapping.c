#include "base/os/mapping.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// The rest of the last page is zeros. A file that fills its last page has no room for the zero byte.
static bool has_room_for_zero(size_t size) {
    return size % (size_t)sysconf(_SC_PAGESIZE) != 0;
}

bool fi_map_file(const char *path, size_t least, size_t most, ficus_bytes *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) return false;
    struct stat file;
    void *mapped = MAP_FAILED;
    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) && (uintmax_t)file.st_size >= least &&
        (uintmax_t)file.st_size <= most && has_room_for_zero((size_t)file.st_size))
        mapped = mmap(NULL, (size_t)file.st_size, PROT_READ | PROT_WRITE, MAP_PRIVATE, descriptor, 0);
    close(descriptor);
    if (mapped == MAP_FAILED) return false;
    *contents = (ficus_bytes){mapped, (size_t)file.st_size};
    return true;
}
