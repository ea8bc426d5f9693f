import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { isChromium, launch } from "./launch.js";

/**
 * What a screenshot makes a browser say. Chromium's software renderer remarks on its own speed. In
 * Firefox, Playwright adds the style `body {}`, which the page's policy refuses by this hash.
 */
const OF_SCREENSHOTS = /GPU stall due to ReadPixels|sha256-YjaKGiklmzC6wjXA513HAMmzus8VE61XCOT/;

let browser, downloadsPath;
beforeAll(async () => {
  downloadsPath = mkdtempSync(join(tmpdir(), "portalgon-"));
  browser = await launch({ downloadsPath });
});
afterAll(async () => {
  await browser?.close();
  rmSync(downloadsPath, { recursive: true });
});

/** Opens the site. The test fails if the page logs anything or asks another host for anything. */
export async function visit(query = "", options = {}) {
  const site = inject("site");
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const complaints = [];
  const complain = (text) => OF_SCREENSHOTS.test(text) || complaints.push(text);
  page.on("pageerror", (error) => complain(error.message));
  page.on("console", (message) => complain(message.text()));
  await context.route(
    (url) => !url.href.startsWith(site),
    (route) => (complaints.push(`asked for ${route.request().url()}`), route.abort()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(`${site}?${query}`);
  return page;
}

export const panel = (page, name) => page.getByRole("region", { name, exact: true });
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

/** For `.toMatch` and the like, which then wait until the text is right. */
export const textOf = (locator) => expect.poll(() => locator.textContent());
export const factsOf = (page, name) => textOf(panel(page, name).locator(".facts"));

/** What a panel's picture looks like once it has stopped changing. */
export async function pictureOf(page, name) {
  const stage = panel(page, name).locator(".stage");
  // Focus adds a crosshair and a ring.
  await stage.blur();
  const clip = await stage.boundingBox();
  for (let last; ; await page.waitForTimeout(250)) {
    const now = (await page.screenshot({ clip })).toString("base64");
    if (now === last) return now;
    last = now;
  }
}

/** Of the pixels of a panel that pass a test: how many there are, their centre, and the box round them. */
export async function pixelsOf(page, name, test) {
  const measure = async (png) => {
    const bytes = Uint8Array.from(atob(png), (c) => c.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const { width, height } = image;
    const pen = new OffscreenCanvas(width, height).getContext("2d");
    pen.drawImage(image, 0, 0);
    return { width, height, data: [...pen.getImageData(0, 0, width, height).data].join() };
  };
  const { width, height, data } = await page.evaluate(measure, await pictureOf(page, name));
  const rgba = data.split(",").map(Number);
  const [xs, ys] = [[], []];
  for (let i = 0; i < width * height; i++) {
    if (!test(...rgba.slice(4 * i, 4 * i + 3))) continue;
    xs.push((i % width) / width);
    ys.push(Math.floor(i / width) / height);
  }
  const range = (list) => [Math.min, Math.max].map((f) => list.reduce((a, b) => f(a, b), list[0]));
  const mean = (list) => list.reduce((a, b) => a + b, 0) / list.length;
  return { count: xs.length, centre: [mean(xs), mean(ys)], x: range(xs), y: range(ys) };
}

export async function type(page, name, text) {
  const field = page.getByRole("textbox", { name, exact: true });
  // In Firefox `fill` sets the value by script, after which Enter changes nothing.
  await field.selectText();
  await field.pressSequentially(text);
  await field.press("Enter");
}

/** Clicks at an offset from the centre of a picture, in pixels. */
export async function clickIn(page, name, dx, dy) {
  const { x, y, width, height } = await panel(page, name).locator(".stage").boundingBox();
  await page.mouse.click(x + width / 2 + dx, y + height / 2 + dy);
}

export function openFile(page, name, contents, picker = 0) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
  return page.locator("input[type=file]").nth(picker).setInputFiles(file);
}

/** Drops or pastes, as the browser does it, a file or else text. */
export function hand(page, type, contents, name = undefined) {
  const send = ([type, contents, name]) => {
    const data = new DataTransfer();
    if (name) data.items.add(new File([contents], name));
    else data.setData("text/plain", contents);
    // Firefox's ClipboardEvent ignores the data that it is made with.
    const event = Object.assign(new Event(type, { bubbles: true }), {
      [type === "drop" ? "dataTransfer" : "clipboardData"]: data,
    });
    document.body.dispatchEvent(event);
  };
  return page.evaluate(send, [type, contents, name]);
}

/** Playwright reports no download from Firefox, which writes a `.part` beside an empty file. */
async function nextInFolder() {
  const isWhole = ([name, other]) =>
    name && !other && !name.endsWith(".part") && statSync(join(downloadsPath, name)).size > 0;
  await expect.poll(() => readdirSync(downloadsPath)).toSatisfy(isWhole);
  const [name] = readdirSync(downloadsPath);
  return { suggestedFilename: () => name, path: () => join(downloadsPath, name) };
}

export async function downloaded(page, name, format) {
  const waiting = isChromium ? page.waitForEvent("download") : nextInFolder();
  const [file] = await Promise.all([waiting, press(panel(page, name), `Download ${format}`)]);
  const path = await file.path();
  const bytes = readFileSync(path);
  rmSync(path);
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

export const readout = (page) => textOf(page.locator(".readout"));
/** The number that the readout shows in bold. */
export const figureOn = async (page) => Number(await page.locator(".readout strong").textContent());
