import { spawnSync } from "node:child_process";

// A user's shell has none of the settings that npm and pnpm export to a script.
const exported =
  /^(npm_(?!config_(registry|cache|userconfig|globalconfig)$)|pnpm_|INIT_CWD|NODE_PATH)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !exported.test(key)));

/** With this flag Node cannot require an ES module, as before 20.19 and 22.12. */
export const AS_OLDER_NODE = "--no-experimental-require-module";

/** Runs a program that must succeed, and gives its standard output. */
export function sh(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}
