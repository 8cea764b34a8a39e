// The stream: vertices in DC that are made anew in each picture, for labels and dashed lines.
#ifndef FICUS_GL_STREAM_H
#define FICUS_GL_STREAM_H

#include "workstation/gl/passes/pipeline.h"
#include "workstation/gl/passes/submit.h"

typedef struct fi_stream {
    fi_pipeline *pipeline;
    fi_submitter *submitter;
    fi_vertex_list vertices; // Free its items at the end.
} fi_stream;

// A full stream should be drawn before more is added, which keeps it to two megabytes.
static inline bool fi_stream_is_full(const fi_stream *stream) {
    return stream->vertices.count >= 65536;
}

// Draws the vertices with the batch's draw state and these further features, and empties the stream.
ficus_status fi_stream_draw(fi_stream *stream, fi_draw draw, fi_index_kind kind, unsigned features);

#endif
