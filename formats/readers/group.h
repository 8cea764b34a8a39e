// Gathers faces, lines and points, which files give in any order, into one shape of each kind for a part and a
// material.
#ifndef FICUS_FORMATS_READERS_GROUP_H
#define FICUS_FORMATS_READERS_GROUP_H

#include "formats/readers/vertex_table.h"

typedef FI_ARRAY(fi_face_corner) fi_corners;
typedef struct fi_group fi_group;

// Makes a polygon face the other way.
void fi_reverse_corners(fi_corners *corners);

// The group belongs to the reader, and is sent when the read function returns.
ficus_status fi_group_for(fi_reader *reader, uint32_t part, fi_stream_material material, fi_group **group);

// A planar polygon, which may be concave. Equal corners become one vertex. With two corners it is a line.
ficus_status fi_add_face(fi_group *group, const fi_face_corner *corners, size_t count);

// The same for corners that have nothing but a position. They are welded later, many at a time, which is much faster.
ficus_status fi_add_plain_face(fi_group *group, const ficus_point *corners, size_t count);

// One corner of a triangle. A reader that meets the same corner again can save looking it up.
ficus_status fi_add_corner(fi_group *group, fi_face_corner corner, uint32_t *vertex);
ficus_status fi_repeat_corner(fi_group *group, uint32_t vertex);

// A polyline. With one corner it is a point.
ficus_status fi_add_line(fi_group *group, const fi_face_corner *corners, size_t count);

// A group's points become a point cloud if any has a color of its own, and otherwise a polymarker.
ficus_status fi_add_point(fi_group *group, const fi_face_corner *corner);

// For a reader that is done with its groups so far and wants their memory back.
ficus_status fi_send_groups(fi_reader *reader);

void fi_free_groups(fi_reader *reader);

#endif
