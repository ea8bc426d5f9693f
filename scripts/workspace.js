// The root's npm scripts start here, so that a fresh clone needs only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const STANDARD_ERROR = 2;

/** @type {NodeJS.ProcessEnv} */
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_update_notifier: "false" };
// npm exports its own flags, and these would redirect or undo the installation below.
for (const flag of ["global", "location", "prefix", "dry_run", "omit", "production", "force"]) {
  delete env[`npm_config_${flag}`];
}

/** @type {(path: string) => string | undefined} */
const read = (path) =>
  existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined;

/**
 * Runs a program, and ends this process in the same way if it fails.
 * @type {(program: string, args: string[], options: import("node:child_process").SpawnSyncOptions) => void}
 */
function run(program, args, options) {
  const { status, signal, error } = spawnSync(program, args, { stdio: "inherit", ...options });
  if (error) process.stderr.write(`Cannot run ${program}: ${error.message}\n`);
  if (signal) process.kill(process.pid, signal);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs the pinned pnpm through npx, which also puts it on the PATH of turbo. A step that only
 * prepares leaves standard input and output to the program that follows.
 * @type {(args: string[], options?: { preparing?: boolean }) => void}
 */
function pnpm(args, { preparing = false } = {}) {
  const { packageManager } = JSON.parse(read("package.json") ?? "{}");
  run("npx", ["--yes", "--prefer-offline", packageManager, ...args], {
    cwd: root,
    env,
    stdio: preparing ? ["ignore", STANDARD_ERROR, "inherit"] : "inherit",
    shell: process.platform === "win32",
  });
}

/** @type {() => void} */
function install() {
  // pnpm keeps a copy of the lockfile that it last installed.
  if (read("node_modules/.pnpm/lock.yaml") === read("pnpm-lock.yaml")) return;
  const flags = ["--frozen-lockfile", "--prod=false", "--config.confirm-modules-purge=false"];
  pnpm(["install", ...flags], { preparing: true });
}

/** @type {(app: string) => void} */
function build(app) {
  const flags = [`--filter=@portalgon/${app}`, "--output-logs=errors-only"];
  pnpm(["exec", "turbo", "run", "build", ...flags], { preparing: true });
}

const [action, ...args] = process.argv.slice(2);

// pnpm runs `prepare` after every install, including the one above.
if (action === "prepare" && process.env.npm_config_user_agent?.startsWith("pnpm/")) process.exit();

install();
if (action === "prepare") {
  build("cli");
} else if (action === "app") {
  const [app, ...rest] = args;
  build(app);
  const main = join(root, "apps", app, "dist/main.js");
  run(process.execPath, [main, ...rest], { cwd: process.env.INIT_CWD });
} else {
  pnpm([action, ...args]);
}
