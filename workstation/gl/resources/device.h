// The device, and the resources that it keeps on the GPU.
//
// A resource never changes, and is known by a hash of what it is made from. So the workstations of a device share
// whatever they have in common, and a cell that is rebuilt finds again the parts of it that are as they were.
#ifndef FICUS_GL_DEVICE_H
#define FICUS_GL_DEVICE_H

#include "base/worker.h"
#include "workstation/gl/renderer.h"
#include "workstation/gl/resources/program.h"

#include <string.h>

// The first member of each kind of resource.
typedef struct fi_resource {
    fi_gl_device *device;
    uint64_t key;
    size_t references;
    void (*clear)(struct fi_resource *resource); // frees what it holds, however little of that has been made
    struct fi_resource *next_unused;
    bool listed; // as unused; it may have been found again since
} fi_resource;

// A zeroed buffer is none.
typedef struct fi_buffer {
    GLuint name;
    size_t bytes;
} fi_buffer;

struct fi_gl_device {
    fi_map programs, resources;
    fi_resource *unused;
    uint64_t bytes, objects; // of the buffers, textures, vertex arrays and framebuffers
    int renderer_count;
    fi_worker worker; // makes levels of detail

    GLuint stream_array; // for vertices that are made anew in each picture
    GLuint stream_buffer, stream_indices;
    GLuint empty_array;

    int max_size, max_texture_size, max_samples;
    bool software;     // the processor does the drawing, so work that spares it triangles pays sooner
    bool clip_control; // clip z runs from 0 to w, rather than from -w, which keeps the precision of small depths
};

// Fills a new resource from `source`.
typedef ficus_status fi_resource_maker(fi_resource *resource, const void *source);

typedef struct fi_resource_kind {
    size_t size;
    fi_resource_maker *make;
    void (*clear)(fi_resource *resource);
} fi_resource_kind;

// Gives a reference to the resource with this key, making it if need be.
ficus_status fi_resource_obtain(fi_gl_device *device, const fi_resource_kind *kind, uint64_t key, const void *source,
                                fi_resource **resource);

// Needs no context: what is no longer used lasts until the next sweep. Takes null.
void fi_resource_release(fi_resource *resource);

void fi_gl_sweep(fi_gl_device *device);

uint64_t fi_unique_key(void);

// A key for the figure or texture that owns `slot`. Unlike its address, it never passes to another.
ficus_status fi_serial_key(fi_attachment **slot, uint64_t *key);

ficus_status fi_buffer_create(fi_gl_device *device, const void *data, size_t bytes, fi_buffer *buffer);
void fi_buffer_delete(fi_gl_device *device, fi_buffer *buffer);

// Turns what OpenGL has reported since the last check into a status.
ficus_status fi_gl_check(void);

static inline uint64_t fi_mix(uint64_t key, uint64_t word) {
    return fi_hash(key ^ word) + key;
}

// `size` is a multiple of eight.
static inline uint64_t fi_mix_bytes(uint64_t key, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof key) {
        uint64_t word;
        memcpy(&word, (const char *)bytes + at, sizeof word);
        key = fi_mix(key, word);
    }
    return key;
}

#endif
