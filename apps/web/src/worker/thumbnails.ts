import type { Scene } from "@portalgon/draw";
import { drawFromAbove, Sheet, solidMesh } from "@portalgon/draw/internal";
import { loadSource } from "@portalgon/surface/internal";
import { EXHIBITS } from "../gallery.js";
import { fromGallery } from "./surfaces.js";

/** Each surface of the gallery, unwound, in the order of `EXHIBITS`. */
export function thumbnails(_: undefined): Scene[] {
  return EXHIBITS.map(({ name }) => {
    const source = loadSource(fromGallery({ name, winding: 0 }));
    if (source.kind === "mesh") return drawFromAbove(solidMesh(source));
    const scene = new Sheet(source, { mayTurn: true }).scene([]);
    return { ...scene, labels: [], layers: scene.layers.filter((l) => l.name !== "vertex") };
  });
}
