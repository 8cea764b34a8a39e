#include "workstation/gl/passes/stream.h"

ficus_status fi_stream_draw(fi_stream *stream, fi_draw draw, fi_index_kind kind, unsigned features) {
    if (stream->vertices.count == 0) return FICUS_OK;
    fi_pipeline *pipeline = stream->pipeline;
    FI_TRY(fi_pipeline_use(pipeline, draw, features));
    fi_pipeline_enable_planes(pipeline, 0);
    fi_pipeline_set_matrix(pipeline, fi_canvas_to_clip(&pipeline->context->canvas), kind != FI_INDICES_FACES);
    fi_submit_vertices(stream->submitter, kind, &stream->vertices);
    stream->vertices.count = 0;
    return FICUS_OK;
}
