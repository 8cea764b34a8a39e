// OpenSceneGraph: a transform node for each part, with shared geometry in vertex buffers and shared state.
#include "peer.hpp"

#include <map>
#include <osg/Geometry>
#include <osg/Material>
#include <osg/MatrixTransform>
#include <osgText/Text>
#include <osgUtil/LineSegmentIntersector>
#include <osgViewer/Viewer>
#include <unordered_map>

namespace {

osgViewer::Viewer *viewer;
std::unordered_map<uint32_t, osg::Node *> nodes;
std::map<Triple, osg::StateSet *> states;
std::vector<osg::MatrixTransform *> moving;

osg::Vec3 vector_of(const Triple &t) {
    return {t[0], t[1], t[2]};
}

osg::Vec3Array *array_of(const std::vector<Triple> &list) {
    return new osg::Vec3Array(list.size(), reinterpret_cast<const osg::Vec3 *>(list.data()));
}

osg::Geometry *add_geometry(uint32_t id, const std::vector<Triple> &points, osg::PrimitiveSet *primitives) {
    auto *geometry = new osg::Geometry;
    geometry->setUseDisplayList(false);
    geometry->setUseVertexBufferObjects(true);
    geometry->setVertexArray(array_of(points));
    geometry->addPrimitiveSet(primitives);
    nodes[id] = geometry;
    return geometry;
}

osg::StateSet *state_of(const Triple &color) {
    osg::StateSet *&state = states[color];
    if (state) return state;
    auto *material = new osg::Material;
    material->setDiffuse(osg::Material::FRONT, {vector_of(color), 1});
    state = new osg::StateSet;
    state->setAttribute(material);
    return state;
}

} // namespace

const int peer::picks = 200;

void peer::start() {
    nodes[0] = new osg::Group;
    nodes[0]->getOrCreateStateSet()->setMode(GL_CULL_FACE, osg::StateAttribute::ON);
    nodes[0]->getOrCreateStateSet()->setMode(GL_RESCALE_NORMAL, osg::StateAttribute::ON);
    viewer = new osgViewer::Viewer;
    viewer->setUpViewerAsEmbeddedInWindow(0, 0, WIDTH, HEIGHT);
    osg::Camera *camera = viewer->getCamera();
    camera->setClearColor({0, 0, 0, 1});
    camera->setComputeNearFarMode(osg::CullSettings::DO_NOT_COMPUTE_NEAR_FAR);
    camera->setProjectionMatrixAsPerspective(FOV_DEGREES, static_cast<double>(WIDTH) / HEIGHT, NEAR, FAR);
}

void peer::mesh(uint32_t id, const std::vector<Triple> &points, const std::vector<Triple> &normals,
                const std::vector<uint32_t> &triangles) {
    add_geometry(id, points, new osg::DrawElementsUInt(GL_TRIANGLES, triangles.size(), triangles.data()))
        ->setNormalArray(array_of(normals), osg::Array::BIND_PER_VERTEX);
}

void peer::polyline(uint32_t id, const std::vector<Triple> &points) {
    add_geometry(id, points, new osg::DrawArrays(GL_LINE_STRIP, 0, static_cast<int>(points.size())));
}

void peer::label(uint32_t id, const Triple &point, const std::string &text) {
    auto *node = new osgText::Text;
    node->setAxisAlignment(osgText::Text::SCREEN);
    node->setCharacterSizeMode(osgText::Text::SCREEN_COORDS);
    node->setCharacterSize(LABEL_PIXELS);
    node->setPosition(vector_of(point));
    node->setText(text);
    node->setCullingActive(false); // it would be dropped as too small, before it has its size on the screen
    nodes[id] = node;
}

void peer::place(const Placement &placement) {
    auto *node = new osg::MatrixTransform(osg::Matrix(placement.matrix.data()));
    if (placement.color[0] >= 0) node->setStateSet(state_of(placement.color));
    node->addChild(nodes.at(placement.child));
    osg::Node *&parent = nodes[placement.parent];
    if (!parent) parent = new osg::Group;
    parent->asGroup()->addChild(node);
    if (placement.moving) moving.push_back(node);
}

void peer::move(uint32_t part, const Matrix &matrix) {
    moving.at(part)->setMatrix(osg::Matrix(matrix.data()));
}

void peer::draw(const Triple &eye, const Triple &target) {
    if (!viewer->getSceneData()) viewer->setSceneData(nodes[0]);
    viewer->getCamera()->setViewMatrixAsLookAt(vector_of(eye), vector_of(target), {0, 0, 1});
    viewer->frame();
}

void peer::pick(int x, int y) {
    osgUtil::IntersectionVisitor visitor(
        new osgUtil::LineSegmentIntersector(osgUtil::Intersector::WINDOW, x + 0.5, y + 0.5));
    viewer->getCamera()->accept(visitor);
}
