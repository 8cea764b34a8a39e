// The life of a helper process: its arguments, its limits and its output.
#include "base/file.h"
#include "formats/readers/reader.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

// Holds all of a small model, so that reading it goes on while the other end of the pipe is busy.
static char buffer[8 << 20];

static double double_from_bits(const char *text) {
    uint64_t bits = strtoull(text, NULL, 10);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void confine(size_t memory_limit) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    // AddressSanitizer maps terabytes for itself.
    if (FI_SANITIZED || memory_limit > SIZE_MAX - sizeof buffer) return;
    setrlimit(RLIMIT_DATA, &(struct rlimit){memory_limit + sizeof buffer, memory_limit + sizeof buffer});
}

// The libraries print as they please, so the stream moves away from standard output.
static FILE *take_output(void) {
    FILE *stream = fdopen(dup(STDOUT_FILENO), "wb");
    if (!stream || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) return NULL;
    setvbuf(stream, buffer, _IOFBF, sizeof buffer);
    return stream;
}

int fi_helper_main(int argc, char **argv, fi_read_function *read) {
    if (argc != FI_HELPER_ARGUMENTS || strcmp(argv[1], FI_STREAM_VERSION) != 0) {
        fprintf(stderr, "%s reads model files for Ficus %s, and is run by it alone\n", argv[0], ficus_version());
        return 2;
    }
    fi_reader reader = {.format = argv[2],
                        .path = argv[3],
                        .tolerance = double_from_bits(argv[5]),
                        .angle = double_from_bits(argv[6]),
                        .file_units = double_from_bits(argv[7]),
                        .stream = take_output()};
    if (!reader.stream) return 1;
    size_t memory_limit = strtoull(argv[4], NULL, 10);
    confine(memory_limit);

    ficus_bytes contents;
    ficus_status status = fi_read_file(reader.path, memory_limit, &contents);
    if (status == FICUS_OK)
        fi_run_reader(&reader, read, contents);
    else
        fi_send_failure(&reader, status);
    _exit(fflush(reader.stream) != 0); // the libraries' destructors would only take time
}
