import type { Layer, Style } from "./scene.js";

interface Growing {
  readonly name: string;
  readonly style: Style;
  readonly points: number[];
  readonly starts: number[];
}

/** Collects shapes into one layer for each name and ink. */
export class Layers {
  private readonly byKey = new Map<string, Growing>();

  /** `xy` lists x, y of each point. */
  add(name: string, style: Style, xy: Iterable<number>): void {
    const key = `${name} ${style.ink}`;
    let layer = this.byKey.get(key);
    if (!layer) this.byKey.set(key, (layer = { name, style, points: [], starts: [0] }));
    for (const value of xy) layer.points.push(value);
    layer.starts.push(layer.points.length / 2);
  }

  build(): Layer[] {
    return Array.from(this.byKey.values(), (layer) => ({
      ...layer,
      points: Float64Array.from(layer.points),
      starts: Uint32Array.from(layer.starts),
    }));
  }
}
