// Starts `fewray view` and Chromium, and reads what the page shows. It waits for states, never for times.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const ROOT = path.resolve(import.meta.dirname, "../../..");
export const SHARED = process.env.FEWRAY_SHARED ?? path.join(ROOT, "../shared");
export const BINARY = path.resolve(process.env.FEWRAY ?? path.join(ROOT, "target/release/fewray"));
export const fixture = (name) => path.join(ROOT, "fixtures", name);

export function launch() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH; install it, or name it in $CHROMIUM");
  const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath, args });
}

export async function serve(args, options) {
  const child = spawn(BINARY, ["view", "--no-open", ...args], { stdio: ["ignore", "pipe", "ignore"], ...options });
  const exit = once(child, "exit");
  const failed = exit.then(() => Promise.reject(new Error(`fewray view ${args.join(" ")} printed no address`)));
  const [address] = await Promise.race([once(createInterface(child.stdout), "line"), failed]);
  return { address, pid: child.pid, stop: () => (child.kill(), exit) };
}

/** A tab, with the faults that its page has had. */
export class Tab {
  faults = [];

  static async open(browser, address, options) {
    const tab = new Tab();
    const context = await browser.newContext({ viewport: { width: 1100, height: 720 }, reducedMotion: "reduce", ...options });
    context.setDefaultTimeout(120_000);
    const page = (tab.page = await context.newPage());
    page.on("pageerror", (error) => tab.faults.push(error.stack));
    // A refusal is logged as a resource that failed to load.
    page.on("console", (it) => it.type() === "error" && !it.text().includes("Failed to load resource") && tab.faults.push(it.text()));
    page.on("request", (it) => it.url().includes(new URL(address).host) || tab.faults.push(`asked for ${it.url()}`));
    // With this set, a change to the page needs no new binary.
    if (process.env.FEWRAY_PAGE_FROM_DISK) {
      const policy = (await fetch(address)).headers.get("content-security-policy");
      await page.route(/^[^?]*(\/|\.js|\.css)$/, async (route) => {
        const file = new URL(route.request().url()).pathname.split("/").slice(2).join("/") || "index.html";
        const headers = { "content-security-policy": policy };
        await route.fulfill({ path: path.join(ROOT, "crates/view/page", file), headers });
      });
    }
    await tab.go(address);
    return tab;
  }

  async go(address) {
    await this.page.goto(address);
    await this.rest();
  }

  /** Until all that was asked for is drawn. */
  rest = () => this.page.waitForSelector("#stage[aria-busy=false]");

  text = (selector) => this.page.locator(selector).innerText();

  async until(selector, hasText) {
    await this.page.locator(selector, { hasText }).first().waitFor();
    await this.rest();
    return this.page.locator(selector, { hasText }).first().innerText();
  }

  field = (key) => this.page.locator(`[data-key=${key}]:visible`);

  async type(key, text) {
    await this.field(key).fill(text);
    await this.field(key).press("Enter");
    await this.rest();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.rest();
  }

  /** Drops files, each a path or a name with its text. */
  async drop(...files) {
    const given = files.map((file) => (Array.isArray(file) ? [file[0], Buffer.from(file[1])] : [path.basename(file), readFileSync(file)]));
    await this.page.evaluate((encoded) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of encoded) dataTransfer.items.add(new File([Uint8Array.from(atob(text), (it) => it.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, given.map(([name, bytes]) => [name, bytes.toString("base64")]));
    await this.rest();
  }

  /** The window's pixel that shows a position, or in three dimensions a pose. */
  pixelOf = (place) =>
    this.page.evaluate(async (at) => {
      const [{ shown }, { cameraOn }] = await Promise.all([import("./core/shown.js"), import("./stage/viewpoint.js")]);
      const [[x, y], { left, top }] = [cameraOn(shown.plan).place(at), document.querySelector("#stage").getBoundingClientRect()];
      return [left + x, top + y];
    }, place);

  /** The red, green, blue and alpha of a canvas at a position. */
  async colourAt(place, layer = "#answer") {
    return this.page.evaluate(([selector, [x, y]]) => {
      const canvas = document.querySelector(selector);
      const { left, top, width } = canvas.getBoundingClientRect();
      return [...canvas.getContext("2d").getImageData(((x - left) * canvas.width) / width, ((y - top) * canvas.width) / width, 1, 1).data];
    }, [layer, await this.pixelOf(place)]);
  }

  /** The share of a canvas that is drawn on. */
  coverage = (layer = "#answer") =>
    this.page.evaluate((selector) => {
      const canvas = document.querySelector(selector);
      const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
      return pixels.reduce((count, pixel) => count + (pixel ? 1 : 0), 0) / pixels.length;
    }, layer);

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
    await this.rest();
  }

  close = () => this.page.context().close();
}
