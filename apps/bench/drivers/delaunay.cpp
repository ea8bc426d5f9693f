// Times CGAL from flat arrays to its intrinsic Delaunay triangulation, mesh building included.
//
// Usage: delaunay FILE RUNS
// FILE holds the counts of vertices and triangles (int32), the positions (double) and the indices
// (int32). Prints the least time in seconds, or exits with 2 if CGAL cannot hold the mesh.

#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>
// The class that the heat method builds on. It needs the two headers above.
#include <CGAL/Heat_method_3/Surface_mesh_geodesic_distances_3.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <string>
#include <vector>

using Point = CGAL::Simple_cartesian<double>::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Delaunay = CGAL::Heat_method_3::Intrinsic_Delaunay_triangulation_3<Mesh>;
using Clock = std::chrono::steady_clock;

template <class T>
std::vector<T> read(std::istream& file, std::size_t count) {
  std::vector<T> values(count);
  file.read(reinterpret_cast<char*>(values.data()), count * sizeof(T));
  return values;
}

int main(int argc, char** argv) {
  if (argc != 3) return 1;
  std::ifstream file(argv[1], std::ios::binary);
  const auto counts = read<std::int32_t>(file, 2);
  const auto p = read<double>(file, 3 * counts[0]);
  const auto f = read<std::int32_t>(file, 3 * counts[1]);
  if (!file) return 1;

  double least = std::numeric_limits<double>::infinity();
  for (int run = 0; run < std::stoi(argv[2]); run++) {
    const auto start = Clock::now();
    Mesh mesh;
    mesh.reserve(counts[0], 3 * counts[1] / 2, counts[1]);
    for (std::size_t i = 0; i < p.size(); i += 3) mesh.add_vertex(Point(p[i], p[i + 1], p[i + 2]));
    for (std::size_t i = 0; i < f.size(); i += 3) {
      const Mesh::Vertex_index a(f[i]), b(f[i + 1]), c(f[i + 2]);
      if (mesh.add_face(a, b, c) == Mesh::null_face()) return 2;
    }
    const Delaunay delaunay(mesh);
    least = std::min(least, std::chrono::duration<double>(Clock::now() - start).count());
    if (delaunay.triangle_mesh().number_of_faces() != mesh.number_of_faces()) return 2;
  }
  std::cout << least << "\n";
}
