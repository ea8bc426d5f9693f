import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** The options `module` and `moduleResolution`, and the kinds of file that they can compile. */
const MODULE_SYSTEMS = [
  ["Node16", "Node16", ["mts", "cts"]],
  ["NodeNext", "NodeNext", ["mts", "cts"]],
  ["CommonJS", "Node10", ["ts"]],
  ["ESNext", "Bundler", ["ts"]],
];

// TypeScript's own declarations are most of a small program, so they are parsed once.
const standard = new Map();

/** What tsc says of this code in a project, and of the declarations that it reaches there. */
export function typeErrors(project, code) {
  return MODULE_SYSTEMS.flatMap(([module, moduleResolution, extensions]) => {
    const files = extensions.map((extension) => join(project, `typed.${extension}`));
    for (const file of files) writeFileSync(file, code);
    const json = { module, moduleResolution, target: "ES2022", strict: true, types: [] };
    const { options } = ts.convertCompilerOptionsFromJson(json, project);
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile;
    host.getSourceFile = (path, ...rest) => {
      if (!path.startsWith(host.getDefaultLibLocation())) return parse(path, ...rest);
      if (!standard.has(path)) standard.set(path, parse(path, ...rest));
      return standard.get(path);
    };
    const program = ts.createProgram(files, { ...options, skipDefaultLibCheck: true }, host);
    return ts
      .getPreEmitDiagnostics(program)
      .map((error) => `${module}: ${ts.formatDiagnostic(error, host)}`);
  });
}
