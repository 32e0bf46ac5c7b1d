// Measures the page in Chromium, on Linux: the first picture, redraws during a drag, and memory over
// many drags. After `cargo build --release` and `npm ci`, run `node crates/view/browser/bench.js`.

import { readFileSync } from "node:fs";
import path from "node:path";
import { SHARED, Tab, fixture, launch, serve } from "./harness.js";

const VIEWPORT = { width: 1280, height: 800 };
const DRAG_SECONDS = 6;
/** Parts of the slider, in thousandths. A reading is the map's diagonal times the square of that share. */
const STRETCHES = [[50, 200], [200, 450], [450, 900]];

const browser = await launch();
const system = await browser.newBrowserCDPSession();
const shared = (name) => path.join(SHARED, "maps", `${name}.wkt`);
const megabytes = (pid) => parseInt(readFileSync(`/proc/${pid}/status`, "utf8").split("VmRSS:")[1]) / 1024;
const processes = async () => (await system.send("SystemInfo.getProcessInfo")).processInfo;

/** The milliseconds of CPU so far, of the server and of all of Chromium. */
async function cpu(server) {
  const [user, kernel] = readFileSync(`/proc/${server.pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return [10 * (+user + +kernel), 1000 * (await processes()).reduce((sum, { cpuTime }) => sum + cpuTime, 0)];
}

/** From the start of the process, in a browser that is running, to the first frame with an answer. */
async function firstPicture(file) {
  const tab = await Tab.open(browser, "http://127.0.0.1", { viewport: VIEWPORT, isIdle: true });
  const began = performance.now();
  const server = await serve([file]);
  await tab.page.goto(server.address, { waitUntil: "commit" });
  await tab.page.waitForFunction(() => document.querySelector("#stage")?.dataset.scene > 0);
  const milliseconds = performance.now() - began;
  await Promise.all([tab.close(), server.stop()]);
  return milliseconds;
}

async function onMap(file, work) {
  const server = await serve([file]);
  const tab = await Tab.open(browser, server.address, { viewport: VIEWPORT });
  await tab.until("#caption", "Ticks mark");
  await work(tab, server);
  await Promise.all([tab.close(), server.stop()]);
}

/** Runs in the page. It moves the slider there and back, once in each frame, and counts the new answers that are drawn. */
async function sweep([[low, high], seconds]) {
  const [slider, stage, drawn] = [document.querySelector("#slider"), document.querySelector("#stage"), new Set()];
  const first = stage.dataset.scene;
  for (let began = performance.now(), share = 0; share < 1; share = (performance.now() - began) / (1000 * seconds)) {
    slider.value = high - (high - low) * Math.abs(1 - 2 * share);
    slider.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    if (stage.dataset.scene !== first) drawn.add(stage.dataset.scene);
  }
  return drawn.size;
}

/** Runs in the page. Each drag is three moves and a release, and waits for an answer to be drawn. */
async function drags(count) {
  const [slider, stage] = [document.querySelector("#slider"), document.querySelector("#stage")];
  for (let drag = 0; drag < count; drag++) {
    const before = stage.dataset.scene;
    for (let move = 0; move < 3; move++) {
      slider.value = 100 + ((+slider.value + 37) % 601);
      slider.dispatchEvent(new Event("input"));
    }
    slider.dispatchEvent(new Event("change"));
    while (stage.dataset.scene === before) await new Promise(requestAnimationFrame);
  }
}

const parts = process.argv.length > 2 ? process.argv.slice(2) : ["first", "drag", "memory"];
if (parts.includes("first")) {
  const times = [];
  for (let run = 0; run < 5; run++) times.push(Math.round(await firstPicture(shared("game-5315"))));
  console.log(`first picture of game-5315, ms: ${times.sort((a, b) => a - b).join(" ")}`);
}
for (const name of parts.includes("drag") ? ["lab-lidar", "game-5315"] : []) {
  await onMap(shared(name), async (tab, server) => {
    // The page's code is compiled as it runs.
    await tab.page.evaluate(sweep, [STRETCHES[1], 2]);
    for (const stretch of STRETCHES) {
      const before = await cpu(server);
      const frames = await tab.page.evaluate(sweep, [stretch, DRAG_SECONDS]);
      const [ofServer, ofBrowser] = (await cpu(server)).map((after, index) => ((after - before[index]) / frames).toFixed(1));
      const readings = stretch.map((position) => +((position / 1000) ** 2 * 100).toPrecision(2)).join(" to ");
      console.log(`${name}, readings of ${readings}% of the diagonal: ${(frames / DRAG_SECONDS).toFixed(1)} redraws a second; ms of CPU for each: server ${ofServer}, browser ${ofBrowser}`);
      await tab.page.locator("#slider").dispatchEvent("change");
      await tab.rest();
    }
  });
}
if (parts.includes("memory")) {
  await onMap(fixture("apartment.wkt"), async (tab, server) => {
    const page = await tab.page.context().newCDPSession(tab.page);
    for (let done = 0; done <= 1000; done += 250) {
      // The first row follows a warm-up.
      await tab.page.evaluate(drags, done ? 250 : 100);
      await tab.rest();
      await page.send("HeapProfiler.collectGarbage");
      const [{ usedSize }, { nodes }] = [await page.send("Runtime.getHeapUsage"), await page.send("Memory.getDOMCounters")];
      const renderer = Math.max(...(await processes()).filter(({ type }) => type === "renderer").map(({ id }) => megabytes(id)));
      console.log(`after ${done} drags, MB: server ${megabytes(server.pid).toFixed(1)}, page's process ${renderer.toFixed(0)}, its heap ${(usedSize / 2 ** 20).toFixed(1)}; ${nodes} nodes`);
    }
  });
}
await browser.close();
