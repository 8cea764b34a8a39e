#include "workstation/gl/resources/device.h"

#include "workstation/gl/resources/vertex.h"

#include <stdatomic.h>

static int limit(GLenum name) {
    GLint values[2] = {0};
    glGetIntegerv(name, values);
    return values[0];
}

ficus_status fi_gl_device_create(fi_gl_device **device) {
    int version = epoxy_gl_version();
    if (version < 33 || !epoxy_is_desktop_gl())
        return fi_fail(FICUS_ERROR_DEVICE, "the OpenGL version is %d.%d (expected 3.3 or later)", version / 10,
                       version % 10);
    fi_gl_device *created = calloc(1, sizeof *created);
    if (!created) return fi_out_of_memory();

    created->worker = FI_IDLE_WORKER;
    created->max_texture_size = limit(GL_MAX_TEXTURE_SIZE);
    created->max_size = fi_least(created->max_texture_size, limit(GL_MAX_VIEWPORT_DIMS));
    created->max_samples = fi_least(limit(GL_MAX_DEPTH_TEXTURE_SAMPLES), limit(GL_MAX_COLOR_TEXTURE_SAMPLES));
    const char *name = (const char *)glGetString(GL_RENDERER);
    created->software = name && (strstr(name, "llvmpipe") || strstr(name, "softpipe") || strstr(name, "Software"));
    created->clip_control = version >= 45 || epoxy_has_gl_extension("GL_ARB_clip_control");
    if (created->clip_control) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glDepthFunc(GL_GEQUAL);
    glDisable(GL_DITHER);

    glGenBuffers(1, &created->stream_buffer);
    glGenBuffers(1, &created->stream_indices);
    created->stream_array = fi_vertex_array_create(created, created->stream_buffer);
    glGenVertexArrays(1, &created->empty_array);
    *device = created;
    return FICUS_OK;
}

void fi_gl_device_destroy(fi_gl_device *device) {
    if (!device) return;
    fi_gl_sweep(device);
    fi_worker_destroy(&device->worker);
    fi_map_free(&device->resources);
    fi_free_programs(&device->programs);
    fi_vertex_array_delete(device, device->stream_array);
    glDeleteBuffers(1, &device->stream_buffer);
    glDeleteBuffers(1, &device->stream_indices);
    glDeleteVertexArrays(1, &device->empty_array);
    free(device);
}

int fi_gl_device_max_tile_size(const fi_gl_device *device) {
    // With multisampling and translucency a pixel can take a hundred bytes.
    return fi_least(device->max_size, 2048);
}

ficus_status fi_gl_check(void) {
    GLenum error = glGetError();
    if (error == GL_NO_ERROR) return FICUS_OK;
    if (error == GL_OUT_OF_MEMORY) return fi_fail(FICUS_ERROR_MEMORY, "out of graphics memory");
    return fi_fail(FICUS_ERROR_DEVICE, "OpenGL reports error 0x%04x", error);
}

ficus_status fi_resource_obtain(fi_gl_device *device, const fi_resource_kind *kind, uint64_t key, const void *source,
                                fi_resource **resource) {
    key = fi_mix(key, FI_KEY(kind));
    fi_resource *found = fi_map_get(&device->resources, key);
    if (!found) {
        found = calloc(1, kind->size);
        if (!found) return fi_out_of_memory();
        *found = (fi_resource){.device = device, .key = key, .clear = kind->clear};
        ficus_status status = kind->make(found, source);
        if (status == FICUS_OK) status = fi_map_put(&device->resources, key, found);
        if (status != FICUS_OK) {
            kind->clear(found);
            free(found);
            return status;
        }
    }
    found->references++;
    *resource = found;
    return FICUS_OK;
}

void fi_resource_release(fi_resource *resource) {
    if (!resource || --resource->references > 0 || resource->listed) return;
    resource->listed = true;
    resource->next_unused = resource->device->unused;
    resource->device->unused = resource;
}

void fi_gl_sweep(fi_gl_device *device) {
    while (device->unused) {
        fi_resource *resource = device->unused;
        device->unused = resource->next_unused;
        resource->listed = false;
        if (resource->references > 0) continue;
        fi_map_remove(&device->resources, resource->key);
        resource->clear(resource);
        free(resource);
    }
}

uint64_t fi_unique_key(void) {
    static atomic_uint_least64_t count;
    return fi_hash(atomic_fetch_add(&count, 1) + 1);
}

typedef struct serial {
    fi_attachment attachment;
    uint64_t key;
} serial;

static void destroy_serial(fi_attachment *attachment) {
    free(attachment);
}

ficus_status fi_serial_key(fi_attachment **slot, uint64_t *key) {
    if (!*slot) {
        serial *created = malloc(sizeof *created);
        if (!created) return fi_out_of_memory();
        *created = (serial){{destroy_serial}, fi_unique_key()};
        *slot = &created->attachment;
    }
    *key = ((serial *)*slot)->key;
    return FICUS_OK;
}

ficus_status fi_buffer_create(fi_gl_device *device, const void *data, size_t bytes, fi_buffer *buffer) {
    glGenBuffers(1, &buffer->name);
    glBindBuffer(GL_ARRAY_BUFFER, buffer->name);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)bytes, data, GL_STATIC_DRAW);
    buffer->bytes = bytes;
    device->bytes += bytes;
    device->objects++;
    ficus_status status = fi_gl_check();
    if (status != FICUS_OK) fi_buffer_delete(device, buffer);
    return status;
}

void fi_buffer_delete(fi_gl_device *device, fi_buffer *buffer) {
    if (!buffer->name) return;
    glDeleteBuffers(1, &buffer->name);
    device->bytes -= buffer->bytes;
    device->objects--;
    *buffer = (fi_buffer){0};
}
