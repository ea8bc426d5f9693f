import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { root } from "../support/markdown.js";
import { sh } from "./shell.js";

export const { home, packed } = inject("release");

/** The tarballs of these packages and of all that they depend on. */
export function tarballsFor(...names) {
  const needed = new Set(names);
  for (const name of needed) for (const need of packed[name].needs) needed.add(need);
  return [...needed].map((name) => packed[name].tarball);
}

/** A new project outside the checkout, in which npm has installed these and nothing else. */
export function projectWith(...specifiers) {
  const folder = mkdtempSync(join(home, "project-"));
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  sh(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specifiers);
  return folder;
}

export const manifestIn = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Every specifier that an installed library exports. A pattern stands for each folder of its build. */
export function entriesOf(project, name) {
  const installed = join(project, "node_modules", name);
  const folders = readdirSync(join(installed, "dist")).filter((file) => !file.includes("."));
  return Object.keys(manifestIn(installed).exports).flatMap((entry) =>
    (entry.includes("*") ? folders : [""]).map((job) => name + entry.slice(1).replace("*", job)),
  );
}

/** A new repository of the checkout's files as they are now, committed or not. */
export function repository() {
  const folder = mkdtempSync(join(home, "repository-"));
  const files = sh(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  sh(folder, "git", "init", "--quiet", "--initial-branch=main");
  sh(folder, "git", "add", "--all");
  sh(folder, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-qm", "Snapshot");
  return folder;
}
