// Coin: a separator for each part, with shared shapes and materials and its automatic caching.
#include "peer.hpp"

#include <GLFW/glfw3.h>
#include <Inventor/SoDB.h>
#include <Inventor/actions/SoGLRenderAction.h>
#include <Inventor/actions/SoRayPickAction.h>
#include <Inventor/nodes/SoNodes.h>
#include <map>
#include <unordered_map>

namespace {

SoSeparator *root;
SoPerspectiveCamera *camera;
SoDirectionalLight *light;
SoGLRenderAction *render;
std::unordered_map<uint32_t, SoNode *> nodes;
std::map<Triple, SoMaterial *> materials;
std::vector<SoMatrixTransform *> moving;

SbMatrix matrix_of(const Matrix &matrix) {
    return *reinterpret_cast<const SbMat *>(matrix.data());
}

void set_list(SoMFVec3f &field, const std::vector<Triple> &list) {
    field.setValues(0, static_cast<int>(list.size()), reinterpret_cast<const SbVec3f *>(list.data()));
}

SoVertexProperty *vertices_of(const std::vector<Triple> &points) {
    auto *vertices = new SoVertexProperty;
    set_list(vertices->vertex, points);
    return vertices;
}

SoMaterial *material_of(const Triple &color) {
    SoMaterial *&material = materials[color];
    if (material) return material;
    material = new SoMaterial;
    material->diffuseColor.setValue(color.data());
    return material;
}

// A translation is cheaper for Coin than a matrix.
SoNode *transform_of(const Placement &placement) {
    const Matrix &m = placement.matrix;
    if (!placement.moving && m == Matrix{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, m[12], m[13], m[14], 1}) {
        auto *node = new SoTranslation;
        node->translation.setValue(&m[12]);
        return node;
    }
    auto *node = new SoMatrixTransform;
    node->matrix = matrix_of(m);
    if (placement.moving) moving.push_back(node);
    return node;
}

} // namespace

const int peer::picks = 5;

void peer::start() {
    SoDB::init();
    camera = new SoPerspectiveCamera;
    camera->heightAngle = FOV_DEGREES * static_cast<float>(M_PI) / 180;
    camera->nearDistance = NEAR;
    camera->farDistance = FAR;
    auto *hints = new SoShapeHints;
    hints->vertexOrdering = SoShapeHints::COUNTERCLOCKWISE;
    hints->shapeType = SoShapeHints::SOLID;
    light = new SoDirectionalLight;
    nodes[0] = new SoSeparator;
    root = new SoSeparator;
    root->ref();
    for (SoNode *node : std::initializer_list<SoNode *>{camera, light, hints, nodes[0]}) root->addChild(node);
    render = new SoGLRenderAction(SbViewportRegion(WIDTH, HEIGHT));
    glEnable(GL_DEPTH_TEST);
}

void peer::mesh(uint32_t id, const std::vector<Triple> &points, const std::vector<Triple> &normals,
                const std::vector<uint32_t> &triangles) {
    std::vector<int32_t> faces(triangles.size() / 3 * 4, SO_END_FACE_INDEX);
    for (size_t i = 0; i < triangles.size(); i++) faces[i + i / 3] = static_cast<int32_t>(triangles[i]);
    SoVertexProperty *vertices = vertices_of(points);
    set_list(vertices->normal, normals);
    auto *shape = new SoIndexedFaceSet;
    shape->vertexProperty = vertices;
    shape->coordIndex.setValues(0, static_cast<int>(faces.size()), faces.data());
    nodes[id] = shape;
}

void peer::polyline(uint32_t id, const std::vector<Triple> &points) {
    auto *shape = new SoLineSet;
    shape->vertexProperty = vertices_of(points);
    nodes[id] = shape;
}

void peer::label(uint32_t id, const Triple &point, const std::string &text) {
    auto *group = new SoGroup;
    auto *place = new SoTranslation;
    auto *shape = new SoText2;
    place->translation.setValue(point.data());
    shape->string = text.c_str();
    group->addChild(place);
    group->addChild(shape);
    nodes[id] = group;
}

void peer::place(const Placement &placement) {
    auto *part = new SoSeparator;
    part->addChild(transform_of(placement));
    if (placement.color[0] >= 0) part->addChild(material_of(placement.color));
    part->addChild(nodes.at(placement.child));
    SoNode *&parent = nodes[placement.parent];
    if (!parent) parent = new SoSeparator;
    static_cast<SoSeparator *>(parent)->addChild(part);
}

void peer::move(uint32_t part, const Matrix &matrix) {
    moving.at(part)->matrix = matrix_of(matrix);
}

void peer::draw(const Triple &eye, const Triple &target) {
    camera->position.setValue(eye.data());
    camera->pointAt(SbVec3f(target.data()), {0, 0, 1});
    light->direction = SbVec3f(target.data()) - SbVec3f(eye.data());
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    render->apply(root);
}

void peer::pick(int x, int y) {
    SoRayPickAction ray(render->getViewportRegion());
    ray.setPoint({static_cast<short>(x), static_cast<short>(y)});
    ray.setRadius(0.01F);
    ray.apply(root);
}
