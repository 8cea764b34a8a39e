#include "workstation/gl/resources/program.h"

#include "base/array.h"

#include <string.h>

extern const struct { const char *name, *text; } fi_shader_files[];

static const char *shader_text(const char *name) {
    size_t i = 0;
    while (strcmp(fi_shader_files[i].name, name) != 0) i++;
    return fi_shader_files[i].text;
}

#define FEATURE_DEFINITION(name) "#define " #name "\n",
static const char *const definitions[] = {FI_FEATURES(FEATURE_DEFINITION)};

static ficus_status attach_shader(GLuint program, GLenum stage, const char *file, unsigned features) {
    const char *pieces[FI_FEATURE_COUNT + 4] = {"#version 330 core\n"};
    GLsizei count = 1;
    for (int i = 0; i < FI_FEATURE_COUNT; i++)
        if (features >> i & 1) pieces[count++] = definitions[i];
    pieces[count++] = shader_text("shaders/common.glsl");
    if (stage != GL_GEOMETRY_SHADER) pieces[count++] = shader_text("shaders/lighting.glsl");
    pieces[count++] = shader_text(file);

    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, count, pieces, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    char log[400] = "";
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled)
        glAttachShader(program, shader);
    else
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glDeleteShader(shader);
    return compiled ? FICUS_OK : fi_fail(FICUS_ERROR_DEVICE, "the OpenGL driver cannot compile %s: %s", file, log);
}

// The fragment shader of a pass over the whole picture, or null.
static const char *screen_shader(unsigned features) {
    if (features & FI_WITH_COMPOSITE) return "shaders/composite.glsl";
    if (features & FI_WITH_FARTHEST) return "shaders/farthest.glsl";
    if (features & FI_WITH_RESOLVE) return "shaders/resolve.glsl";
    return features & FI_WITH_COPY ? "shaders/copy.glsl" : NULL;
}

static ficus_status attach_shaders(GLuint program, unsigned features) {
    if (screen_shader(features)) {
        FI_TRY(attach_shader(program, GL_VERTEX_SHADER, "shaders/screen.glsl", features));
        return attach_shader(program, GL_FRAGMENT_SHADER, screen_shader(features), features);
    }
    FI_TRY(attach_shader(program, GL_VERTEX_SHADER, "shaders/vertex.glsl", features));
    if (features & FI_WITH_STROKES) FI_TRY(attach_shader(program, GL_GEOMETRY_SHADER, "shaders/stroke.glsl", features));
    if (features & FI_WITH_MARKERS) FI_TRY(attach_shader(program, GL_GEOMETRY_SHADER, "shaders/marker.glsl", features));
    return attach_shader(program, GL_FRAGMENT_SHADER, "shaders/fragment.glsl", features);
}

static ficus_status build(fi_program *program, unsigned features) {
    FI_TRY(attach_shaders(program->name, features));
    glLinkProgram(program->name);
    GLint linked = 0;
    glGetProgramiv(program->name, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[400] = "";
        glGetProgramInfoLog(program->name, sizeof log, NULL, log);
        return fi_fail(FICUS_ERROR_DEVICE, "the OpenGL driver cannot link a program: %s", log);
    }
#define LOCATE(uniform) program->uniform = glGetUniformLocation(program->name, #uniform);
    FI_UNIFORMS(LOCATE)
    return FICUS_OK;
}

static void destroy(fi_program *program) {
    glDeleteProgram(program->name);
    free(program);
}

ficus_status fi_use_program(fi_map *programs, unsigned features, const fi_program **program) {
    fi_program *found = fi_map_get(programs, features);
    if (!found) {
        found = malloc(sizeof *found);
        if (!found) return fi_out_of_memory();
        found->name = glCreateProgram();
        ficus_status status = build(found, features);
        if (status == FICUS_OK) status = fi_map_put(programs, features, found);
        if (status != FICUS_OK) {
            destroy(found);
            return status;
        }
    }
    glUseProgram(found->name);
    *program = found;
    return FICUS_OK;
}

void fi_free_programs(fi_map *programs) {
    for (size_t i = 0; i < programs->capacity; i++)
        if (programs->slots[i].value) destroy(programs->slots[i].value);
    fi_map_free(programs);
}
