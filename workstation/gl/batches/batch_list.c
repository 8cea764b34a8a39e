#include "workstation/gl/batches/batch_list.h"

#include "workstation/gl/batches/underlay.h"

// A figure is merged if it has no more points than an instance costs, or is small and has few instances.
enum { TINY_FIGURE = 8, SMALL_FIGURE = 256, FEW_INSTANCES = 8, MAX_MERGED_VERTICES = UINT16_MAX };

// How many times larger than an item its space may be, for floats to place it within a fraction of a pixel when it
// fills the screen. A single point has no size, and is given one in MC.
#define MAX_SPACE_RATIO 4096.0
#define POINT_SIZE 16.0

// The coats of some item, for others that are like it.
typedef struct outfit {
    const fi_item *item;
    fi_coats coats;
} outfit;

enum { OUTFIT_BITS = 6 };

typedef struct builder {
    fi_packet *packet;
    fi_gl_device *device; // null on a thread that only plans
    const fi_tables *tables;
    bool painted;
    pthread_mutex_t *lock; // or null
    FI_ARRAY(const fi_item *) items;
    fi_space space;
    fi_covers covers;
    fi_map uses;       // by figure: how many items have it
    fi_map batches;    // by key: the batch that is being filled, counted from 1
    uint64_t last_key; // of the newest batch
    outfit outfits[1 << OUTFIT_BITS];
} builder;

static int by_rank(const void *a, const void *b) {
    float first = (*(const fi_item *const *)a)->rank, second = (*(const fi_item *const *)b)->rank;
    return (first > second) - (first < second);
}

static ficus_status gather(builder *building, fi_items items) {
    FI_TRY(fi_reserve(&building->items, items.count));
    ficus_box bounds = FI_EMPTY_BOX;
    bool ranked = false;
    for (size_t i = 0; i < items.count; i++) {
        const fi_item *item = items.items[i];
        // Items lie in the order of traversal, and waiting for each in turn would be most of the work here.
        if (i + 32 < items.count) fi_prefetch(items.items[i + 32], sizeof *item);
        fi_prefetch(item->transform, sizeof *item->transform + FI_CACHE_LINE);
        if (item->look->hlhsr == building->painted) continue;
        building->items.items[building->items.count++] = item;
        fi_box_add_box(&bounds, &item->bounds);
        ranked |= item->rank > 0;
        uintptr_t uses = (uintptr_t)fi_map_get(&building->uses, FI_KEY(item->figure));
        if (uses < FEW_INSTANCES) FI_TRY(fi_map_put(&building->uses, FI_KEY(item->figure), (void *)(uses + 1)));
    }
    building->space = fi_space_around(&bounds);

    // Where ranks are too close for the depth buffer to tell apart, the later drawn shows.
    if (!ranked || building->painted) return FICUS_OK;
    qsort(building->items.items, building->items.count, sizeof *building->items.items, by_rank);
    fi_find_covers(&building->covers, building->items.items, building->items.count);
    return FICUS_OK;
}

static fi_space space_for(const builder *building, const fi_item *item) {
    double size = fi_box_extent(&item->bounds);
    if (size == 0) size = POINT_SIZE * fi_length(fi_column(item->transform, 0));
    if (!(size > 0 && 2 * size * MAX_SPACE_RATIO < building->space.unit)) return building->space;
    return fi_space_near(fi_box_center(&item->bounds), size * MAX_SPACE_RATIO);
}

static bool is_instanced(const builder *building, const fi_item *item, const fi_coat *coat) {
    if (coat->kind == FI_COAT_TEXT || coat->patterned || !fi_is_affine(item->transform)) return false;
    size_t points = item->figure->mesh.points.count;
    if (points <= TINY_FIGURE || points > SMALL_FIGURE) return points > SMALL_FIGURE;
    return (uintptr_t)fi_map_get(&building->uses, FI_KEY(item->figure)) >= FEW_INSTANCES;
}

// What a coat of an item asks of its batch.
typedef struct wish {
    uint64_t key;
    fi_space space;
    bool instanced, mirrored;
    size_t vertex_count;
} wish;

static wish wish_of(const builder *building, const fi_item *item, const fi_coat *coat) {
    wish wanted = {coat->key, building->space};
    if (fi_coat_is_streamed(coat)) return wanted;
    wanted.space = space_for(building, item);
    wanted.instanced = is_instanced(building, item, coat);
    if (wanted.space.unit != building->space.unit)
        wanted.key = fi_mix_bytes(wanted.key, &wanted.space, sizeof wanted.space);
    if (wanted.instanced) {
        wanted.mirrored = fi_item_is_mirrored(item);
        wanted.key = fi_mix(wanted.key, FI_KEY(item->figure) + wanted.mirrored);
    } else {
        wanted.vertex_count = item->figure->mesh.points.count;
    }
    return wanted;
}

// The batch to add to, which is started if there is none with room.
static ficus_status find_batch(builder *building, const fi_coat *coat, const wish *wanted, fi_batch **batch) {
    fi_packet *packet = building->packet;
    uintptr_t number = wanted->key == building->last_key ? packet->batches.count : 0;
    if (!number && !building->painted) number = (uintptr_t)fi_map_get(&building->batches, wanted->key);
    if (!number || packet->batches.items[number - 1].vertex_count + wanted->vertex_count > MAX_MERGED_VERTICES) {
        FI_TRY(fi_push(&packet->batches, (fi_batch){.coat = *coat,
                                                    .bounds = FI_EMPTY_BOX,
                                                    .space = wanted->space,
                                                    .instanced = wanted->instanced,
                                                    .mirrored = wanted->mirrored}));
        if (coat->texture) coat->texture->resource.references++;
        number = packet->batches.count;
        building->last_key = wanted->key;
        FI_TRY(fi_map_put(&building->batches, wanted->key, (void *)number));
    }
    *batch = &packet->batches.items[number - 1];
    return FICUS_OK;
}

