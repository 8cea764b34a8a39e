// The utility functions that build modeling and viewing matrices. Each 2D one is its 3D twin in the plane z = 0.
#include "iso/convert.h"

#include <ficus/matrix.h>
#include <ficus/transform.h>
#include <ficus/vector.h>

static const Ppoint3 origin = {0, 0, 0};

// Scales, then rotates about x, y and z, all with `point` as the fixed point, and then translates.
static ficus_matrix build(Ppoint3 point, Pvec3 shift, Pvec3 angles, Pvec3 scale) {
    ficus_matrix m = ficus_transform_scale(iso_vector(scale), iso_point(origin));
    m = ficus_matrix_multiply(ficus_transform_rotate_x(angles.delta_x), m);
    m = ficus_matrix_multiply(ficus_transform_rotate_y(angles.delta_y), m);
    m = ficus_matrix_multiply(ficus_transform_rotate_z(angles.delta_z), m);
    return ficus_transform_affine(m, iso_point(point), ficus_point_add(iso_point(point), iso_vector(shift)));
}

static ficus_matrix build_flat(Ppoint point, Pvec shift, Pfloat angle, Pvec scale) {
    return build(iso_lift(point), iso_lift_vector(shift, 0), (Pvec3){0, 0, angle}, iso_lift_vector(scale, 1));
}

void ptranslate3(const Pvec3 *trans_vec, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), trans_vec, result_tran))
        fi_iso_from_matrix(ficus_transform_translate(iso_vector(*trans_vec)), result_tran);
}

void ptranslate(const Pvec *trans_vec, Pint *err_ind, Pmatrix result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), trans_vec, result_tran))
        fi_iso_from_flat_matrix(ficus_transform_translate(iso_vector(iso_lift_vector(*trans_vec, 0))), result_tran);
}

void pscale3(const Pvec3 *scale_vec, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), scale_vec, result_tran))
        fi_iso_from_matrix(ficus_transform_scale(iso_vector(*scale_vec), iso_point(origin)), result_tran);
}

void pscale(const Pvec *scale_vec, Pint *err_ind, Pmatrix result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), scale_vec, result_tran))
        fi_iso_from_flat_matrix(build_flat((Ppoint){0, 0}, (Pvec){0, 0}, 0, *scale_vec), result_tran);
}

void protate_x(Pfloat angle, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), result_tran)) fi_iso_from_matrix(ficus_transform_rotate_x(angle), result_tran);
}

void protate_y(Pfloat angle, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), result_tran)) fi_iso_from_matrix(ficus_transform_rotate_y(angle), result_tran);
}

void protate_z(Pfloat angle, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), result_tran)) fi_iso_from_matrix(ficus_transform_rotate_z(angle), result_tran);
}

void protate(Pfloat angle, Pint *err_ind, Pmatrix result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), result_tran))
        fi_iso_from_flat_matrix(ficus_transform_rotate_z(angle), result_tran);
}

void pcompose_matrix3(Pmatrix3 tran_a, Pmatrix3 tran_b, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), tran_a, tran_b, result_tran))
        fi_iso_from_matrix(ficus_matrix_multiply(fi_iso_matrix(tran_a), fi_iso_matrix(tran_b)), result_tran);
}

void pcompose_matrix(Pmatrix tran_a, Pmatrix tran_b, Pint *err_ind, Pmatrix result_tran) {
    if (!ISO_INDICATE(iso_need_phigs(), tran_a, tran_b, result_tran)) return;
    ficus_matrix product = ficus_matrix_multiply(fi_iso_flat_matrix(tran_a), fi_iso_flat_matrix(tran_b));
    fi_iso_from_flat_matrix(product, result_tran);
}

static Pint transform_point(ficus_matrix m, Ppoint3 point, Ppoint3 *result) {
    ISO_TRY(iso_need_phigs());
    ficus_point image;
    if (ficus_matrix_point(m, iso_point(point), &image)) return PE_ARITHMETIC_ERROR;
    *result = iso_from_point(image);
    return 0;
}

void ptran_point3(const Ppoint3 *point, Pmatrix3 tran, Pint *err_ind, Ppoint3 *result) {
    ISO_INDICATE(transform_point(fi_iso_matrix(tran), *point, result), point, tran, result);
}

void ptran_point(const Ppoint *point, Pmatrix tran, Pint *err_ind, Ppoint *result) {
    Ppoint3 image;
    if (ISO_INDICATE(transform_point(fi_iso_flat_matrix(tran), iso_lift(*point), &image), point, tran, result))
        *result = iso_flatten(image);
}

void pbuild_tran_matrix3(const Ppoint3 *point, const Pvec3 *shift_vec, Pfloat x_angle, Pfloat y_angle, Pfloat z_angle,
                         const Pvec3 *scale_vec, Pint *err_ind, Pmatrix3 result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), point, shift_vec, scale_vec, result_tran))
        fi_iso_from_matrix(build(*point, *shift_vec, (Pvec3){x_angle, y_angle, z_angle}, *scale_vec), result_tran);
}

void pbuild_tran_matrix(const Ppoint *point, const Pvec *shift_vec, Pfloat angle, const Pvec *scale_vec, Pint *err_ind,
                        Pmatrix result_tran) {
    if (ISO_INDICATE(iso_need_phigs(), point, shift_vec, scale_vec, result_tran))
        fi_iso_from_flat_matrix(build_flat(*point, *shift_vec, angle, *scale_vec), result_tran);
}

