// How long one view takes to plot: bench_plot [engine.glb linkrods.step]
//
// Every run starts from a fresh copy of the model and a new plotter, so it pays for traversal, edges and adjacency, as
// well as for hiding, joining and writing the SVG file. A figure is the median of its runs, in processor time: both
// sides work on one thread.
#include "peer.h"

#include <ficus/import.h>
#include <ficus/plotter.h>
#include <ficus/transform.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define ENGINE "/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb"
#define LINK_RODS "/usr/share/opencascade/data/step/linkrods.step"
#define OUTPUT "bench_plot.svg"
#define MOST_RUNS 51

static const ficus_vector ISOMETRIC = {1, -1, 1};

static void must(ficus_status status) {
    if (status == FICUS_OK) return;
    fprintf(stderr, "bench_plot: %s\n", ficus_last_error());
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times, int count) {
    qsort(times, (size_t)count, sizeof *times, compare_times);
    return times[count / 2];
}

typedef struct model {
    ficus_store *store;
    ficus_id root;
} model;

static model import(const char *path, ficus_import_options options) {
    model made;
    ficus_import_result result;
    must(ficus_store_create(&made.store));
    must(ficus_store_import(made.store, path, &options, &result));
    made.root = result.root;
    return made;
}

static unsigned long long triangles_of(model source) {
    ficus_counts counts;
    must(ficus_store_counts(source.store, source.root, &counts));
    return counts.triangles;
}

static ficus_store *copy_of(model source) {
    ficus_store *store;
    ficus_ids ids;
    must(ficus_store_create(&store));
    must(ficus_store_network(source.store, source.root, &ids));
    for (size_t i = 0; i < ids.count; i++) {
        ficus_structure from, to;
        must(ficus_store_structure(source.store, ids.items[i], &from));
        must(ficus_store_structure(store, ids.items[i], &to));
        must(ficus_structure_copy_from(to, from));
    }
    ficus_free(ids.items);
    return store;
}

static double plot_once(model source, ficus_hidden_lines hidden) {
    ficus_store *store = copy_of(source);
    ficus_structure root;
    ficus_workstation *plotter;
    ficus_camera camera = {.eye = {ISOMETRIC.x, ISOMETRIC.y, ISOMETRIC.z}, .up = {0, 0, 1}, .height = 1};
    must(ficus_store_structure(store, source.root, &root));
    double start = now();
    must(ficus_plotter_open(store, &(ficus_plotter_options){420, 297, hidden}, &plotter));
    must(ficus_workstation_post(plotter, root, &(ficus_post_options){.view = 1}));
    must(ficus_workstation_set_camera(plotter, 1, &camera));
    must(ficus_workstation_fit(plotter, 1, NULL));
    must(ficus_workstation_save(plotter, OUTPUT, NULL));
    double time = now() - start;
    ficus_workstation_release(plotter);
    ficus_store_release(store);
    return time;
}

static double report(const char *name, unsigned long long triangles, double *times, int runs) {
    double time = median(times, runs);
    printf("%-44s %9llu triangles %9.1f ms\n", name, triangles, 1000 * time);
    return time;
}

static double time_plot(const char *name, model source, ficus_hidden_lines hidden, int runs) {
    double times[MOST_RUNS];
    for (int i = 0; i < runs; i++) times[i] = plot_once(source, hidden);
    return report(name, triangles_of(source), times, runs);
}

// Ten separate copies in two rows of five, clear of each other in space but not in the view.
static model ten_of(const char *path, ficus_import_options options) {
    model made = {.root = ficus_named("ten")};
    ficus_structure root;
    must(ficus_store_create(&made.store));
    must(ficus_store_structure(made.store, made.root, &root));
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 5; column++) {
            ficus_import_result result;
            ficus_box box;
            must(ficus_store_import(made.store, path, &options, &result));
            must(ficus_store_bounds(made.store, result.root, &box));
            ficus_vector step = {1.1 * row * (box.xmax - box.xmin), 1.1 * column * (box.ymax - box.ymin), 0};
            must(ficus_set_local_transform(root, ficus_transform_translate(step), FICUS_COMPOSE_REPLACE));
            must(ficus_add_execute(root, result.root));
        }
    return made;
}

static void bench_engine(const char *path) {
    model one = import(path, (ficus_import_options){0}), ten = ten_of(path, (ficus_import_options){0});
    double time = time_plot("engine", one, FICUS_HIDDEN_REMOVE, 7);
    time_plot("engine, hidden lines dashed", one, FICUS_HIDDEN_DASH, 7);
    printf("  ten times the geometry takes %.1f times as long\n",
           time_plot("ten engines", ten, FICUS_HIDDEN_REMOVE, 3) / time);
    ficus_store_release(one.store);
    ficus_store_release(ten.store);
}

#ifdef HAVE_PEER
static double hide_by_peer(const peer_model *peer) {
    double start = now(), length = peer_remove_hidden_lines(peer, ISOMETRIC), time = now() - start;
    if (!(length > 0)) fprintf(stderr, "bench_plot: Open CASCADE found no lines\n"), exit(1);
    return time;
}

// They take turns, so that a change in the machine's load falls on both.
static void compare_with_peer(const char *name, model source, const peer_model *peer) {
    double own_times[MOST_RUNS], peer_times[MOST_RUNS];
    for (int i = 0; i < MOST_RUNS; i++) {
        own_times[i] = plot_once(source, FICUS_HIDDEN_REMOVE);
        peer_times[i] = hide_by_peer(peer);
    }
    double own = report(name, triangles_of(source), own_times, MOST_RUNS);
    double other = report("  Open CASCADE, HLRBRep_PolyAlgo", peer_triangles(peer), peer_times, MOST_RUNS);
    printf("  Ficus is %.1f times as fast\n", other / own);
}

// Both sides get the same facets: those of Open CASCADE's mesher, to a share of the model's size.
static void bench_link_rods(const char *path, const char *name, double share) {
    model rods = import(path, (ficus_import_options){0});
    ficus_box box;
    must(ficus_store_bounds(rods.store, rods.root, &box));
    ficus_store_release(rods.store);
    double size = hypot(hypot(box.xmax - box.xmin, box.ymax - box.ymin), box.zmax - box.zmin);
    ficus_import_options options = {.tolerance = share * size, .angle = M_PI / 9};
    rods = import(path, options);
    peer_model *peer = peer_open(path, options.tolerance, options.angle);
    if (!peer) fprintf(stderr, "bench_plot: Open CASCADE cannot read %s\n", path), exit(1);
    compare_with_peer(name, rods, peer);
    peer_close(peer);
    ficus_store_release(rods.store);
}
#endif

int main(int count, char **arguments) {
    if (count != 1 && count != 3) return fprintf(stderr, "usage: bench_plot [engine.glb linkrods.step]\n"), 2;
#ifdef HAVE_PEER
    bench_link_rods(count > 1 ? arguments[2] : LINK_RODS, "link rods, default facets", 1e-3);
    bench_link_rods(count > 1 ? arguments[2] : LINK_RODS, "link rods, ten times finer", 1e-4);
#else
    puts("built without Open CASCADE, so with no peer");
#endif
    bench_engine(count > 1 ? arguments[1] : ENGINE);
    return remove(OUTPUT) != 0;
}
