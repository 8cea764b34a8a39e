// Binary STL: triangles alone, in world coordinates.
#include "formats/writers/writer.h"
#include "views/arithmetic.h"

#include <float.h>

enum { TITLE_SIZE = 80, FACET_SIZE = 50 };

static ficus_status write_facets(fi_writer *writer, void *context) {
    uint64_t *count = context;
    fi_export_geometry *g = &writer->geometry;
    FI_TRY(fi_fill_geometry(g, writer->walk.visit.element));
    if (g->corners != 3 || g->indices.count == 0) return FICUS_OK;
    FI_TRY(fi_transform_geometry(g, &writer->walk.visit.transform, FLT_MAX));
    *count += g->indices.count / 3;
    if (*count > UINT32_MAX) return fi_fail(FICUS_ERROR_LIMIT, "STL holds at most %u triangles", UINT32_MAX);
    for (size_t i = 0; i < g->indices.count; i += 3) {
        const uint32_t *corners = &g->indices.items[i];
        ficus_point a = g->points.items[corners[0]], b = g->points.items[corners[1]], c = g->points.items[corners[2]];
        ficus_vector n = fi_unit(fi_cross(fi_between(a, b), fi_between(a, c)));
        const double numbers[] = {n.x, n.y, n.z, a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z};
        uint8_t facet[FACET_SIZE] = {0};
        for (size_t k = 0; k < FI_COUNT(numbers); k++) fi_store_float(numbers[k], facet + 4 * k);
        fwrite(facet, 1, sizeof facet, writer->stream);
    }
    return fi_note_written(writer, NULL);
}

ficus_status fi_write_stl(fi_writer *writer) {
    uint8_t header[TITLE_SIZE + 4] = "Binary STL from Ficus";
    uint64_t count = 0;
    fwrite(header, 1, sizeof header, writer->stream);
    FI_TRY(fi_write_each(writer, write_facets, &count));
    if (fseek(writer->stream, TITLE_SIZE, SEEK_SET) != 0)
        return fi_fail(FICUS_ERROR_FILE, "cannot go back to write the count of triangles");
    fi_store_bits((uint32_t)count, header);
    fwrite(header, 1, 4, writer->stream);
    return FICUS_OK;
}