void pcompose_tran_matrix3(Pmatrix3 tran, const Ppoint3 *point, const Pvec3 *shift_vec, Pfloat x_angle, Pfloat y_angle,
                           Pfloat z_angle, const Pvec3 *scale_vec, Pint *err_ind, Pmatrix3 result_tran) {
    if (!ISO_INDICATE(iso_need_phigs(), tran, point, shift_vec, scale_vec, result_tran)) return;
    ficus_matrix built = build(*point, *shift_vec, (Pvec3){x_angle, y_angle, z_angle}, *scale_vec);
    fi_iso_from_matrix(ficus_matrix_multiply(fi_iso_matrix(tran), built), result_tran);
}

void pcompose_tran_matrix(Pmatrix tran, const Ppoint *point, const Pvec *shift_vec, Pfloat angle, const Pvec *scale_vec,
                          Pint *err_ind, Pmatrix result_tran) {
    if (!ISO_INDICATE(iso_need_phigs(), tran, point, shift_vec, scale_vec, result_tran)) return;
    ficus_matrix built = build_flat(*point, *shift_vec, angle, *scale_vec);
    fi_iso_from_flat_matrix(ficus_matrix_multiply(fi_iso_flat_matrix(tran), built), result_tran);
}

static Pint orient(Ppoint3 point, Pvec3 normal, Pvec3 up, ficus_matrix *m) {
    ISO_TRY(iso_need_phigs());
    if (ficus_vector_length(iso_vector(normal)) == 0) return PE_BAD_VPN;
    if (ficus_vector_length(iso_vector(up)) == 0) return PE_BAD_VUP;
    if (!fi_iso_span_plane((Pvec3[]){normal, up})) return PE_BAD_VUP_VPN;
    return fi_iso_error(ficus_view_orientation(iso_point(point), iso_vector(normal), iso_vector(up), m));
}

void peval_view_ori_matrix3(const Ppoint3 *view_ref_point, const Pvec3 *view_norm_vec, const Pvec3 *view_up_vec,
                            Pint *err_ind, Pmatrix3 result_tran) {
    ficus_matrix m;
    if (ISO_INDICATE(orient(*view_ref_point, *view_norm_vec, *view_up_vec, &m), view_ref_point, view_norm_vec,
                     view_up_vec, result_tran))
        fi_iso_from_matrix(m, result_tran);
}

void peval_view_ori_matrix(const Ppoint *view_ref_point, const Pvec *view_up_vec, Pint *err_ind, Pmatrix result_tran) {
    ficus_matrix m;
    if (ISO_INDICATE(orient(iso_lift(*view_ref_point), (Pvec3){0, 0, 1}, iso_lift_vector(*view_up_vec, 0), &m),
                     view_ref_point, view_up_vec, result_tran))
        fi_iso_from_flat_matrix(m, result_tran);
}

static Pint check_mapping(const Pview_map3 *map) {
    Pfloat eye = map->proj_ref_point.z;
    ISO_TRY(iso_need_phigs_and(iso_check_enum(map->proj_type, PTYPE_PERSPECT)));
    if (!iso_is_proper(iso_lift_limit(map->win, 0, 1))) return PE_INVALID_WINDOW;
    if (!iso_is_proper(map->proj_vp)) return PE_INVALID_VIEWPORT;
    if (!iso_is_within(map->proj_vp, ISO_NPC)) return PE_BAD_PROJ_VIEWPORT;
    if (map->front_plane == map->back_plane && map->proj_vp.z_min != map->proj_vp.z_max) return PE_BAD_PLANES;
    if (map->front_plane < map->back_plane) return PE_FRONT_BACK;
    if (eye == map->view_plane) return PE_PRP_VIEW_PLANE;
    if (map->proj_type == PTYPE_PERSPECT && eye >= map->back_plane && eye <= map->front_plane) return PE_BAD_PRP;
    return 0;
}

static Pint map_view(const Pview_map3 *map, ficus_matrix *m) {
    ISO_TRY(check_mapping(map));
    ficus_mapping mapping = {
        .projection = map->proj_type == PTYPE_PERSPECT ? FICUS_PROJECTION_PERSPECTIVE : FICUS_PROJECTION_PARALLEL,
        .window = iso_box(iso_lift_limit(map->win, 0, 0)),
        .viewport = iso_box(map->proj_vp),
        .prp = iso_point(map->proj_ref_point),
        .view_plane = map->view_plane,
        .back_plane = map->back_plane,
        .front_plane = map->front_plane,
    };
    return fi_iso_error(ficus_view_mapping(&mapping, m));
}

void peval_view_map_matrix3(const Pview_map3 *mapping, Pint *err_ind, Pmatrix3 result_tran) {
    ficus_matrix m;
    if (ISO_INDICATE(map_view(mapping, &m), mapping, result_tran)) fi_iso_from_matrix(m, result_tran);
}

static Pint map_flat_view(Pview_map map, ficus_matrix *m) {
    // A parallel projection leaves the plane z = 0 unchanged, however oblique its projectors are.
    return map_view(&(Pview_map3){map.win, iso_lift_limit(map.proj_vp, 0, 1), PTYPE_PARAL, {0, 0, 1}, 0, 0, 1}, m);
}

void peval_view_map_matrix(const Pview_map *mapping, Pint *err_ind, Pmatrix result_tran) {
    ficus_matrix m;
    if (ISO_INDICATE(map_flat_view(*mapping, &m), mapping, result_tran)) fi_iso_from_flat_matrix(m, result_tran);
}
