// What the fuzz targets for model files share. They run a reader in their own process, and open no file that it names.
#ifndef FICUS_TESTS_FUZZ_MODELS_H
#define FICUS_TESTS_FUZZ_MODELS_H

#include "formats/readers/reader.h"
#include "formats/scene.h"

// What the reader sends. It lasts until the next call.
fi_stream run_reader(fi_read_function *read, ficus_bytes contents);

// Runs the reader on a copy of the bytes, and builds what it sends in a store, which must stay empty if that fails.
// Without a reader, the bytes are the stream.
void try_reader(fi_read_function *read, const uint8_t *bytes, size_t size);

#endif
