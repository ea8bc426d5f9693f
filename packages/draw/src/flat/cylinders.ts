import type { CylinderOptions, Cylinders } from "@portalgon/flat";
import { traceCylinders } from "@portalgon/flat/internal";
import type { AnySurface, WithExactNumbers } from "@portalgon/surface";
import { clip, WHOLE } from "../scene/clip.js";
import { Layers } from "../scene/layers.js";
import { formatSize } from "../scene/numbers.js";
import {
  type AreaStyle,
  type LegendEntry,
  type LineStyle,
  overlay,
  type Scene,
} from "../scene/scene.js";
import { tint } from "../theme.js";
import { layCells } from "./upright.js";

/** A cylinder that crosses more edges than this, and so many for each triangle, is a blur. */
const CROSSINGS = 150;
const CROSSINGS_EACH = 10;
/** There are as many colours, so the legend could tell no more cylinders apart. */
const MOST_LISTED = 10;

const RIM: LineStyle = { kind: "line", ink: "delaunay", width: 1.25 };
const UNDECIDED: AreaStyle = { kind: "area", ink: "face" };

const size = (x: number): string => formatSize(Math.log2(x), 5);
const styleOf = (i: number): AreaStyle => ({ kind: "area", ink: tint(i) });

function legendOf({ cylinders, undecidedArea }: Cylinders): LegendEntry[] {
  const legend = cylinders.slice(0, MOST_LISTED).map((c, i) => ({
    style: styleOf(i),
    text: `circumference ${size(c.circumference)}, height ${size(c.height)}`,
  }));
  if (undecidedArea > 0) {
    legend.push({ style: UNDECIDED, text: `undecided, area ${size(undecidedArea)}` });
  }
  return legend;
}

/** Cylinders too long to follow, as a stack of strips whose heights are their shares of the area. */
function drawStack(decomposition: Cylinders): Scene {
  const { cylinders, undecidedArea, area } = decomposition;
  const [width, gap] = [1.6, 0.16 / (cylinders.length + 3)];
  const layers = new Layers();
  let top = 0;
  const strip = (style: AreaStyle, share: number): void => {
    const bottom = top - Math.max(share, gap / 4);
    layers.add("cylinder", style, [0, bottom, width, bottom, width, top, 0, top]);
    for (const y of style === UNDECIDED ? [] : [top, bottom]) {
      layers.add("rim", RIM, [0, y, width, y]);
    }
    top = bottom - gap;
  };
  cylinders.forEach((cylinder, i) => strip(styleOf(i), cylinder.area / area));
  if (undecidedArea > 0) strip(UNDECIDED, undecidedArea / area);
  const notes = [
    "The cylinders are too long to draw on the cells. Each is cut open, laid level and squeezed to the same length; areas are true to scale.",
  ];
  const bounds = { minX: 0, minY: top + gap, maxX: width, maxY: 0 };
  const legend = legendOf(decomposition);
  return { title: "", bounds, grain: width, layers: layers.build(), labels: [], legend, notes };
}

/**
 * A picture of `cylinders`: the Delaunay cells, upright, with a colour for each cylinder. If some
 * are too long for that, each is shown as a strip.
 */
export function drawCylinders(input: AnySurface, options: WithExactNumbers<CylinderOptions>): Scene;
export function drawCylinders(input: AnySurface, options: CylinderOptions): Scene;
export function drawCylinders(
  input: AnySurface,
  options: WithExactNumbers<CylinderOptions>,
): Scene {
  const traced = traceCylinders(input, options, (count) => CROSSINGS + CROSSINGS_EACH * count);
  if (!traced.bands) return drawStack(traced.decomposition);
  const net = layCells(traced.cells, true, { edges: "quiet" }, options);
  const layers = new Layers();
  traced.bands.forEach((bands, i) => {
    for (const band of bands) {
      const steepness = Math.max(...band.level.map(Math.abs), 1);
      const above = band.level.map((level) => level / steepness);
      const below = band.level.map((level) => (1 - level) / steepness);
      const part = clip(clip(WHOLE, above, "rim"), below, "rim");
      const points = part.map(({ weights }) => net.pointOf(band, weights));
      if (part.length > 0) layers.add("cylinder", styleOf(i), points.flat());
      part.forEach(({ side }, k) => {
        if (side === "rim")
          layers.add("rim", RIM, [...points[k], ...points[(k + 1) % part.length]]);
      });
    }
  });
  const legend = legendOf(traced.decomposition);
  const count = traced.bands.length;
  if (count > 0) legend.unshift({ style: RIM, text: "boundary of a cylinder" });
  const notes = count > MOST_LISTED ? [`There are ${count} cylinders, so colours repeat.`] : [];
  return overlay(net.scene, { layers: layers.build(), labels: [], legend, notes });
}
