// Open CASCADE's polygonal hidden-line algorithm, as the plotter's peer.
#ifndef FICUS_BENCH_PLOT_PEER_H
#define FICUS_BENCH_PLOT_PEER_H

#include <ficus/types.h>

typedef struct peer_model peer_model;

// Reads a STEP file and facets it. Null on failure.
FICUS_LINKAGE peer_model *peer_open(const char *path, double tolerance, double angle);
FICUS_LINKAGE void peer_close(peer_model *model);
FICUS_LINKAGE size_t peer_triangles(const peer_model *model);

// Finds the visible edges and outlines in a parallel view, and returns their length. Nothing is joined or written.
FICUS_LINKAGE double peer_remove_hidden_lines(const peer_model *model, ficus_vector toward_viewer);

#endif
