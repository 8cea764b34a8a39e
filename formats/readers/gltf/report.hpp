// How the glTF reader tells the user of trouble: it throws a Failure, or warns and goes on.
#ifndef FICUS_FORMATS_READERS_GLTF_REPORT_HPP
#define FICUS_FORMATS_READERS_GLTF_REPORT_HPP

#include <ficus/base.h>
#include <set>
#include <stdexcept>
#include <string>

extern "C" {
#include "formats/readers/reader.h"
}

namespace gltf {

struct Failure : std::runtime_error {
    Failure(ficus_status code, const std::string &message) : std::runtime_error(message), status(code) {
    }
    ficus_status status;
};

[[noreturn]] inline void invalid(const std::string &cause) {
    throw Failure(FICUS_ERROR_FORMAT, "not valid glTF: " + cause);
}

// Throws the failure of a C function.
inline void check(ficus_status status) {
    if (status != FICUS_OK) throw Failure(status, ficus_last_error());
}

// An item of one of the file's lists, as messages name it: `accessors[3]`.
inline std::string item_name(const std::string &list, size_t index) {
    return list + "[" + std::to_string(index) + "]";
}

class Report {
  public:
    explicit Report(fi_reader *owner) : reader(owner) {
    }

    // Sends each text only once, however many parts of the file give rise to it.
    void warn(const std::string &text) {
        if (sent.insert(text).second) fi_send_warning(reader, "%s", text.c_str());
    }

    fi_reader *const reader;

  private:
    std::set<std::string> sent;
};

} // namespace gltf

#endif
