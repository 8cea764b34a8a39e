// Plays a file from write.lua to a peer, and prints the figures as measure.lua does. usage: PEER FILE [PICTURE.ppm]
//
// The file is read as the scene is built, so that it adds nothing to the peer's memory. Each record is a letter and the
// arguments of one call of peer.hpp, with lists after their lengths.
#include "peer.hpp"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sys/resource.h>

namespace {

constexpr size_t WARM_UP = 3;

std::FILE *input;

[[noreturn]] void fail(const char *problem) {
    std::fprintf(stderr, "%s\n", problem);
    std::exit(1);
}

void fill(void *bytes, size_t size) {
    if (std::fread(bytes, 1, size, input) != size) fail("the scene file ends too soon");
}

template <typename Item> Item take() {
    Item item;
    fill(&item, sizeof item);
    return item;
}

template <typename Item> std::vector<Item> take_list() {
    std::vector<Item> items(take<uint32_t>());
    fill(items.data(), items.size() * sizeof(Item));
    return items;
}

void follow(int letter) {
    if (letter == 'P') return peer::place(take<Placement>());
    auto id = take<uint32_t>();
    if (letter == 'V') return peer::move(id, take<Matrix>());
    if (letter == 'L') return peer::polyline(id, take_list<Triple>());
    if (letter == 'T') {
        auto point = take<Triple>();
        auto text = take_list<char>();
        return peer::label(id, point, {text.begin(), text.end()});
    }
    auto points = take_list<Triple>(), normals = take_list<Triple>();
    peer::mesh(id, points, normals, take_list<uint32_t>());
}

void save_picture(const char *path) {
    std::vector<char> row(3 * WIDTH);
    std::FILE *file = std::fopen(path, "wb");
    if (!file) fail("cannot write the picture");
    std::fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT - 1; y >= 0; y--) {
        glReadPixels(0, y, WIDTH, 1, GL_RGB, GL_UNSIGNED_BYTE, row.data());
        std::fwrite(row.data(), 1, row.size(), file);
    }
    std::fclose(file);
}

// The first time takes in the building.
std::vector<double> play(GLFWwindow *window, const char *picture) {
    std::vector<double> times;
    glfwSetTime(0);
    for (int letter = std::fgetc(input); letter != EOF; letter = std::fgetc(input)) {
        if (letter != 'F') {
            follow(letter);
            continue;
        }
        auto eye = take<Triple>(), target = take<Triple>();
        peer::draw(eye, target);
        glFinish();
        if (picture && times.empty()) save_picture(picture);
        glfwSwapBuffers(window);
        times.push_back(glfwGetTime() * 1e3);
        glfwSetTime(0);
    }
    return times;
}

double time_picks() {
    peer::pick(WIDTH / 2, HEIGHT / 2);
    glfwSetTime(0);
    for (int i = 0; i < peer::picks; i++) peer::pick(340 + i * 37 % 600, 210 + i * 53 % 300);
    return glfwGetTime() * 1e3 / peer::picks;
}

} // namespace

int main(int count, char **arguments) {
    input = count > 1 ? std::fopen(arguments[1], "rb") : nullptr;
    if (!input) fail("expected a scene file");
    GLFWwindow *window = glfwInit() ? glfwCreateWindow(WIDTH, HEIGHT, "Peer", nullptr, nullptr) : nullptr;
    if (!window) fail("cannot open a window");
    glfwMakeContextCurrent(window);
    glfwSwapInterval(0);
    peer::start();

    std::vector<double> times = play(window, arguments[2]);
    if (times.size() <= WARM_UP) fail("the scene file has too few frames");
    std::sort(times.begin() + WARM_UP, times.end());
    std::printf("first_ms=%g frame_ms=%g ", times[0], times[(WARM_UP + times.size()) / 2]);
    if (std::getenv("PICKS")) std::printf("pick_ms=%g ", time_picks());
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("peak_mb=%ld\n", usage.ru_maxrss / 1024);
    std::fflush(stdout);
    std::_Exit(0); // taking the graph apart is slow, and is not measured
}
