// Corners are sorted along one direction, so that those near a point or along an edge are found by a short scan.
#include "formats/readers/ifc/weld.h"

#include "formats/readers/group.h"

// A unit vector to which no wall or floor is likely to be square.
static const ficus_vector sort_direction = {0.5345224838, 0.3273268354, 0.7791937225};

typedef struct vertex {
    double key; // How far it is along the direction.
    ficus_point point;
    uint32_t corner; // Its number, counting the corners of all faces in order.
} vertex;

typedef struct side {
    uint32_t low, high; // The vertices at its ends.
    uint32_t face, corner;
    bool rises; // The face goes along it from `low` to `high`.
} side;

typedef struct topology {
    vertex *vertices;    // One for each corner, in the order of their keys.
    uint32_t *vertex_of; // For each corner, the first of the vertices that coincide with it.
    side *sides;         // Those with the same ends are together.
    size_t corner_count, side_count;
} topology;

static int compare_keys(const void *a, const void *b) {
    const vertex *left = a, *right = b;
    return left->key != right->key ? (left->key > right->key) - (left->key < right->key)
                                   : (left->corner > right->corner) - (left->corner < right->corner);
}

static int compare_ends(const void *a, const void *b) {
    const side *left = a, *right = b;
    return left->low != right->low ? (left->low > right->low) - (left->low < right->low)
                                   : (left->high > right->high) - (left->high < right->high);
}

static void merge_corners(const fi_ifc *ifc, topology *t) {
    for (size_t i = 0; i < t->corner_count; i++) {
        const vertex *own = &t->vertices[i];
        uint32_t *merged = &t->vertex_of[own->corner];
        *merged = (uint32_t)i;
        for (size_t k = i; k-- > 0 && own->key - t->vertices[k].key <= ifc->tolerance && *merged == i;) {
            uint32_t other = t->vertex_of[t->vertices[k].corner];
            if (fi_length(fi_between(own->point, t->vertices[other].point)) <= ifc->tolerance) *merged = other;
        }
    }
}

static bool find_topology(fi_ifc *ifc, fi_ifc_polyhedron shape, topology *t) {
    size_t count = 0;
    for (size_t i = 0; i < shape.count; i++) count += shape.items[i].count;
    *t = (topology){.vertices = fi_arena_take(&ifc->scratch, count, sizeof *t->vertices),
                    .vertex_of = fi_arena_take(&ifc->scratch, count, sizeof *t->vertex_of),
                    .sides = fi_arena_take(&ifc->scratch, count, sizeof *t->sides)};
    if (!t->vertices || !t->vertex_of || !t->sides) return false;
    for (size_t i = 0; i < shape.count; i++) {
        for (size_t k = 0; k < shape.items[i].count; k++, t->corner_count++) {
            ficus_point point = shape.items[i].points[k];
            double key = fi_dot(fi_between(*shape.items->points, point), sort_direction);
            t->vertices[t->corner_count] = (vertex){key, point, (uint32_t)t->corner_count};
        }
    }
    qsort(t->vertices, count, sizeof *t->vertices, compare_keys);
    merge_corners(ifc, t);
    for (uint32_t face = 0, first = 0; face < shape.count; first += shape.items[face++].count) {
        for (uint32_t k = 0; k < shape.items[face].count; k++) {
            uint32_t from = t->vertex_of[first + k], to = t->vertex_of[first + (k + 1) % shape.items[face].count];
            if (from != to)
                t->sides[t->side_count++] =
                    (side){from < to ? from : to, from < to ? to : from, face, first + k, from < to};
        }
    }
    qsort(t->sides, t->side_count, sizeof *t->sides, compare_ends);
    return true;
}

// How many sides from `first` on lie along one edge.
static size_t sides_of_edge(const topology *t, size_t first) {
    size_t end = first + 1;
    while (end < t->side_count && compare_ends(&t->sides[first], &t->sides[end]) == 0) end++;
    return end - first;
}

// A union-find forest of faces, in which each knows whether it turns the other way than its parent.
typedef struct face_link {
    uint32_t parent;
    bool differs;
    double balance; // At a root, the area of the faces that agree with it, less that of the others.
} face_link;

static face_link root_of(face_link *links, uint32_t face) {
    face_link root = {.parent = face};
    for (; links[root.parent].parent != root.parent; root.parent = links[root.parent].parent) {
        face_link *link = &links[root.parent];
        link->differs ^= links[link->parent].differs;
        link->parent = links[link->parent].parent;
        root.differs ^= link->differs;
    }
    return root;
}

void fi_ifc_orient_shell(fi_ifc *ifc, fi_ifc_polyhedron shell) {
    topology t;
    face_link *links = fi_arena_take(&ifc->scratch, shell.count, sizeof *links);
    if (!links || !find_topology(ifc, shell, &t)) return;
    for (uint32_t i = 0; i < shell.count; i++) links[i].parent = i;
    for (size_t i = 0, count; i < t.side_count; i += count) {
        count = sides_of_edge(&t, i);
        if (count != 2) continue;
        face_link a = root_of(links, t.sides[i].face), b = root_of(links, t.sides[i + 1].face);
        if (a.parent != b.parent)
            links[b.parent] =
                (face_link){a.parent, a.differs ^ b.differs ^ (t.sides[i].rises == t.sides[i + 1].rises), 0};
    }
    for (uint32_t i = 0; i < shell.count; i++) {
        face_link root = root_of(links, i);
        double area = fi_length(fi_ifc_area_vector(shell.items[i].points, shell.items[i].count));
        links[root.parent].balance += root.differs ? -area : area;
    }
    for (uint32_t i = 0; i < shell.count; i++) {
        face_link root = root_of(links, i);
        if (root.differs != (links[root.parent].balance < 0)) fi_ifc_flip_face(&shell.items[i]);
    }
    fi_ifc_face_outward(shell);
}

