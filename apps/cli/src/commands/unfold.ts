import { drawFlatCells, toSvg } from "@portalgon/draw";
import { type FlatOptions, unfold, type Unfolding } from "@portalgon/flat";
import { streamPortalgon } from "@portalgon/io";
import { describe } from "@portalgon/surface";
import { defineCommand } from "../command.js";
import { toleranceOption } from "../options.js";

export const unfoldCommand = defineCommand<FlatOptions, Unfolding>({
  name: "unfold",
  description: "the least translation cover of a rational billiard table or cone surface",
  inputs: ["input"],
  options: [toleranceOption],
  details: `A table is first doubled along its boundary. A picture shows the cover's Delaunay cells.
Into a pipe or a redirection, the cover itself is printed, as with "-o -".`,
  results: "--json gives sheets, polygonCount, genus, stratum, isExact, repairs and covering.",
  examples: [
    "unfold examples/l-shaped-room.json -o cover.json",
    "unfold examples/l-shaped-room.json | portalgon cylinders - --direction 2,1",
  ],
  pipes: true,
  writers: {
    ".json": (cover) => streamPortalgon(cover),
    ".svg": (cover, { options }) => toSvg(drawFlatCells(cover, options)),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const cover = unfold(surface, options);
    repaired(cover.repairs);
    return cover;
  },
  rows(cover, { options }) {
    const { genus, stratum = [] } = describe(cover, options);
    return [
      ["sheets", cover.sheets],
      ["polygons", cover.polygons.length],
      ["genus", genus],
      ["stratum", `H(${stratum.join(", ")})`],
      ["exact", cover.isExact ? "yes" : "no: rounded, within the tolerance"],
    ];
  },
  json(cover, { options }) {
    const { sheets, polygons, isExact, repairs, covering } = cover;
    const { genus, stratum } = describe(cover, options);
    return { sheets, polygonCount: polygons.length, genus, stratum, isExact, repairs, covering };
  },
});
