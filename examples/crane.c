/* A tower crane in standard PHIGS: only the workstation types and the HLHSR numbers are those of Ficus.
 * In a window, the slider turns the jib and Escape ends the program. With an argument it writes that .png, .svg or
 * .pdf file instead.
 */
#include <phigs.h>
#include <stdlib.h>
#include <string.h>

enum { WS = 1, VIEW = 1, SLIDER = 1, SLEW_LABEL = 1 };
enum { CUBE = 1, BAY, JIB, SITE };           /* structures */
enum { SKY, INK, STEEL, CONCRETE, CRIMSON }; /* colors */

static void log_and_exit(Pint error, Pint function, const char *file) {
    perr_log(error, function, file);
    pemergency_close_phigs();
    exit(EXIT_FAILURE);
}

/* Executes a structure that is one unit across, stretched to a size and moved to a corner. */
static void place(Pint structure, Pfloat x, Pfloat y, Pfloat z, Pfloat width, Pfloat depth, Pfloat height) {
    Pmatrix3 m = {{width, 0, 0, x}, {0, depth, 0, y}, {0, 0, height, z}, {0, 0, 0, 1}};
    pset_local_tran3(m, PTYPE_REPLACE);
    pexec_struct(structure);
}

static void build_parts(void) {
    static Ppoint3 faces[6][4] = {
        {{0, 0, 0}, {1, 0, 0}, {1, 0, 1}, {0, 0, 1}}, {{1, 0, 0}, {1, 1, 0}, {1, 1, 1}, {1, 0, 1}},
        {{1, 1, 0}, {0, 1, 0}, {0, 1, 1}, {1, 1, 1}}, {{0, 1, 0}, {0, 0, 0}, {0, 0, 1}, {0, 1, 1}},
        {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}, {{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}}};
    popen_struct(CUBE);
    for (int i = 0; i < 6; i++) pfill_area_set3(&(Ppoint_list_list3){1, &(Ppoint_list3){4, faces[i]}});
    pclose_struct();

    popen_struct(BAY);
    for (int i = 0; i < 4; i++) {
        Ppoint3 *p = faces[i], bars[] = {p[2], p[0], p[1], p[2], p[3]};
        ppolyline3(&(Ppoint_list3){5, bars});
    }
    pclose_struct();

    popen_struct(JIB);
    ppolyline3(&(Ppoint_list3){3, (Ppoint3[]){{-4, 0, 11}, {0, 0, 13}, {6.5F, 0, 11}}});
    ppolyline3(&(Ppoint_list3){2, (Ppoint3[]){{0, 0, 11}, {0, 0, 13}}});
    ppolyline3(&(Ppoint_list3){2, (Ppoint3[]){{7, 0, 10}, {7, 0, 5}}});
    panno_text_rel3(&(Ppoint3){7, 0, 4.5F}, &(Pvec3){0.08F, -0.06F, 0}, "2 t");
    for (int i = -4; i < 8; i++) place(BAY, i - 0.5F, -0.5F, 10, 1, 1, 1);
    place(CUBE, -4.6F, -0.7F, 9, 1.4F, 1.4F, 1);
    pset_int_colr_ind(CRIMSON);
    place(CUBE, 6.2F, -0.5F, 4, 1.6F, 1, 1);
    pclose_struct();
}

static void build_site(void) {
    popen_struct(SITE);
    pset_anno_char_ht(0.025F);
    panno_text_rel(&(Ppoint){0.04F, 0.93F}, &(Pvec){0, 0}, "Tower crane");
    pset_view_ind(VIEW);
    pset_hlhsr_id(PFICUS_HLHSR_ID_ON);
    pset_anno_style(PANNO_STYLE_LEAD_LINE);
    pset_int_style(PSTYLE_SOLID);
    pset_int_colr_ind(CONCRETE);
    pset_edge_flag(PEDGE_ON);
    pset_line_colr_ind(STEEL);
    pset_linewidth(2);
    place(CUBE, -2, -2, -0.5F, 4, 4, 0.5F);
    for (int i = 0; i < 10; i++) place(BAY, -0.5F, -0.5F, i, 1, 1, 1);
    plabel(SLEW_LABEL);
    place(JIB, 0, 0, 0, 1, 1, 1);
    pclose_struct();
}

static void set_up_workstation(void) {
    static const Prgb colors[] = {{1, 1, 1}, {0, 0, 0}, {0.85F, 0.5F, 0}, {0.8F, 0.8F, 0.78F}, {0.8F, 0.15F, 0.2F}};
    Pview_map3 map = {{-10, 10, -10, 10}, {0, 1, 0, 1, 0, 1}, PTYPE_PERSPECT, {0, 0, 40}, 0, -15, 15};
    Pview_rep3 view = {.clip_limit = {0, 1, 0, 1, 0, 1}, PIND_CLIP, PIND_CLIP, PIND_CLIP};
    Pint error;
    peval_view_ori_matrix3(&(Ppoint3){0, 0, 6}, &(Pvec3){0.5F, -1, 0.35F}, &(Pvec3){0, 0, 1}, &error, view.ori_matrix);
    peval_view_map_matrix3(&map, &error, view.map_matrix);
    pset_view_rep3(WS, VIEW, &view);
    pset_hlhsr_mode(WS, PFICUS_HLHSR_MODE_ZBUFFER);
    for (Pint i = SKY; i <= CRIMSON; i++) pset_colr_rep(WS, i, &(Pcolr_rep){.rgb = colors[i]});
}

/* Replaces the one element that places the jib. */
static void slew(Pfloat degrees) {
    Pmatrix3 m;
    Pint error;
    protate_z(degrees * 0.01745329F, &error, m);
    pset_edit_mode(PEDIT_REPLACE);
    popen_struct(SITE);
    pset_elem_ptr(0);
    pset_elem_ptr_label(SLEW_LABEL);
    poffset_elem_ptr(1);
    pset_local_tran3(m, PTYPE_REPLACE);
    pclose_struct();
}

/* The lower right of the window, at the size that it has now. */
static Plimit corner(void) {
    Pstore store;
    Pdisp_space_size space;
    Pint error, type;
    void *title;
    pcreate_store(&error, &store);
    pinq_ws_conn_type(WS, store, &error, &title, &type);
    pdel_store(&error, &store);
    pinq_disp_space_size(type, &error, &space);
    Pfloat width = space.size_dc.size_x, height = space.size_dc.size_y;
    return (Plimit){0.6F * width, 0.97F * width, 0.03F * height, 0.1F * height};
}

static void operate(void) {
    Pin_status status;
    Pfloat degrees = 0;
    do {
        slew(degrees);
        Plimit area = corner();
        pinit_val(WS, SLIDER, degrees, PVAL_DEF, &area, &(Pval_data){-180, 180});
        preq_val(WS, SLIDER, &status, &degrees);
    } while (status == PIN_STATUS_OK);
}

int main(int count, char **arguments) {
    Pint type = count < 2 ? PFICUS_WS_WINDOW : strstr(arguments[1], ".png") ? PFICUS_WS_IMAGE : PFICUS_WS_PLOTTER;
    void (*old_handler)(Pint, Pint, const char *);
    pset_err_hand(log_and_exit, &old_handler);
    popen_phigs(PDEF_ERR_FILE, PDEF_MEM_SIZE);
    build_parts();
    build_site();
    popen_ws(WS, count < 2 ? "Tower crane" : arguments[1], type);
    set_up_workstation();
    ppost_struct(WS, SITE, 1);
    if (type == PFICUS_WS_WINDOW) operate();
    pclose_ws(WS);
    pclose_phigs();
    return EXIT_SUCCESS;
}
