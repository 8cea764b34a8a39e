#include "workstation/gl/resources/errors.h"

#include "base/array.h"

#include <epoxy/gl.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ficus_status fi_gl_check(void) {
    GLenum error = glGetError();
    if (error == GL_NO_ERROR) return FICUS_OK;
    if (error == GL_OUT_OF_MEMORY) return fi_fail(FICUS_ERROR_MEMORY, "out of graphics memory");
    return fi_fail(FICUS_ERROR_DEVICE, "OpenGL reports error 0x%04x", error);
}

static const char *log_path(void) {
    const char *path = getenv("FICUS_DRIVER_LOG");
    return path && *path ? path : NULL;
}

// The file is opened for each line, so that contexts and processes can share it, and a crash loses nothing.
static bool append_to_log(const char *line) {
    const char *path = log_path();
    FILE *file = path ? fopen(path, "a") : NULL;
    if (!file) return false;
    if (line) fprintf(file, "%s\n", line);
    return fclose(file) == 0;
}

static void GLAPIENTRY on_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                  const GLchar *message, const void *data) {
    (void)source;
    (void)id;
    (void)severity;
    (void)length;
    (void)data;
    if (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) append_to_log(message);
}

ficus_status fi_gl_log_errors(void) {
    if (!log_path()) return FICUS_OK;
    bool can_report = epoxy_gl_version() >= 43 || epoxy_has_gl_extension("GL_KHR_debug");
    if (!append_to_log(can_report ? NULL : "This driver has no GL_KHR_debug, so its errors are not logged."))
        return fi_fail(FICUS_ERROR_FILE, "FICUS_DRIVER_LOG: cannot write %s (%s)", log_path(), strerror(errno));
    if (!can_report) return FICUS_OK;
    glDebugMessageCallback(on_message, NULL);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glEnable(GL_DEBUG_OUTPUT);
    return FICUS_OK;
}
