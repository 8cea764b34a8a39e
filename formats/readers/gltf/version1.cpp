#include "formats/readers/gltf/version1.hpp"

namespace gltf {
namespace {

// Version 1 keeps its objects in dictionaries and refers to them by id, where version 2 has lists and indices.
class Upgrader {
  public:
    Upgrader(Json &document, Report &to) : root(document), report(to) {
        for (const char *key : {"accessors", "buffers", "bufferViews", "images", "materials", "meshes", "nodes",
                                "samplers", "scenes", "textures"})
            make_list(key);
    }

    void upgrade() {
        for (Json &buffer : root["buffers"])
            if (buffer["name"] == "binary_glTF" || buffer["name"] == "KHR_binary_glTF") buffer.erase("uri");
        for (Json &view : root["bufferViews"]) link(view, "buffer", "buffers");
        for (Json &accessor : root["accessors"]) upgrade_accessor(accessor);
        for (Json &image : root["images"]) {
            if (Json *binary = extension(image, "KHR_binary_glTF")) image["bufferView"] = (*binary)["bufferView"];
            link(image, "bufferView", "bufferViews");
        }
        for (Json &texture : root["textures"]) {
            link(texture, "source", "images");
            link(texture, "sampler", "samplers");
        }
        for (Json &material : root["materials"]) upgrade_material(material);
        for (Json &mesh : root["meshes"])
            for (Json &primitive : mesh["primitives"]) upgrade_primitive(primitive);
        for (Json &node : root["nodes"]) upgrade_node(node);
        for (Json &scene : root["scenes"]) link_each(scene, "nodes", "nodes");
        link(root, "scene", "scenes");
        root.erase("skins");
    }

  private:
    void make_list(const char *key) {
        if (!root.contains(key)) root[key] = Json::object();
        Json list = Json::array();
        for (auto &[id, item] : root[key].get_ref<Json::object_t &>()) {
            indices[key][id] = list.size();
            item["name"] = id;
            list.push_back(std::move(item));
        }
        root[key] = std::move(list);
    }

    static Json *extension(Json &owner, const char *name) {
        bool has_it = owner.contains("extensions") && owner["extensions"].contains(name);
        return has_it ? &owner["extensions"][name] : nullptr;
    }

    size_t index_of(const Json &id, const char *list) {
        auto found = indices[list].find(id.get<std::string>());
        if (found == indices[list].end()) invalid(id.dump() + " is not among its " + list);
        return found->second;
    }

    void link(Json &owner, const char *key, const char *list) {
        if (owner.contains(key)) owner[key] = index_of(owner[key], list);
    }

    void link_each(Json &owner, const char *key, const char *list) {
        if (!owner.contains(key)) return;
        for (Json &id : owner[key]) id = index_of(id, list);
    }

    // The stride moves from the accessor to a view of its own.
    void upgrade_accessor(Json &accessor) {
        Json &views = root["bufferViews"];
        Json view = views[index_of(accessor["bufferView"], "bufferViews")];
        view["byteStride"] = accessor.value("byteStride", Json(0));
        accessor["bufferView"] = views.size();
        views.push_back(std::move(view));
    }

    void upgrade_material(Json &material) {
        Json *common = extension(material, "KHR_materials_common");
        Json values = (common ? *common : material).value("values", Json::object());
        Json diffuse = values.value("diffuse", Json());
        Json base = {{"baseColorFactor", diffuse.is_array() ? diffuse : Json::array({1, 1, 1})}};
        if (diffuse.is_string()) base["baseColorTexture"]["index"] = index_of(diffuse, "textures");
        if (diffuse.is_null())
            report.warn("material " + material["name"].dump() + " has its color in a shader, which is not run");
        Json &alpha = base["baseColorFactor"][3];
        alpha = (alpha.is_number() ? alpha.get<double>() : 1) * values.value("transparency", 1.0);
        material = {{"name", material["name"]}, {"pbrMetallicRoughness", base}, {"alphaMode", "BLEND"}};
    }

    void upgrade_primitive(Json &primitive) {
        link(primitive, "indices", "accessors");
        link(primitive, "material", "materials");
        link_each(primitive, "attributes", "accessors");
        Json &attributes = primitive["attributes"];
        for (std::string name : {"COLOR", "TEXCOORD"})
            if (attributes.contains(name)) attributes[name + "_0"] = attributes[name];
    }

    // A node may have several meshes, which become one under the name of the first.
    void upgrade_node(Json &node) {
        if (node.erase("skin")) report.warn("the skins of glTF 1.0 are not applied");
        link_each(node, "children", "nodes");
        link_each(node, "meshes", "meshes");
        Json &own = node["meshes"], &meshes = root["meshes"];
        if (own.empty()) return;
        if (own.size() == 1) {
            node["mesh"] = own.front();
            return;
        }
        auto [joined, is_new] = joined_meshes.emplace(own.dump(), meshes.size());
        node["mesh"] = joined->second;
        if (!is_new) return;
        Json mesh = {{"name", meshes[own.front().get<size_t>()]["name"]}, {"primitives", Json::array()}};
        for (const Json &index : own)
            for (const Json &primitive : meshes[index.get<size_t>()]["primitives"])
                mesh["primitives"].push_back(primitive);
        meshes.push_back(std::move(mesh));
    }

    Json &root;
    Report &report;
    std::map<std::string, std::map<std::string, size_t>> indices; // For each list, from id to index.
    std::map<std::string, size_t> joined_meshes;
};

} // namespace

void upgrade_version1(Json &root, Report &report) {
    Upgrader(root, report).upgrade();
}

} // namespace gltf
