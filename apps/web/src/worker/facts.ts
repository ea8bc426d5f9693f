import type { Tessellation } from "@portalgon/delaunay";
import type { Repair } from "@portalgon/surface";
import { forPage } from "../ui/advice.js";
import { counted, logOf, powerOfTen } from "../ui/words.js";
import type { Surface } from "./surfaces.js";

export function factsOfInput({ input, description }: Surface): string {
  const { genus, components, boundaries, triangles, aspectRatio } = description;
  return [
    "polygons" in input
      ? counted(input.polygons.length, "polygon")
      : counted(triangles, "triangle"),
    components.length > 1 && counted(components.length, "component"),
    `genus ${genus}`,
    boundaries > 0 && counted(boundaries, "boundary", "boundaries"),
    `aspect ratio ${powerOfTen(logOf(aspectRatio), 2)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

type Counts = Pick<Tessellation, "cellCount" | "edgeCount" | "vertexCount">;

export function factsOfCells({ cellCount, edgeCount, vertexCount }: Counts): string {
  const vertices = counted(vertexCount, "vertex", "vertices");
  return [counted(cellCount, "cell"), counted(edgeCount, "edge"), vertices].join(" · ");
}

/** What was assumed in reading a surface, what was mended in it, and what was found and left. */
export function remarksOn(
  { warnings = [], description }: Surface,
  repairs: readonly Repair[] = description.repairs,
): string[] {
  const messages = repairs.map(({ message }) => forPage(message));
  const isLeft = (message: string): boolean => message.startsWith("found");
  const remark = (heading: string, parts: readonly string[]): string[] =>
    parts.length > 0 ? [`${heading}: ${parts.join("; ")}.`] : [];
  return [
    ...remark("In the file", warnings),
    ...remark(
      "Repaired",
      messages.filter((message) => !isLeft(message)),
    ),
    ...remark("Not repaired", messages.filter(isLeft)),
  ];
}
