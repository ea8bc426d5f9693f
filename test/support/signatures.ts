import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { LAYERS } from "./layering.js";
import { root } from "./markdown.js";

const printer = ts.createPrinter({ removeComments: true });
const NAMED_TYPE = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class;
const entryOf = (name) => join(root, "packages", name, "src/index.ts");

/** The declaration files of all packages, in memory, as a program of their own. */
function declarations() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const entries = LAYERS.map(entryOf);
  const emitted = new Map();
  const emitting = { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true };
  // What is reached only through another package's name counts as a library, and is not emitted.
  const internal = ts.sys.readDirectory(root, [".ts"], [], ["packages/*/src/**/internal.ts"]);
  ts.createProgram([...entries, ...internal], emitting).emit(undefined, (path, text) =>
    emitted.set(path, text),
  );
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (path, version) => {
    const declared = path.replace(/(?<!\.d)\.ts$/, ".d.ts");
    return ts.createSourceFile(path, emitted.get(declared) ?? ts.sys.readFile(path), version, true);
  };
  return ts.createProgram(entries, options, host);
}

/**
 * Per package: its name; the declaration of each public name, then of all that those mention; and
 * the types among them that no package exports.
 */
export function publicSignatures() {
  const program = declarations();
  const checker = program.getTypeChecker();
  const resolve = (s) => (s.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(s) : s);
  const allExportsOf = (name) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entryOf(name))))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  const publicNames = new Map(LAYERS.flatMap(allExportsOf).map((s) => [resolve(s), s.name]));
  // A type that a release only mentioned keeps its lines, under a comment that gives its public name.
  const exportsOf = (name) => {
    const record = join(root, `test/api/released/${name}.txt`);
    const released = existsSync(record) ? readFileSync(record, "utf8") : "";
    const mentioned = released.match(/(?<=^(interface|type) )\w+/gm) ?? [];
    return allExportsOf(name).filter((symbol) => !mentioned.includes(resolve(symbol).name));
  };
  const exported = new Set(LAYERS.flatMap(exportsOf).map(resolve));
  const isOurs = (node) =>
    !node.getSourceFile().fileName.includes("node_modules") &&
    (ts.isVariableDeclaration(node) || (node.parent && ts.isSourceFile(node.parent)));
  const textOf = (symbol, prefix = "") =>
    symbol.declarations
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .map((text) => prefix + text.replace(/^(export )?(declare )?/gm, ""))
      .join("\n");

  return LAYERS.map((name) => {
    const reached = new Set(exportsOf(name).map(resolve));
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const target = symbol && resolve(symbol);
      if (target?.declarations?.some(isOurs) && !exported.has(target)) reached.add(target);
      ts.forEachChild(node, visit);
    };
    for (const symbol of reached) symbol.declarations.forEach(visit);
    const names = exportsOf(name).map((symbol) => symbol.name);
    const blocks = [...reached].map((symbol, i) =>
      i < names.length
        ? `${names[i] === symbol.name ? "" : `// As ${names[i]}:\n`}${textOf(symbol, "export ")}`
        : `${publicNames.has(symbol) ? `// Exported as ${publicNames.get(symbol)}:\n` : ""}${textOf(symbol)}`,
    );
    const unnamed = [...reached].filter((s) => s.flags & NAMED_TYPE && !publicNames.has(s));
    return [name, `${blocks.join("\n\n")}\n`, unnamed.map((symbol) => symbol.name)];
  });
}
