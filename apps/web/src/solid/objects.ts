import { colorOf, type Theme } from "@portalgon/draw";
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  OctahedronGeometry,
  SphereGeometry,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Lines, Mark, Patch, Skin } from "../worker/mesh/solid.js";
import { checkerTexture } from "./checker.js";
import { decalTexture } from "./decal.js";
import { LINES, MARKS } from "./styles.js";

/** A wide line costs six triangles a segment, so more segments than this are drawn one pixel wide. */
const MOST_WIDE_SEGMENTS = 12_000;
const CLEAR_PIXELS = 8;
/** How far the hidden part of a loop is blended into the skin. */
const PALENESS = { light: 0.4, dark: 0.75 };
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

/** A mark, whose geometry is measured in pixels. */
class Dot extends Mesh<BufferGeometry, MeshBasicMaterial> {
  fit(pixel: number): void {
    this.scale.setScalar(pixel);
  }
}

/** Pushes faces back by some steps of depth, so that what lies in them is seen whole. */
function behind(steps: number): object {
  return { polygonOffset: true, polygonOffsetFactor: steps, polygonOffsetUnits: steps };
}

function geometryOf(points: Float32Array): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new BufferAttribute(points, 3));
}

/** From sRGB, in which the library gives colours, to the linear light that three.js mixes. */
const LINEAR = Array.from({ length: 256 }, (_, x) => 255 * (x / 255) ** 2.2);

export function skinOf({ corners, uv }: Skin, colors: Uint8Array | undefined, theme: Theme): Part {
  const geometry = geometryOf(corners);
  if (colors)
    geometry.setAttribute(
      "color",
      new BufferAttribute(
        colors.map((x) => LINEAR[x]),
        3,
        true,
      ),
    );
  if (uv) geometry.setAttribute("uv", new BufferAttribute(uv, 2));
  const plain = uv ? { map: checkerTexture(theme) } : { color: SKIN[theme] };
  const paint = colors ? { vertexColors: true } : plain;
  const look = { flatShading: true, side: DoubleSide, ...paint, ...behind(2) };
  return new Mesh(geometry, new MeshLambertMaterial(look));
}

export function patchOf({ corners, uv }: Patch): Part {
  const geometry = geometryOf(corners).setAttribute("uv", new BufferAttribute(uv, 2));
  const look = { map: decalTexture(), alphaTest: 0.5, flatShading: true, side: DoubleSide };
  return new Mesh(geometry, new MeshLambertMaterial({ ...look, ...behind(-2) }));
}

export function linesOf(
  { kind, segments }: Lines,
  theme: Theme,
): Part & { readonly material: LineMaterial | LineBasicMaterial } {
  const { ink, width } = LINES[kind].style;
  const color = colorOf(ink, theme);
  if (width > 1 && segments.length <= 6 * MOST_WIDE_SEGMENTS) {
    const geometry = new LineSegmentsGeometry().setPositions(segments);
    const wide = new LineSegments2(geometry, new LineMaterial({ color, linewidth: width }));
    return Object.assign(wide, { renderOrder: 2 });
  }
  return new FineLines(geometryOf(segments), new LineBasicMaterial({ color, transparent: true }));
}

/** The same lines, pale, over the skin and under the true ones, so that a loop is seen whole. */
export function ghostOf(lines: Lines, theme: Theme): Part {
  const ghost = linesOf(lines, theme);
  // Opaque, since the ends of transparent segments would overlap and darken.
  ghost.material.color.lerp(new Color(SKIN[theme]), PALENESS[theme]);
  ghost.material.depthTest = false;
  ghost.renderOrder = 1;
  return ghost;
}

export function markOf({ kind, position }: Mark, theme: Theme): Part {
  const { style, showsThrough = false } = MARKS[kind ?? "click"];
  const { shape, radius, ink } = style;
  const dot = new Dot(
    shape === "disc" ? new SphereGeometry(radius, 16, 8) : new OctahedronGeometry(radius),
    new MeshBasicMaterial({
      color: colorOf(ink, theme),
      ...(showsThrough && { depthTest: false, transparent: true, opacity: 0.7 }),
    }),
  );
  dot.position.fromArray(position);
  dot.renderOrder = 2;
  return dot;
}
