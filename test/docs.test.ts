import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { bundle, portalgon, scratch } from "../apps/cli/test/cli.js";
import { builtFile } from "./support/built.js";
import { commentExamples, exampleTags } from "./support/doc-comments.js";
import { LAYERS } from "./support/layering.js";
import {
  anchorsOf,
  blocksOf,
  linksOf,
  pages,
  printsAsPromised,
  promisedOutput,
  publishedFile,
  root,
} from "./support/markdown.js";

function folderWithExamples() {
  const folder = scratch();
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  return folder;
}

/** An example imports the libraries as this run has built them, and does not bundle them again. */
const builtLibraries = {
  name: "built-libraries",
  setup(build) {
    build.onResolve({ filter: /^@?portalgon\b/ }, ({ path }) => {
      const file = builtFile(inject("built"), path);
      return file && { path: pathToFileURL(file).href, external: true };
    });
  },
};

async function runTypeScript(code) {
  const cwd = folderWithExamples();
  const outfile = join(cwd, "example.mjs");
  await build({
    stdin: { contents: code, loader: "ts", resolveDir: root },
    tsconfig: join(root, "tsconfig.json"),
    nodePaths: [join(root, "apps/web/node_modules")],
    plugins: [builtLibraries],
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  const env = { ...process.env, FORCE_COLOR: "0", NO_COLOR: undefined };
  return spawnSync(process.execPath, [outfile], { cwd, env, encoding: "utf8", timeout: 60_000 });
}

const helpPages = new Map();
function helpOf(command) {
  if (!helpPages.has(command)) helpPages.set(command, portalgon([command, "--help"]).stdout);
  return helpPages.get(command);
}

/** In a transcript, the lines that stand below a command, up to the next. */
function shownBelow(text, line) {
  const below = text.split(`$ ${line}\n`)[1] ?? "";
  return below.split(/^\$ /m)[0].split("\n").filter(Boolean);
}

/** Runs each line whose input files exist. The others name a reader's own files: their flags must exist. */
function checkCommandLines(text) {
  const cwd = folderWithExamples();
  writeFileSync(join(cwd, "portalgon"), `#!/bin/sh\nexec "$NODE" "$BUNDLE" "$@"\n`, {
    mode: 0o755,
  });
  const env = { PATH: `${cwd}:${process.env.PATH}`, NODE: process.execPath, BUNDLE: bundle };
  for (const [, name, contents] of text.matchAll(/^\$ cat > (\S+) <<'EOF'\n([^]*?)^EOF$/gm))
    writeFileSync(join(cwd, name), contents);
  const lines = text
    .replaceAll("\\\n", " ")
    .replace(/npm start (-s |--silent )?-- |npx portalgon /g, "portalgon ")
    .split("\n")
    .map((line) => line.replace(/^\s*(\$ )?|\s#.*/g, ""))
    .filter((line) => line.startsWith("portalgon "));
  for (const line of lines) {
    for (const [, command, rest] of line.matchAll(/portalgon ([a-z]+)([^|]*)/g)) {
      expect(helpOf(command), line).toContain(`Usage: portalgon ${command}`);
      for (const flag of rest.match(/--[a-z-]+/g) ?? [])
        expect(helpOf(command), line).toContain(flag);
    }
    const files = line.replace(/(-o|--output|--mass|>) \S+/g, "").match(/\S+\.[a-z]{3,4}\b/g) ?? [];
    const shown = shownBelow(text, line);
    const isMissing = (file) => !file.startsWith("examples/") && !existsSync(join(cwd, file));
    if (shown.length === 0 && files.some(isMissing)) continue;
    if (/\| (?!portalgon|head)/.test(line)) continue;
    const { status, stdout, stderr } = spawnSync("sh", ["-c", line], {
      cwd,
      env,
      encoding: "utf8",
    });
    expect(line.includes("isometric") ? [0, 1] : [0], `${line}\n${stderr}`).toContain(status);
    for (const row of shown) expect(stdout.split("\n"), line).toContain(row);
  }
  return lines.length;
}

describe("the check of examples", () => {
  it("reads what is promised beside a call or below it", () => {
    const code = "console.log(1); // 1\n// Why.\nfor (const x of y) console.log(x);\n// 2\n// 3\n";
    expect(promisedOutput(code)).toBe("1\n2\n3");
  });

  it("forgives spacing and dropped digits, and nothing else", () => {
    expect(printsAsPromised("[ 1.41421, 'a' ]\n", '[1.41…, "a"]')).toBe(true);
    expect(printsAsPromised("1.42", "1.41…")).toBe(false);
    expect(printsAsPromised("1 2", "12")).toBe(false);
    expect(printsAsPromised("1\n2\n", "1")).toBe(false);
  });
});

describe.each(pages.map((page) => [page.path, page]))("%s", (path, page) => {
  for (const { place, code } of blocksOf(page, "ts")) {
    it(`the example at ${place} prints what it says`, async () => {
      const { status, stdout, stderr } = await runTypeScript(code);
      expect(status, stderr).toBe(0);
      const promised = promisedOutput(code);
      expect(stdout).toSatisfy((text) => printsAsPromised(text, promised), `promised: ${promised}`);
    });
  }

  const shell = ["sh", "console"].flatMap((language) => blocksOf(page, language));
  const commands = shell.map(({ code }) => code).join("");
  if (/^(\$ )?((npx )?portalgon|npm start .*--) /m.test(commands)) {
    it("has command lines that work", () => expect(checkCommandLines(commands)).toBeGreaterThan(0));
  }

  it("links only to files and headings that exist", () => {
    const broken = linksOf(page.text).filter((link) => {
      const published = publishedFile(link);
      if (!published && /^[a-z]+:/.test(link)) return false;
      const [file, anchor] = (published ?? link).split("#");
      const target = file ? join(root, published ? "" : dirname(path), file) : join(root, path);
      if (!existsSync(target)) return true;
      return anchor !== undefined && !anchorsOf(readFileSync(target, "utf8")).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});

describe("the examples in comments", () => {
  let outputs;
  // One bundle and one process serve them all. Each is a module of its own, and "\0" ends its output.
  beforeAll(async () => {
    const folder = scratch();
    const calls = commentExamples.map(({ code }, i) => {
      const file = join(folder, `${i}.ts`);
      writeFileSync(file, code);
      return `await import(${JSON.stringify(file)}).catch(console.log); console.log("\\0");`;
    });
    const { status, stdout, stderr } = await runTypeScript(calls.join("\n"));
    expect(status, stderr).toBe(0);
    outputs = stdout.split("\0");
  }, 90_000);

  it("are all found, and every package has one", () => {
    expect(commentExamples).toHaveLength(exampleTags);
    expect([...new Set(commentExamples.map(({ layer }) => layer))]).toEqual(LAYERS);
  });

  commentExamples.forEach(({ place, name, code }, i) => {
    it(`that of ${place} calls it, and prints what it says`, () => {
      const promised = promisedOutput(code);
      expect(code).toContain(`${name}(`);
      expect(promised).not.toBe("");
      expect(outputs[i]).toSatisfy(
        (text) => printsAsPromised(text, promised),
        `promised: ${promised}`,
      );
    });
  });
});

describe("every command", () => {
  const list = portalgon(["--help"]).stdout.split("Commands:")[1];
  const commands = [...list.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map((match) => match[1]);

  it.each(commands)("%s has examples in its help that work", (command) => {
    expect(checkCommandLines(helpOf(command).split("Examples:")[1])).toBeGreaterThan(0);
  });

  it.each(commands)("%s has a section in the manual, which names all its flags", (command) => {
    const manual = readFileSync(join(root, "docs/cli.md"), "utf8");
    expect(anchorsOf(manual)).toContain(command);
    const flags = helpOf(command).match(/(?<=^ {2})--[a-z-]+/gm);
    expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
  });
});
