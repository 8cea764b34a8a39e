// Whether a mesh encloses something, and which side of its triangles is the outside.
#include "views/arithmetic.h"
#include "workstation/figure/topology.h"

// Six times the volume of the shell that holds a triangle; negative when its triangles face inward.
static double flood_shell(const ficus_mesh *mesh, const fi_adjacency *adjacency, uint32_t first, bool *reached,
                          uint32_t *queue) {
    const ficus_point *points = mesh->points.items, origin = points[mesh->triangles.items[3 * (size_t)first]];
    double volume = 0;
    reached[first] = true;
    queue[0] = first;
    for (size_t done = 0, count = 1; done < count; done++) {
        size_t corner = 3 * (size_t)queue[done];
        const uint32_t *corners = mesh->triangles.items + corner;
        volume += fi_dot(fi_between(origin, points[corners[0]]),
                         fi_cross(fi_between(origin, points[corners[1]]), fi_between(origin, points[corners[2]])));
        for (int i = 0; i < 3; i++) {
            uint32_t neighbor = adjacency->neighbors[corner + i];
            queue[count] = neighbor; // it stays only if it is new, which a branch could not predict
            count += !reached[neighbor];
            reached[neighbor] = true;
        }
    }
    return volume;
}

static fi_solid examine(const ficus_mesh *mesh, const fi_adjacency *adjacency, bool *reached, uint32_t *queue) {
    int shells = 0, outward = 0, inward = 0;
    for (size_t triangle = 0; triangle < mesh->triangles.count / 3; triangle++) {
        if (reached[triangle] || adjacency->neighbors[3 * triangle] == FI_NO_TRIANGLE) continue;
        double volume = flood_shell(mesh, adjacency, (uint32_t)triangle, reached, queue);
        shells++, outward += volume > 0, inward += volume < 0;
    }
    return (fi_solid){outward == shells  ? FICUS_CULL_BACK
                      : inward == shells ? FICUS_CULL_FRONT
                                         : FICUS_CULL_NONE,
                      shells == 1};
}

ficus_status fi_figure_solid(fi_figure *figure, fi_solid *solid) {
    const fi_adjacency *adjacency;
    FI_TRY(fi_figure_adjacency(figure, &adjacency));
    fi_topology *topology = figure->topology;
    if (adjacency->closed && !topology->has_solid) {
        bool *reached = calloc(figure->mesh.triangles.count / 3, sizeof *reached);
        uint32_t *queue = fi_allocate(figure->mesh.triangles.count / 3 + 1, sizeof *queue);
        topology->has_solid = reached && queue;
        if (reached && queue) topology->solid = examine(&figure->mesh, adjacency, reached, queue);
        free(reached);
        free(queue);
        if (!topology->has_solid) return fi_out_of_memory();
    }
    *solid = topology->solid;
    return FICUS_OK;
}
