// The errors that OpenGL reports.
#ifndef FICUS_GL_ERRORS_H
#define FICUS_GL_ERRORS_H

#include <ficus/base.h>

// Turns what the current context has reported since the last check into a status.
ficus_status fi_gl_check(void);

// If FICUS_DRIVER_LOG names a file, has the current context append to it each GL_KHR_debug message about an error.
// Fails when the file cannot be written. A driver without that extension gets a line in the file that says so.
ficus_status fi_gl_log_errors(void);

#endif
