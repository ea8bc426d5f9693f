import type { Scene } from "@portalgon/draw";
import type { SaddleConnection } from "@portalgon/flat";

type Layer = Scene["layers"][number];

const CIRCLE_POINTS = 96;
/** Room round the circle, as a factor of its radius. */
const MARGIN = 1.04;

export function layer(
  name: string,
  style: Layer["style"],
  shapes: readonly (readonly number[])[],
): Layer {
  const starts = [0];
  for (const shape of shapes) starts.push(starts.at(-1)! + shape.length / 2);
  return {
    name,
    style,
    points: Float64Array.from(shapes.flat()),
    starts: Uint32Array.from(starts),
  };
}

/** The vectors of saddle connections as dots in a disc of radius 1, with a line in one direction. */
export function plotVectors(
  connections: readonly SaddleConnection[],
  direction: readonly number[] | undefined,
): Scene {
  const { length } = connections.at(-1)!;
  const circle = Array.from({ length: CIRCLE_POINTS + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_POINTS;
    return [Math.cos(angle), Math.sin(angle)];
  });
  const dots = connections.flatMap(({ vector: [x, y] }) =>
    [1, -1].map((sign) => [(sign * x) / length, (sign * y) / length]),
  );
  const radius = connections.length > 300 ? 2.25 : 4;
  const dot = { kind: "mark", ink: "delaunay", shape: "disc", radius } as const;
  const chosen = { kind: "line", ink: "path", width: 1.25 } as const;
  const frame = [circle.flat(), [-1, 0, 1, 0], [0, -1, 0, 1]];
  const line = direction ? [[...direction, -direction[0], -direction[1]]] : [];
  return {
    title: "",
    bounds: { minX: -MARGIN, minY: -MARGIN, maxX: MARGIN, maxY: MARGIN },
    grain: 1,
    layers: [
      layer("axes", { kind: "line", ink: "edge", width: 0.5 }, frame),
      layer("direction", chosen, line),
      layer("vector", dot, dots),
    ],
    labels: [],
    legend: [
      { style: dot, text: "± a connection's vector" },
      { style: chosen, text: "direction of the cylinders" },
    ],
    notes: ["Click a dot for the cylinders in its direction."],
  };
}
