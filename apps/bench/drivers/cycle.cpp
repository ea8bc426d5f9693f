// Times CGAL from flat arrays to the shortest cycle of edges that does not contract, mesh building
// included.
//
// Usage: cycle FILE RUNS
// Prints the seconds of each run, then the cycle's length. Exits with 2 if CGAL cannot hold the mesh.

#include <CGAL/Curves_on_surface_topology.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <ctime>
#include <iostream>
#include <string>

#include "triangles.h"

using Mesh = CGAL::Surface_mesh<CGAL::Simple_cartesian<double>::Point_3>;
namespace Topology = CGAL::Surface_mesh_topology;

int main(int argc, char** argv) {
  Triangles triangles;
  if (argc != 3 || !triangles.read(argv[1])) return 1;

  double length = 0;
  for (int run = 0; run < std::stoi(argv[2]); run++) {
    const auto start = std::clock();
    Mesh mesh;
    if (!triangles.build(mesh)) return 2;
    const Topology::Euclidean_length_weight_functor<Mesh> weight(mesh);
    const Topology::Curves_on_surface_topology<Mesh> curves(mesh);
    const auto cycle = curves.compute_shortest_non_contractible_cycle(weight);
    std::cout << double(std::clock() - start) / CLOCKS_PER_SEC << "\n";
    length = 0;
    for (std::size_t i = 0; i < cycle.length(); i++) length += weight(cycle[i]);
  }
  std::cout.precision(17);
  std::cout << length << "\n";
}
