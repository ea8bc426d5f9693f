import { type NoProof, type Proof, verify } from "@portalgon/checker";
import { Argument } from "commander";
import { defineCommand } from "../command.js";
import { precisionRow } from "../report.js";
import { readSmallFile } from "../values-file.js";

export const verifyCommand = defineCommand<object, Proof | NoProof>({
  name: "verify",
  description: "whether a certificate proves the Delaunay triangulation of a surface",
  inputs: ["input"],
  arguments: [new Argument("<certificate>", "a file that certify wrote")],
  results: `--json gives valid, with a place and a reason if it is false. A proof has the two
vertices of all edges, their lengths and the coneAngles as [low, high], the count of ties, the
precision in bits, repairs and numberOf. A bound beyond doubles is a string. A certificate may
have 256 MiB.`,
  examples: ["verify examples/wound-torus.json examples/wound-torus.certificate.json"],
  details: "The exit status is 0 if it does, 1 if not, and 2 on a bad surface or a missing file.",
  solve({ inputs: [{ surface }], words: [path], options, repaired }) {
    const text = new TextDecoder().decode(readSmallFile(path as string));
    const answer = verify(surface, text, options);
    repaired(answer.repairs);
    return answer;
  },
  rows: (answer) =>
    answer.valid
      ? [
          ["valid", "yes"],
          ["edges", answer.lengths.length],
          ["ties", answer.ties],
          precisionRow(answer.precision),
        ]
      : [
          ["valid", "no"],
          ["reason", answer.reason],
        ],
  json: (answer) => ({ ...answer, triangles: undefined, halfedges: undefined }),
  status: ({ valid }) => (valid ? 0 : 1),
});
