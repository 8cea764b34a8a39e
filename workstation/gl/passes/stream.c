#include "workstation/gl/passes/stream.h"

ficus_status fi_stream_draw(fi_stream *stream, fi_draw draw, fi_index_kind kind, unsigned features) {
    if (stream->vertices.count == 0) return FICUS_OK;
    fi_pipeline *pipeline = stream->pipeline;
    const fi_render_context *context = pipeline->context;
    ficus_matrix to_clip = fi_canvas_to_clip(&context->canvas);
    features |= fi_edge_test_features(pipeline->context, &pipeline->surface, draw);
    FI_TRY(fi_pipeline_use(pipeline, draw, features));
    if (features & FI_WITH_EDGE_TEST)
        fi_set_edge_test(context, pipeline->program, &pipeline->surface, draw, 0, to_clip.m[2][2]);
    fi_pipeline_enable_planes(pipeline, 0);
    fi_pipeline_set_matrix(pipeline, to_clip, kind != FI_INDICES_FACES);
    fi_submit_vertices(stream->submitter, kind, &stream->vertices);
    stream->vertices.count = 0;
    return FICUS_OK;
}
