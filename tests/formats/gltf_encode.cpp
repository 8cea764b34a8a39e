// Compresses standard input to standard output, so that the glTF tests can make their own compressed files.
//   gltf_encode ATTRIBUTES|TRIANGLES|INDICES SIZE   items of SIZE bytes, with meshoptimizer
//   gltf_encode mesh|points                         vertices of three floats and three color bytes, with Draco
//   gltf_encode webp WIDTH                          RGBA pixels, without loss
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <iostream>
#include <iterator>
#include <meshoptimizer.h>
#include <webp/encode.h>

namespace {

std::string with_meshopt(const std::string &mode, const std::string &input, size_t size) {
    size_t count = input.size() / size;
    std::vector<uint8_t> output(meshopt_encodeVertexBufferBound(count, 256));
    std::vector<unsigned> indices(count);
    for (size_t i = 0; mode != "ATTRIBUTES" && i < count; i++) std::memcpy(&indices[i], &input[i * size], size);
    size_t length =
        mode == "ATTRIBUTES"  ? meshopt_encodeVertexBuffer(output.data(), output.size(), input.data(), count, size)
        : mode == "TRIANGLES" ? meshopt_encodeIndexBuffer(output.data(), output.size(), indices.data(), count)
                              : meshopt_encodeIndexSequence(output.data(), output.size(), indices.data(), count);
    return {output.data(), output.data() + length};
}

// Each three vertices are a triangle. Positions get the id 0, and colors the id 1.
std::string with_draco(bool as_mesh, const std::string &input) {
    constexpr size_t position_size = 12, vertex_size = position_size + 3;
    int faces = static_cast<int>(input.size() / vertex_size / 3);
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(faces);
    int position = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    int color = builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
    for (int face = 0; face < faces; face++) {
        for (int attribute : {position, color}) {
            const char *first = &input[3 * vertex_size * face + (attribute == color ? position_size : 0)];
            builder.SetAttributeValuesForFace(attribute, draco::FaceIndex(face), first, first + vertex_size,
                                              first + 2 * vertex_size);
        }
    }
    std::unique_ptr<draco::Mesh> mesh = builder.Finalize();
    draco::Encoder encoder;
    draco::EncoderBuffer output;
    draco::Status status =
        as_mesh ? encoder.EncodeMeshToBuffer(*mesh, &output) : encoder.EncodePointCloudToBuffer(*mesh, &output);
    return status.ok() ? std::string(output.data(), output.size()) : "";
}

std::string with_webp(const std::string &input, int width) {
    uint8_t *bytes = nullptr;
    size_t length = WebPEncodeLosslessRGBA(reinterpret_cast<const uint8_t *>(input.data()), width,
                                           static_cast<int>(input.size()) / 4 / width, 4 * width, &bytes);
    std::string output(bytes, bytes + length);
    WebPFree(bytes);
    return output;
}

} // namespace

int main(int count, char **arguments) {
    std::string input(std::istreambuf_iterator<char>(std::cin), {}), mode = count > 1 ? arguments[1] : "", output;
    int number = count > 2 ? std::atoi(arguments[2]) : 0;
    if (mode == "mesh" || mode == "points")
        output = with_draco(mode == "mesh", input);
    else if (number > 0)
        output = mode == "webp" ? with_webp(input, number) : with_meshopt(mode, input, static_cast<size_t>(number));
    std::cout << output;
    return output.empty();
}