static ficus_status add_coat(builder *building, const fi_item *item, const fi_coat *coat) {
    const fi_cover *cover = fi_cover_over(&building->covers, item);
    fi_coat underlay;
    if (cover) {
        underlay = *coat;
        underlay.key = fi_mix_bytes(coat->key, &cover->plane, sizeof cover->plane);
        coat = &underlay;
    }
    wish wanted = wish_of(building, item, coat);
    fi_batch *batch;
    FI_TRY(find_batch(building, coat, &wanted, &batch));
    if (cover) batch->plane = cover->plane;
    batch->vertex_count += wanted.vertex_count;
    fi_box_add_box(&batch->bounds, &item->bounds);
    fi_reach_add(&batch->reach, item->reach);
    if (coat->gap > 0) batch->gap = fi_max(batch->gap, coat->gap * fi_item_stretch(item));
    batch->ranked |= item->rank > 0;
    building->packet->instances += batch->instanced;
    if (coat->kind == FI_COAT_FACES) building->packet->triangles += item->figure->mesh.triangles.count / 3;
    return fi_push(&batch->members, (fi_member){item, coat->color});
}

static ficus_status find_coats(const builder *building, const fi_item *item, fi_coats *coats) {
    bool locking = building->lock && item->look->edges;
    if (locking) pthread_mutex_lock(building->lock);
    ficus_status status = fi_coats_of(building->device, building->tables, item, coats);
    if (locking) pthread_mutex_unlock(building->lock);
    return status;
}

static ficus_status add_item(builder *building, const fi_item *item) {
    outfit *known = &building->outfits[fi_hash(FI_KEY(item->look) ^ FI_KEY(item->figure)) >> (64 - OUTFIT_BITS)];
    if (!known->item || !fi_have_same_coats(known->item, item)) {
        fi_coats_release(&known->coats);
        known->item = item;
        FI_TRY(find_coats(building, item, &known->coats));
    }
    for (int i = 0; i < known->coats.count; i++) FI_TRY(add_coat(building, item, &known->coats.items[i]));
    return FICUS_OK;
}

// Faces come before the lines on them, and batches with the same state together.
static int by_coat(const void *a, const void *b) {
    const fi_coat *first = &((const fi_batch *)a)->coat, *second = &((const fi_batch *)b)->coat;
    if (first->kind != second->kind) return first->kind < second->kind ? -1 : 1;
    if (first->line_type != second->line_type) return first->line_type < second->line_type ? -1 : 1;
    return (first->key > second->key) - (first->key < second->key);
}

static ficus_status sort_into_batches(builder *building, fi_items items) {
    FI_TRY(gather(building, items));
    for (size_t i = 0; i < building->items.count; i++) FI_TRY(add_item(building, building->items.items[i]));
    fi_packet *packet = building->packet;
    if (!building->painted && packet->batches.count > 1)
        qsort(packet->batches.items, packet->batches.count, sizeof(fi_batch), by_coat);
    for (size_t i = 0; i < packet->batches.count; i++) {
        fi_batch *batch = &packet->batches.items[i];
        fi_reach_add(&packet->reach, batch->reach);
        if (batch->instanced) FI_TRY(fi_batch_place(batch));
    }
    return FICUS_OK;
}

static ficus_status plan(builder *building, fi_items items) {
    *building->packet = (fi_packet){0};
    ficus_status status = sort_into_batches(building, items);
    if (status != FICUS_OK) fi_packet_free(building->packet);
    for (size_t i = 0; i < FI_COUNT(building->outfits); i++) fi_coats_release(&building->outfits[i].coats);
    free(building->items.items);
    fi_map_free(&building->uses);
    fi_map_free(&building->batches);
    return status;
}

bool fi_packet_plan(fi_packet *packet, fi_planner *planner, fi_items items) {
    return plan(&(builder){packet, .tables = planner->tables, .lock = &planner->lock}, items) == FICUS_OK;
}

ficus_status fi_packet_furnish(fi_packet *packet, fi_gl_device *device) {
    for (size_t i = 0; i < packet->batches.count; i++) {
        fi_batch *batch = &packet->batches.items[i];
        if (!fi_coat_is_streamed(&batch->coat))
            FI_TRY((batch->instanced ? fi_batch_instance : fi_batch_merge)(device, batch));
    }
    return FICUS_OK;
}

ficus_status fi_packet_build(fi_packet *packet, fi_gl_device *device, const fi_tables *tables, fi_items items,
                             bool painted) {
    FI_TRY(plan(&(builder){packet, device, tables, painted}, items));
    ficus_status status = fi_packet_furnish(packet, device);
    if (status != FICUS_OK) fi_packet_free(packet);
    return status;
}

void fi_packet_free(fi_packet *packet) {
    for (size_t i = 0; i < packet->batches.count; i++) fi_batch_free(&packet->batches.items[i]);
    free(packet->batches.items);
    *packet = (fi_packet){0};
}
