// PNG files, written a band of rows at a time so that a picture may be far larger than the GPU can hold.
#include "workstation/picture/png.h"

#include "base/file.h"
#include "views/arithmetic.h"

#include <png.h>

#define BAND_BYTES (64 << 20)

typedef struct writer {
    fi_backend *backend;
    const fi_frame *frame;
    int width, height;
    int tile_size, band_height;
    uint8_t *band, *tile;
} writer;

static ficus_status fill_band(const writer *w, int bottom, int rows) {
    if (!w->tile_size)
        return w->backend->functions->read(w->backend, (fi_rectangle){0, bottom, w->width, rows}, w->band);
    for (int left = 0; left < w->width; left += w->tile_size) {
        int columns = fi_least(w->tile_size, w->width - left);
        FI_TRY(
            w->backend->functions->capture(w->backend, w->frame, (fi_rectangle){left, bottom, columns, rows}, w->tile));
        for (size_t row = 0; row < (size_t)rows; row++)
            memcpy(w->band + (row * w->width + left) * 4, w->tile + row * columns * 4, (size_t)columns * 4);
    }
    return FICUS_OK;
}

static ficus_status write_rows(const writer *w, png_structp png) {
    for (int top = w->height; top > 0; top -= w->band_height) {
        int rows = fi_least(w->band_height, top);
        FI_TRY(fill_band(w, top - rows, rows));
        while (rows-- > 0) png_write_row(png, w->band + (size_t)rows * w->width * 4);
    }
    png_write_end(png, NULL);
    return FICUS_OK;
}

static void on_error(png_structp png, png_const_charp message) {
    fi_set_error("cannot encode the PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

// A failed write stays noted in the stream, and is reported with its cause when the file is finished.
static void write_bytes(png_structp png, png_bytep bytes, size_t count) {
    fwrite(bytes, 1, count, png_get_io_ptr(png));
}

static ficus_status encode(const writer *w, png_structp png, png_infop info, FILE *stream) {
    if (setjmp(png_jmpbuf(png))) return FICUS_ERROR_FILE;
    bool opaque = w->frame->background.a == 1;
    png_set_write_fn(png, stream, write_bytes, NULL);
    png_set_IHDR(png, info, w->width, w->height, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    // Drawn pictures are mostly flat, so trying every filter and searching long for matches buys little.
    png_set_filter(png, 0, PNG_FILTER_UP);
    png_set_compression_level(png, 3);
    png_set_text(png, info, &(png_text){PNG_TEXT_COMPRESSION_NONE, "Software", "Ficus"}, 1);
    png_write_info(png, info);
    if (opaque) png_set_filler(png, 0, PNG_FILLER_AFTER);
    return write_rows(w, png);
}

static ficus_status write_stream(writer *w, FILE *stream) {
    w->band = fi_allocate((size_t)w->width * w->band_height, 4);
    w->tile = fi_allocate((size_t)fi_least(w->tile_size, w->width) * w->band_height, 4);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    ficus_status status = w->band && w->tile && info ? encode(w, png, info, stream) : fi_out_of_memory();
    png_destroy_write_struct(&png, &info);
    free(w->band);
    free(w->tile);
    return status;
}

ficus_status fi_save_png(fi_backend *backend, const fi_frame *frame, int tile_size, const char *path) {
    double width = round(frame->surface.width), height = round(frame->surface.height);
    if (width < 1 || height < 1)
        return fi_fail(FICUS_ERROR_STATE, "the picture has no area: it is %g x %g", width, height);
    if (width > FICUS_MAX_PICTURE_SIDE || height > FICUS_MAX_PICTURE_SIDE)
        return fi_fail(FICUS_ERROR_LIMIT, "the picture is %g x %g, beyond the limit of %d a side", width, height,
                       FICUS_MAX_PICTURE_SIDE);
    writer w = {backend, frame, (int)width, (int)height, tile_size};
    w.band_height = fi_least(fi_least(w.height, BAND_BYTES / 4 / w.width), tile_size ? tile_size : w.height);

    fi_new_file file;
    FI_TRY(fi_begin_file(path, &file));
    return fi_finish_file(&file, write_stream(&w, file.stream));
}
