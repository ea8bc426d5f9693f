import { createHash } from "node:crypto";
import { canonicalForm, type FlatOptions } from "@portalgon/flat";
import { defineCommand } from "../command.js";
import { keepFlatOption } from "../options.js";

/** A longer form is left out of a summary. */
const LONGEST_SHOWN = 400;

export const canonicalCommand = defineCommand<FlatOptions, { form: string; sha256: string }>({
  name: "canonical",
  description: "a key that is equal exactly for translation equivalent surfaces",
  inputs: ["input"],
  options: [keepFlatOption],
  results: "--json gives the form and its sha256.",
  examples: ["canonical examples/exact-octagon.json --json"],
  solve({ inputs: [{ surface }], options }) {
    const form = canonicalForm(surface, options);
    return { form, sha256: createHash("sha256").update(form).digest("hex") };
  },
  rows: ({ form, sha256 }) => [
    ["form", form.length > LONGEST_SHOWN ? `${form.length} characters; see --json` : form],
    ["sha256", sha256],
  ],
  json: (result) => result,
});
