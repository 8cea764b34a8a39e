#include "base/map.h"

#include "base/error.h"

#include <assert.h>
#include <stdlib.h>

// Open addressing with linear probing: the slot that holds `key`, or the free one where it would go.
static fi_map_slot *find(const fi_map *map, uint64_t key) {
    assert(map->count < map->capacity && (map->capacity & (map->capacity - 1)) == 0);
    size_t mask = map->capacity - 1, i = fi_hash(key) & mask;
    while (map->slots[i].value && map->slots[i].key != key) i = (i + 1) & mask;
    return &map->slots[i];
}

void *fi_map_get(const fi_map *map, uint64_t key) {
    return map->count ? find(map, key)->value : NULL;
}

// Linear probing slows quickly once more than three quarters of the slots are taken.
static size_t most_entries(size_t capacity) {
    return capacity / 4 * 3;
}

ficus_status fi_map_reserve(fi_map *map, size_t total) {
    if (total <= most_entries(map->capacity)) return FICUS_OK;
    if (total > SIZE_MAX / 4) return fi_out_of_memory();
    fi_map larger = {.count = map->count, .capacity = 8};
    while (total > most_entries(larger.capacity)) larger.capacity *= 2;
    larger.slots = calloc(larger.capacity, sizeof *larger.slots);
    if (!larger.slots) return fi_out_of_memory();
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].value) *find(&larger, map->slots[i].key) = map->slots[i];
    free(map->slots);
    *map = larger;
    return FICUS_OK;
}

ficus_status fi_map_put(fi_map *map, uint64_t key, void *value) {
    assert(value);
    if (!fi_map_get(map, key)) {
        FI_TRY(fi_map_reserve(map, map->count + 1));
        map->count++;
    }
    *find(map, key) = (fi_map_slot){key, value};
    return FICUS_OK;
}

void fi_map_remove(fi_map *map, uint64_t key) {
    if (!fi_map_get(map, key)) return;
    size_t mask = map->capacity - 1, hole = (size_t)(find(map, key) - map->slots);
    // Later entries of the run move back into the hole, unless that would put them before their home slot.
    for (size_t i = (hole + 1) & mask; map->slots[i].value; i = (i + 1) & mask) {
        size_t home = fi_hash(map->slots[i].key) & mask;
        if (((i - home) & mask) < ((i - hole) & mask)) continue;
        map->slots[hole] = map->slots[i];
        hole = i;
    }
    map->slots[hole].value = NULL;
    map->count--;
}

void fi_map_free(fi_map *map) {
    free(map->slots);
    *map = (fi_map){0};
}

uint64_t fi_hash_bytes(const void *bytes, size_t size, uint64_t seed) {
    uint64_t hash = seed ^ size;
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < sizeof word ? size - at : sizeof word);
        hash = fi_hash(hash ^ word);
    }
    return hash;
}
