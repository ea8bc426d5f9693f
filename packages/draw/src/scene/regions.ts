import type { Snapshot } from "@portalgon/caps";
import type { Monitor } from "@portalgon/geometry";
import { portalgonSource } from "@portalgon/surface/internal/portalgon";
import { layNet } from "../net/net.js";
import type { Ink } from "../theme.js";
import { NOTHING, overlay, type Scene } from "./scene.js";
import { drawNet, numbersOf } from "./surface.js";

const REGIONS = {
  active: { group: 0, ink: "active", text: "active region" },
  biface: { group: 1, ink: "inactive", text: "inactive biface" },
  cap: { group: 2, ink: "cap", text: "cap" },
} as const;

/** A state of the paper's algorithm, with the caps and inactive bifaces set apart. */
export function drawRegions(snapshot: Snapshot, options: Monitor & { aspect?: number }): Scene {
  const source = portalgonSource(snapshot, options);
  const regionOf = (polygon: number): (typeof REGIONS)[keyof typeof REGIONS] =>
    REGIONS[snapshot.regions[polygon].kind];
  const groupOf = (polygon: number): number => regionOf(polygon).group;
  const net = layNet(source, { ...options, groupOf, mayTurn: true });
  const present = new Set(snapshot.regions.map((_, polygon) => regionOf(polygon)));
  const legend = Array.from(present, ({ ink, text }) => ({
    style: { kind: "area", ink } as const,
    text,
  }));
  const fillOf = (polygon: number): Ink => regionOf(polygon).ink;
  const scene = drawNet(net, { fillOf, numberAt: numbersOf(source, snapshot.labels) });
  return overlay(scene, { ...NOTHING, legend });
}
