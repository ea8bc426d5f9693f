import { type Film, filmAlgorithm, type FilmFrame, type Scene } from "@portalgon/draw";
import { type Choice, keyOf } from "../state.js";
import { counted } from "../ui/words.js";
import { factsOfCells, remarksOn } from "./facts.js";
import { monitor } from "./monitor.js";
import { load, remember } from "./surfaces.js";

export interface Frame {
  readonly name: FilmFrame["routine"];
  /** Of the main loop, from 1; otherwise 0. */
  readonly round: number;
  readonly facts: string;
}

function frameOf(frame: FilmFrame, { tessellation }: Film): Frame {
  const { routine: name } = frame;
  if (!("round" in frame)) {
    const { report } = tessellation;
    const events = report.engine === "paper" ? `${counted(report.events, "event")} in all` : "";
    return { name, round: 0, facts: name === "delaunay" ? factsOfCells(tessellation) : events };
  }
  const { round, changes, activePolygons, inactiveBifaces, caps } = frame;
  const isInLoop = name !== "start" && name !== "cutCaps" && name !== "restoreCaps";
  const facts = [
    isInLoop && counted(changes, "change"),
    counted(activePolygons, "active polygon"),
    inactiveBifaces > 0 && counted(inactiveBifaces, "inactive biface"),
    caps > 0 && counted(caps, "cap"),
  ];
  return { name, round: isInLoop ? round : 0, facts: facts.filter(Boolean).join(" · ") };
}

const films = remember<{ film: Film; frames: readonly Frame[] }>();

/** One frame of the paper's algorithm, and the list of them all. */
export async function step(request: {
  readonly choice: Choice;
  readonly keepFlat: boolean;
  readonly index: number;
}): Promise<{ frames: readonly Frame[]; index: number; scene: Scene; remarks: readonly string[] }> {
  const { choice, keepFlat } = request;
  const { film, frames } = await films(`${keyOf(choice)} ${keepFlat}`, async () => {
    const made = filmAlgorithm((await load(choice)).input, { ...monitor, aspect: 1.5, keepFlat });
    return { film: made, frames: made.frames.map((frame) => frameOf(frame, made)) };
  });
  const index = Math.min(request.index, frames.length - 1);
  const remarks = remarksOn(await load(choice), film.tessellation.repairs);
  return { frames, index, scene: film.scene(index), remarks };
}
