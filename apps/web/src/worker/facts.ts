import type { Tessellation } from "@portalgon/delaunay";
import { formatSize } from "@portalgon/draw/internal";
import { describeSource, logAspectRatio } from "@portalgon/surface/internal";
import { counted } from "../ui/words.js";
import { monitor } from "./monitor.js";
import type { Surface } from "./surfaces.js";

export function factsOfInput({ input, source }: Surface): string {
  const { genus, components, boundaries, triangles } = describeSource(source, monitor);
  return [
    "polygons" in input
      ? counted(input.polygons.length, "polygon")
      : counted(triangles, "triangle"),
    components.length > 1 && counted(components.length, "component"),
    `genus ${genus}`,
    boundaries > 0 && counted(boundaries, "boundary", "boundaries"),
    `aspect ratio ${formatSize(logAspectRatio(source))}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function factsOfCells({ cellCount, edgeCount, vertexCount }: Tessellation): string {
  const vertices = counted(vertexCount, "vertex", "vertices");
  return [counted(cellCount, "cell"), counted(edgeCount, "edge"), vertices].join(" · ");
}
