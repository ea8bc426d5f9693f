import type { Theme } from "@portalgon/draw";
import { colorOf, type SolidCurves, type SolidMesh } from "@portalgon/draw/internal";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  SphereGeometry,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

/** A wide line costs six triangles a segment, so more segments than this are drawn one pixel wide. */
const MOST_WIDE_SEGMENTS = 6000;
const CLEAR_PIXELS = 12;
const BALL_PIXELS = 5;
const SKIN = { light: "#f5f1e8", dark: "#3d4554" };

export interface Part extends Object3D {
  readonly geometry: BufferGeometry;
  readonly material: Material;
  /** Adapts to the size of a pixel. */
  fit?(pixel: number): void;
}

/** Lines one pixel wide, which fade where they are so dense as to hide the shading. */
class FineLines extends LineSegments<BufferGeometry, LineBasicMaterial> {
  fit(pixel: number): void {
    // About the distance between neighbouring lines, on a mesh that fills the unit ball.
    const spacing = 6 / Math.sqrt(this.geometry.getAttribute("position").count);
    this.material.opacity = Math.max(0.2, Math.min(1, spacing / pixel / CLEAR_PIXELS));
  }
}

/** The mark on the end of a path. */
class Ball extends Mesh<SphereGeometry, MeshBasicMaterial> {
  fit(pixel: number): void {
    this.scale.setScalar(BALL_PIXELS * pixel);
  }
}

export function skinOf({ positions, indices }: SolidMesh, theme: Theme): Part {
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
  // Pushed back a little, so that lines which lie in its faces are seen whole.
  const offset = { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2 };
  const look = { color: SKIN[theme], flatShading: true, side: DoubleSide };
  return new Mesh(geometry, new MeshLambertMaterial({ ...look, ...offset }));
}

/** Every side of every triangle, with those that two share in opposite directions taken once. */
export function wireOf({ positions, indices }: SolidMesh): Float32Array {
  const seen = new Set<number>();
  const ends: number[] = [];
  indices.forEach((a, h) => {
    const b = indices[h % 3 === 2 ? h - 2 : h + 1];
    const key = Math.min(a, b) * positions.length + Math.max(a, b);
    if (seen.has(key)) return;
    seen.add(key);
    ends.push(a, b);
  });
  const wire = new Float32Array(3 * ends.length);
  return wire.map((_, i) => positions[3 * ends[Math.floor(i / 3)] + (i % 3)]);
}

export function partsOf({ style, segments, ends }: SolidCurves, theme: Theme): Part[] {
  const color = colorOf(style.ink, theme);
  const parts: Part[] = [];
  if (segments.length > 6 * MOST_WIDE_SEGMENTS) {
    const geometry = new BufferGeometry().setAttribute(
      "position",
      new BufferAttribute(segments, 3),
    );
    parts.push(new FineLines(geometry, new LineBasicMaterial({ color, transparent: true })));
  } else if (segments.length > 0) {
    const geometry = new LineSegmentsGeometry().setPositions(segments);
    parts.push(new LineSegments2(geometry, new LineMaterial({ color, linewidth: style.width })));
  }
  for (let i = 0; i < ends.length; i += 3) {
    const ball = new Ball(new SphereGeometry(1), new MeshBasicMaterial({ color }));
    ball.position.fromArray(ends, i);
    parts.push(ball);
  }
  return parts;
}
