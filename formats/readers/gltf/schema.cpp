#include "formats/readers/gltf/schema.hpp"

#include <cmath>

namespace gltf {
namespace {

constexpr int deepest_nesting = 64;      // glTF and its extensions need about ten levels.
constexpr double largest_whole = 0x1p53; // A double holds every whole number up to this one.

enum class Type { object, list, whole, index, number, numbers, string, boolean };

// A property, and the rules for what is inside it. The key "*" stands for every item of a list or an object.
struct Rule {
    const char *key;
    Type type;
    std::vector<Rule> inside = {};
    const char *target = nullptr; // The list that an index points into.
    size_t length = 0;            // How many numbers there must be, or 0 for any number of them.
    bool is_required = false;
    bool is_cosmetic = false; // The model is worth showing without it.
};

Rule object(const char *key, std::vector<Rule> members) {
    return {key, Type::object, std::move(members)};
}

Rule list_of(const char *key, Rule item) {
    return {key, Type::list, {std::move(item)}};
}

Rule objects(const char *key, std::vector<Rule> members) {
    return list_of(key, object("*", std::move(members)));
}

Rule index(const char *key, const char *target) {
    return {key, Type::index, {}, target};
}

Rule numbers(const char *key, size_t length) {
    return {key, Type::numbers, {}, nullptr, length};
}

Rule required(Rule rule) {
    rule.is_required = true;
    return rule;
}

Rule cosmetic(Rule rule) {
    rule.is_cosmetic = true;
    for (Rule &inner : rule.inside) inner = cosmetic(inner);
    return rule;
}

Rule extension(const char *name, std::vector<Rule> members) {
    return object("extensions", {object(name, std::move(members))});
}

Rule texture_info(const char *key) {
    Rule set = {"texCoord", Type::whole};
    return object(key, {required(index("index", "textures")), set,
                        extension("KHR_texture_transform",
                                  {numbers("offset", 2), numbers("scale", 2), {"rotation", Type::number}, set})});
}

Rule gltf_schema() {
    Rule offset = {"byteOffset", Type::whole}, stride = {"byteStride", Type::whole}, name = {"name", Type::string};
    Rule length = required({"byteLength", Type::whole}), count = required({"count", Type::whole});
    Rule component = required({"componentType", Type::whole}), uri = {"uri", Type::string};
    Rule buffer = required(index("buffer", "buffers")), view = index("bufferView", "bufferViews");
    Rule accessor = index("*", "accessors"), node = index("*", "nodes"), source = index("source", "images");
    Rule attributes = required(object("attributes", {accessor}));
    return object(
        "",
        {objects("buffers", {uri}),
         objects("bufferViews", {buffer, offset, length, stride,
                                 extension("EXT_meshopt_compression", {buffer,
                                                                       offset,
                                                                       length,
                                                                       count,
                                                                       required(stride),
                                                                       required({"mode", Type::string}),
                                                                       {"filter", Type::string}})}),
         objects("accessors",
                 {view,
                  offset,
                  component,
                  count,
                  required({"type", Type::string}),
                  {"normalized", Type::boolean},
                  object("sparse", {count, required(object("indices", {required(view), offset, component})),
                                    required(object("values", {required(view), offset}))})}),
         cosmetic(objects("images", {cosmetic(name), uri, view})),
         cosmetic(objects("samplers", {{"magFilter", Type::whole}, {"wrapS", Type::whole}, {"wrapT", Type::whole}})),
         cosmetic(objects("textures", {source, index("sampler", "samplers"), extension("EXT_texture_webp", {source})})),
         cosmetic(
             objects("materials",
                     {{"alphaMode", Type::string},
                      {"alphaCutoff", Type::number},
                      numbers("emissiveFactor", 3),
                      texture_info("emissiveTexture"),
                      object("pbrMetallicRoughness", {numbers("baseColorFactor", 4), texture_info("baseColorTexture")}),
                      extension("KHR_materials_emissive_strength", {{"emissiveStrength", Type::number}}),
                      extension("KHR_materials_pbrSpecularGlossiness",
                                {numbers("diffuseFactor", 4), numbers("specularFactor", 3),
                                 texture_info("diffuseTexture"), texture_info("specularGlossinessTexture")})})),
         objects("meshes",
                 {numbers("weights", 0),
                  objects("primitives",
                          {attributes,
                           index("indices", "accessors"),
                           cosmetic(index("material", "materials")),
                           {"mode", Type::whole},
                           objects("targets", {accessor}),
                           extension("KHR_draco_mesh_compression",
                                     {required(view), required(object("attributes", {{"*", Type::whole}}))})})}),
         objects("skins", {required(list_of("joints", node)), index("inverseBindMatrices", "accessors")}),
         objects("nodes",
                 {list_of("children", node), index("mesh", "meshes"), index("skin", "skins"), numbers("matrix", 16),
                  numbers("translation", 3), numbers("rotation", 4), numbers("scale", 3), numbers("weights", 0),
                  extension("EXT_mesh_gpu_instancing", {attributes}),
                  extension("KHR_node_visibility", {{"visible", Type::boolean}})}),
         objects("scenes", {list_of("nodes", node)}), cosmetic(index("scene", "scenes")),
         extension("CESIUM_RTC", {numbers("center", 3)})});
}

class Checker {
  public:
    Checker(const Json &document, Report &to) : root(document), report(to) {
    }

