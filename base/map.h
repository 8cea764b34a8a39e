// A hash map from 64-bit keys (numbers, or addresses through FI_KEY) to non-null pointers. A zeroed map is empty.
#ifndef FICUS_BASE_MAP_H
#define FICUS_BASE_MAP_H

#include <ficus/base.h>
#include <string.h>

#define FI_KEY(pointer) ((uint64_t)(uintptr_t)(pointer))

typedef struct fi_map_slot {
    uint64_t key;
    void *value; // null in a free slot
} fi_map_slot;

// To visit every entry, walk `slots` up to `capacity` and skip the free ones.
typedef struct fi_map {
    fi_map_slot *slots;
    size_t count, capacity;
} fi_map;

void *fi_map_get(const fi_map *map, uint64_t key);
ficus_status fi_map_put(fi_map *map, uint64_t key, void *value);
void fi_map_remove(fi_map *map, uint64_t key);
void fi_map_free(fi_map *map);

// After this, puts cannot fail while the map holds at most `total` entries.
ficus_status fi_map_reserve(fi_map *map, size_t total);

// Spreads the bits of a key by Fibonacci hashing. Chain it to hash several words: fi_hash(fi_hash(a) ^ b).
static inline uint64_t fi_hash(uint64_t key) {
    key = (key ^ key >> 32) * 0x9e3779b97f4a7c15u;
    key = (key ^ key >> 29) * 0x9e3779b97f4a7c15u;
    return key ^ key >> 32;
}

// Tells cheaply that a value is unchanged. Equal values may differ in padding, or in the sign of a zero.
static inline bool fi_same_bits(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

uint64_t fi_hash_bytes(const void *bytes, size_t size, uint64_t seed);

#endif
