import { PortalgonError } from "@portalgon/geometry";
import { forPage } from "../ui/advice.js";
import * as jobs from "./jobs.js";
import { reply } from "./monitor.js";
import type { Request } from "./protocol.js";
import { Blame } from "./surfaces.js";

function explain(error: unknown): string {
  if (error instanceof PortalgonError) return forPage(error.message);
  return `the computation failed: ${error instanceof Error ? error.message : String(error)}`;
}

onmessage = async ({ data: { name, argument } }: MessageEvent<Request>) => {
  try {
    reply({ value: await jobs[name](argument as never) });
  } catch (error) {
    if (error instanceof Blame) reply({ error: explain(error.cause), culprit: error.culprit });
    else reply({ error: explain(error) });
  }
};
