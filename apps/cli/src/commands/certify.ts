import { certify } from "@portalgon/flips";
import { defineCommand } from "../command.js";
import { streamJson } from "../json.js";

type Result = ReturnType<typeof certify>;

function countsOf({ moves }: Result): { flips: number; twists: number } {
  const flips = moves.filter((move) => typeof move === "number").length;
  return { flips, twists: moves.length - flips };
}

export const certifyCommand = defineCommand<object, Result>({
  name: "certify",
  description: "a certificate of the Delaunay triangulation, for verify to prove",
  inputs: ["input"],
  results: "--json gives the numbers of flips and twists, and repairs. -o writes the certificate.",
  examples: ["certify examples/wound-torus.json -o certificate.json"],
  writers: { ".json": streamJson },
  solve({ inputs: [{ surface }], options, repaired }) {
    const certificate = certify(surface, options);
    repaired(certificate.repairs);
    return certificate;
  },
  rows: (certificate) => Object.entries(countsOf(certificate)),
  json: (certificate) => ({ ...countsOf(certificate), repairs: certificate.repairs }),
});
