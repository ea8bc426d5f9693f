import { type Step, untangle, type Untangled, type UntangleOptions } from "@portalgon/caps";
import { drawResult, streamSvg } from "@portalgon/draw";
import { streamPortalgon } from "@portalgon/io";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { counted, type Row } from "../format.js";
import { keepFlatOption, toleranceOption } from "../options.js";

interface Options extends UntangleOptions {
  readonly trace?: boolean;
}

type Traced = Omit<Step, "snapshot">;

interface Result extends Untangled {
  /** The steps that changed something, if they were asked for. */
  readonly trace?: readonly Traced[];
}

function effectOf({ routine, changes, precision }: Traced): string {
  const vertices = counted(changes, "vertex", "vertices");
  return {
    start: `${precision} bits`,
    cutCaps: `${counted(changes, "cap")} cut out`,
    insertVertices: `${vertices} inserted`,
    insertEdges: `${counted(changes, "edge")} inserted`,
    gardening: `${counted(changes, "tube")} made inactive`,
    simplifyTubes: `${counted(changes, "tube")} replaced`,
    deleteVertices: `${vertices} deleted`,
    restoreCaps: `${counted(changes, "cap")} put back`,
  }[routine];
}

function traceRow(step: Traced): Row {
  const state = [
    counted(step.activePolygons, "active polygon"),
    counted(step.inactiveBifaces, "inactive biface"),
  ];
  const columns = [step.routine.padEnd(15), effectOf(step).padEnd(24), state.join(", ")];
  return [`round ${step.round}`, columns.join(" ")];
}

export const untangleCommand = defineCommand<Options, Result>({
  name: "untangle",
  description: "the same surface as triangles that no shortest path crosses often",
  inputs: ["input"],
  options: [
    keepFlatOption,
    toleranceOption,
    new Option("--trace", "list the effect of each routine that changed something"),
  ],
  results: `--json gives inputTriangles, triangles, rounds, roundLimit, inactiveBifaces, caps,
precision in bits, repairs, and trace if asked. -o writes a portalgon file (.json) or a
picture (.svg).`,
  examples: [
    "untangle examples/wound-torus.json --trace",
    "untangle examples/l-shaped-room.json -o untangled.json",
  ],
  writers: {
    ".json": (result) => streamPortalgon(result.toPortalgon()),
    ".svg": (result, { options }) => streamSvg(drawResult(result, options)),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const trace: Traced[] | undefined = options.trace ? [] : undefined;
    const observer =
      trace &&
      (({ snapshot: _, ...step }: Step): void => {
        if (step.changes > 0 || step.routine === "start") trace.push(step);
      });
    const result = untangle(surface, { ...options, observer });
    repaired(result.repairs);
    return { ...result, trace };
  },
  rows: ({ report, trace = [] }) => [
    ...trace.map(traceRow),
    ["triangles", `${report.triangles}, from ${report.inputTriangles}`],
    ["rounds", `${report.rounds} of at most ${report.roundLimit}`],
    ["inactive bifaces", report.inactiveBifaces],
    ["caps", report.caps],
    ["precision", `${report.precision} bits`],
  ],
  json: ({ report, repairs, trace }) => ({ ...report, repairs, trace }),
});
