// Compiles `src/kernel` to WebAssembly. Run as a program, it writes `src/compiled.ts`.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const PROGRAM = fileURLToPath(import.meta.url);
const HERE = dirname(PROGRAM);
const STAND_INS = ["memory.ts", "dense.ts"];
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];
// Pages cost nothing until they are written. Once any memory has grown, V8 compiles all code on typed
// arrays again, with a check at each access.
const MEMORY = ["--initialMemory", "512"];

/**
 * Rewrites what AssemblyScript lacks: imports of types, file endings, and destructuring. TypeScript
 * lacks decorators on functions, so `@inline` is written as a comment.
 */
function plain(source) {
  return source
    .replaceAll("// @inline", "@inline")
    .replace(/^(import|export) (type )?\{[^}]*\} from ".*";/gm, (line) =>
      line.replace(/\btype /g, "").replace('.js"', '"'),
    )
    .replace(/const \{([^}]*)\} =\s+([\w.]+);/g, (_, names, object) =>
      names.replace(/(\w+)(?:: (\w+))?,?/g, (_, field, name = field) => {
        return `const ${name} = ${object}.${field};`;
      }),
    );
}

function readFile(name) {
  const path = STAND_INS.includes(basename(name))
    ? join(HERE, basename(name))
    : resolve(HERE, name);
  return existsSync(path) ? plain(readFileSync(path, "utf8")) : null;
}

/** The module, in base 64. */
export async function compile(flags = []) {
  let bytes;
  const writeFile = (_, contents) => (bytes = contents);
  const args = ["index.ts", "--outFile", "kernel.wasm", ...FLAGS, ...MEMORY, ...flags];
  const { error, stderr } = await asc.main(args, { readFile, writeFile });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return globalThis.btoa(String.fromCharCode(...bytes));
}

if (process.argv[1] === PROGRAM) {
  const text = `// Written by \`node assembly/build.js\`, from the folders \`kernel\` and \`assembly\`.

/** The kernel as WebAssembly, in base 64. */
export const COMPILED: string =
  "${await compile(process.argv.slice(2))}";
`;
  writeFileSync(join(HERE, "../src/compiled.ts"), text);
}
