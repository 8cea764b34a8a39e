// What driver.cpp asks of a peer toolkit.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

constexpr int WIDTH = 1280, HEIGHT = 720;
constexpr float FOV_DEGREES = 40, NEAR = 1, FAR = 1000, LABEL_PIXELS = 10;

using Triple = std::array<float, 3>;
using Matrix = std::array<float, 16>; // for row vectors

struct Placement {
    uint32_t parent, child; // the root is 0
    Triple color;           // negative to inherit
    uint32_t moving;
    Matrix matrix;
};

namespace peer {

// Before the clock starts, with the window's context current.
void start();

void mesh(uint32_t id, const std::vector<Triple> &points, const std::vector<Triple> &normals,
          const std::vector<uint32_t> &triangles);
void polyline(uint32_t id, const std::vector<Triple> &points);
void label(uint32_t id, const Triple &point, const std::string &text);
void place(const Placement &placement);

// Moving parts are numbered in the order that they were placed.
void move(uint32_t part, const Matrix &matrix);
void draw(const Triple &eye, const Triple &target);
void pick(int x, int y);

// How many picks to time: a slow peer is given few.
extern const int picks;

} // namespace peer