typedef struct mender {
    fi_ifc *ifc;
    topology t;
    bool *is_loose;           // For each corner, whether the side that starts there lacks a partner.
    uint32_t *first_loose;    // For each vertex, where those from it on begin in `loose`.
    FI_ARRAY(uint32_t) loose; // The vertices of such sides, in order.
    FI_ARRAY(vertex) outline; // That of one face. The keys order the vertices along a side.
} mender;

static bool find_loose_sides(mender *m) {
    const topology *t = &m->t;
    m->is_loose = fi_arena_take(&m->ifc->scratch, t->corner_count, sizeof *m->is_loose);
    m->first_loose = fi_arena_take(&m->ifc->scratch, t->corner_count, sizeof *m->first_loose);
    if (!m->is_loose || !m->first_loose) return false;
    for (size_t i = 0, count; i < t->side_count; i += count) {
        count = sides_of_edge(t, i);
        for (size_t k = i; k < i + count && count % 2; k++) {
            m->is_loose[t->sides[k].corner] = true;
            m->first_loose[t->sides[k].low] = true;
            m->first_loose[t->sides[k].high] = true;
        }
    }
    for (uint32_t i = 0; i < t->corner_count; i++) {
        bool is_end = m->first_loose[i];
        m->first_loose[i] = (uint32_t)m->loose.count;
        if (is_end) fi_append(&m->ifc->scratch, &m->loose, i);
    }
    return !m->ifc->scratch.failed;
}

// Adds the loose vertices that lie along a side to the outline.
static void add_junctions(mender *m, uint32_t from, uint32_t to) {
    ficus_point start = m->t.vertices[from].point;
    ficus_vector side_vector = fi_between(start, m->t.vertices[to].point), direction = fi_unit(side_vector);
    double length = fi_length(side_vector);
    size_t first = m->outline.count;
    for (size_t i = m->first_loose[from < to ? from : to] + 1; i < m->first_loose[from < to ? to : from]; i++) {
        vertex candidate = m->t.vertices[m->loose.items[i]];
        ficus_vector offset = fi_between(start, candidate.point), across = fi_cross(offset, direction);
        candidate.key = fi_dot(offset, direction);
        if (fi_dot(across, across) <= m->ifc->tolerance * m->ifc->tolerance && candidate.key > 0 &&
            candidate.key < length)
            fi_append(&m->ifc->scratch, &m->outline, candidate);
    }
    if (m->outline.count > first)
        qsort(m->outline.items + first, m->outline.count - first, sizeof *m->outline.items, compare_keys);
}

// Whether the triangle that the outline has at a corner is no sliver, and has no other vertex along its third side.
static bool is_ear(const mender *m, size_t at) {
    const vertex *v = m->outline.items;
    size_t count = m->outline.count;
    ficus_point a = v[(at + count - 1) % count].point, c = v[(at + 1) % count].point;
    ficus_vector chord = fi_unit(fi_between(a, c));
    double tolerance = m->ifc->tolerance;
    return fi_length(fi_cross(chord, fi_between(a, v[at].point))) > tolerance &&
           fi_length(fi_cross(chord, fi_between(a, v[(at + 2) % count].point))) > tolerance &&
           fi_length(fi_cross(chord, fi_between(a, v[(at + count - 2) % count].point))) > tolerance;
}

// Clips ears off the outline, which is convex but may have many vertices in line.
static ficus_status send_outline(mender *m, fi_group *group) {
    vertex *v = m->outline.items;
    for (size_t at = m->outline.count - 1, misses = 0; m->outline.count >= 3;) {
        size_t count = m->outline.count;
        if (count > 3 && misses++ < count && !is_ear(m, at)) {
            at = (at + count - 1) % count;
            continue;
        }
        const fi_face_corner corners[] = {
            {.point = v[(at + count - 1) % count].point}, {.point = v[at].point}, {.point = v[(at + 1) % count].point}};
        FI_TRY(fi_add_face(group, corners, 3));
        memmove(v + at, v + at + 1, (count - at - 1) * sizeof *v);
        at = (at + count - 2) % --m->outline.count;
        if (misses <= count) misses = 0;
    }
    return FICUS_OK;
}

static ficus_status send_face(mender *m, uint32_t part, const fi_ifc_face *face, size_t first) {
    m->outline.count = 0;
    for (size_t k = 0; k < face->count; k++) {
        uint32_t from = m->t.vertex_of[first + k], to = m->t.vertex_of[first + (k + 1) % face->count];
        if (from != to) fi_append(&m->ifc->scratch, &m->outline, m->t.vertices[from]);
        if (m->is_loose[first + k]) add_junctions(m, from, to);
    }
    fi_group *group;
    FI_TRY(fi_group_for(m->ifc->reader, part, face->color ? fi_colored(*face->color) : FI_NO_LOOK, &group));
    return send_outline(m, group);
}

void fi_ifc_send_faces(fi_ifc *ifc, uint32_t part, fi_ifc_polyhedron shape) {
    mender m = {.ifc = ifc};
    if (!find_topology(ifc, shape, &m.t) || !find_loose_sides(&m)) return;
    for (size_t i = 0, first = 0; i < shape.count && !ifc->scratch.failed; first += shape.items[i++].count)
        if (send_face(&m, part, &shape.items[i], first) != FICUS_OK) ifc->scratch.failed = true;
}