    // Returns false for a cosmetic value that has to be removed.
    bool check(Json &value, const Rule &rule) {
        std::string fault = fault_of(value, rule);
        for (size_t i = 0; fault.empty() && i < rule.inside.size(); i++) {
            const Rule &inner = rule.inside[i];
            if (*inner.key == '*')
                check_items(value, inner);
            else if (!check_member(value, inner) && inner.is_required)
                fault = std::string("has no ") + inner.key;
        }
        if (fault.empty()) return true;
        if (!rule.is_cosmetic) invalid(place() + " " + fault);
        report.warn(place() + " " + fault + ", and is ignored");
        return false;
    }

  private:
    struct Step {
        const char *key; // Null in a list.
        size_t position;
    };

    bool check_at(Step step, Json &value, const Rule &rule) {
        path.push_back(step);
        bool is_good = check(value, rule);
        path.pop_back();
        return is_good;
    }

    bool check_member(Json &owner, const Rule &rule) {
        auto member = owner.find(rule.key);
        if (member == owner.end()) return false;
        if (check_at({rule.key, 0}, *member, rule)) return true;
        owner.erase(member);
        return false;
    }

    // A bad item is emptied, not removed, so that those after it keep their indices.
    void check_items(Json &owner, const Rule &rule) {
        size_t position = 0;
        for (auto item = owner.begin(); item != owner.end(); ++item)
            if (!check_at({owner.is_object() ? item.key().c_str() : nullptr, position++}, *item, rule))
                *item = Json::object();
    }

    // JSON makes no difference between 3.0 and 3, but tinygltf does, so whole numbers are stored again as integers.
    std::string fault_of(Json &value, const Rule &rule) const {
        auto is_number = [](const Json &item) { return item.is_number(); };
        switch (rule.type) {
        case Type::object: return value.is_object() ? "" : "is not an object";
        case Type::list: return value.is_array() ? "" : "is not a list";
        case Type::number: return value.is_number() ? "" : "is not a number";
        case Type::string: return value.is_string() ? "" : "is not a string";
        case Type::boolean: return value.is_boolean() ? "" : "is neither true nor false";
        case Type::numbers:
            if (!value.is_array() || !std::all_of(value.begin(), value.end(), is_number))
                return "is not a list of numbers";
            if (rule.length == 0 || value.size() == rule.length) return "";
            return "does not have " + std::to_string(rule.length) + " numbers";
        case Type::whole:
        case Type::index: break;
        }
        double number = value.is_number() ? value.get<double>() : -1;
        if (!(number >= 0 && number <= largest_whole && number == std::floor(number)))
            return "is not a whole number from 0 up";
        auto whole = static_cast<size_t>(number);
        value = whole;
        if (rule.type == Type::whole) return "";
        auto target = root.find(rule.target);
        if (target != root.end() && target->is_array() && whole < target->size()) return "";
        return "names " + item_name(rule.target, whole) + ", which does not exist";
    }

    std::string place() const {
        std::string text;
        for (const Step &step : path) {
            if (step.key && !text.empty()) text += '.';
            text += step.key ? step.key : item_name("", step.position);
        }
        return text;
    }

    const Json &root;
    Report &report;
    std::vector<Step> path;
};

void prune_below(Json &value, int depth, std::set<std::string> &extensions) {
    if (depth > deepest_nesting) invalid("its JSON is nested more than " + std::to_string(deepest_nesting) + " deep");
    for (auto item = value.begin(); item != value.end();) {
        if (value.is_object() && (item->is_null() || item.key() == "extras")) {
            item = value.erase(item);
            continue;
        }
        if (item->is_structured()) prune_below(*item, depth + 1, extensions);
        if (value.is_object() && item->is_object() && item.key() == "extensions")
            for (auto used = item->begin(); used != item->end(); ++used) extensions.insert(used.key());
        ++item;
    }
}

} // namespace

std::set<std::string> prune(Json &root) {
    std::set<std::string> extensions;
    prune_below(root, 0, extensions);
    return extensions;
}

void check_schema(Json &root, Report &report) {
    Checker(root, report).check(root, gltf_schema());
}

} // namespace gltf
