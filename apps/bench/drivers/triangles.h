// The file that the drivers read: the counts of vertices and triangles (int32), the positions
// (double) and the indices (int32).

#pragma once

#include <cstdint>
#include <fstream>
#include <vector>

struct Triangles {
  std::vector<double> positions;
  std::vector<std::int32_t> indices;

  bool read(const char* path) {
    std::ifstream file(path, std::ios::binary);
    std::int32_t counts[2] = {};
    file.read(reinterpret_cast<char*>(counts), sizeof counts);
    positions.resize(3 * counts[0]);
    indices.resize(3 * counts[1]);
    file.read(reinterpret_cast<char*>(positions.data()), positions.size() * sizeof(double));
    file.read(reinterpret_cast<char*>(indices.data()), indices.size() * sizeof(std::int32_t));
    return bool(file);
  }

  // Fills an empty CGAL::Surface_mesh. False if that cannot hold the triangles.
  template <class Mesh>
  bool build(Mesh& mesh) const {
    const auto& p = positions;
    const auto& f = indices;
    mesh.reserve(p.size() / 3, f.size() / 2, f.size() / 3);
    for (std::size_t i = 0; i < p.size(); i += 3) mesh.add_vertex({p[i], p[i + 1], p[i + 2]});
    for (std::size_t i = 0; i < f.size(); i += 3) {
      const typename Mesh::Vertex_index a(f[i]), b(f[i + 1]), c(f[i + 2]);
      if (mesh.add_face(a, b, c) == Mesh::null_face()) return false;
    }
    return true;
  }
};
