// Measures the page in Chromium, on Linux: the first picture, redraws during a drag, and memory over
// many drags. After `cargo build --release` and `npm ci`, run `node crates/view/browser/bench.js`.

import { readFileSync } from "node:fs";
import path from "node:path";
import { SHARED, fixture, launch, serve } from "./harness.js";

const WINDOW = { width: 1280, height: 800, deviceScaleFactor: 1, mobile: false };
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

/** A tab that Playwright does not watch: that would keep every reply in the page's process, and cost time. */
async function bareTab() {
  const { targetId } = await system.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await system.send("Target.attachToTarget", { targetId });
  const waiting = [];
  system.on("Target.receivedMessageFromTarget", (event) => {
    const reply = event.sessionId === sessionId && JSON.parse(event.message);
    waiting[reply.id]?.(reply.result ?? {});
  });
  const send = (method, params) =>
    new Promise((resolve) => {
      system.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: waiting.push(resolve) - 1, method, params }) });
    });
  const evaluate = async (work, argument) => {
    const expression = `(${work})(${JSON.stringify(argument)})`;
    const { result, exceptionDetails } = await send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true });
    if (exceptionDetails) throw new Error(result.description);
    return result?.value;
  };
  const until = async (holds) => {
    while (!(await evaluate(holds))) await new Promise((resolve) => setTimeout(resolve, 20));
  };
  await send("Emulation.setDeviceMetricsOverride", WINDOW);
  return { send, evaluate, until, close: () => system.send("Target.closeTarget", { targetId }) };
}

/** Gives `work` the milliseconds from the start of the process, in a browser that is running, to the first frame with an answer. */
async function onMap(file, work) {
  const tab = await bareTab();
  const began = performance.now();
  const server = await serve([file]);
  await tab.send("Page.navigate", { url: server.address });
  await tab.until(() => document.querySelector("#stage")?.dataset.scene > 0);
  await work(tab, server, performance.now() - began);
  await Promise.all([tab.close(), server.stop()]);
}

/** These run in the page. */
const isSurveyed = () => /Ticks mark|Critical/.test(document.querySelector("#caption").textContent);
const isAtRest = () => document.querySelector("#stage").ariaBusy === "false";
const release = () => document.querySelector("#slider").dispatchEvent(new Event("change"));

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
  for (let run = 0; run < 5; run++) await onMap(shared("game-5315"), (tab, server, time) => times.push(Math.round(time)));
  console.log(`first picture of game-5315, ms: ${times.sort((a, b) => a - b).join(" ")}`);
}
for (const name of parts.includes("drag") ? ["lab-lidar", "game-5315"] : []) {
  await onMap(shared(name), async (tab, server) => {
    await tab.until(isSurveyed);
    // The page's code is compiled as it runs.
    await tab.evaluate(sweep, [STRETCHES[1], 2]);
    for (const stretch of STRETCHES) {
      const before = await cpu(server);
      const frames = await tab.evaluate(sweep, [stretch, DRAG_SECONDS]);
      const [ofServer, ofBrowser] = (await cpu(server)).map((after, index) => ((after - before[index]) / frames).toFixed(1));
      const readings = stretch.map((position) => +((position / 1000) ** 2 * 100).toPrecision(2)).join(" to ");
      console.log(`${name}, readings of ${readings}% of the diagonal: ${(frames / DRAG_SECONDS).toFixed(1)} redraws a second; ms of CPU for each: server ${ofServer}, browser ${ofBrowser}`);
      await tab.evaluate(release);
      await tab.until(isAtRest);
    }
  });
}
if (parts.includes("memory")) {
  await onMap(fixture("apartment.wkt"), async (tab, server) => {
    await tab.until(isSurveyed);
    for (let done = 0; done <= 1000; done += 250) {
      // The first row follows a warm-up.
      await tab.evaluate(drags, done ? 250 : 100);
      await tab.until(isAtRest);
      await tab.send("HeapProfiler.collectGarbage");
      const [{ usedSize }, { nodes }] = [await tab.send("Runtime.getHeapUsage"), await tab.send("Memory.getDOMCounters")];
      const renderer = Math.max(...(await processes()).filter(({ type }) => type === "renderer").map(({ id }) => megabytes(id)));
      console.log(`after ${done} drags, MB: server ${megabytes(server.pid).toFixed(1)}, page's process ${renderer.toFixed(0)}, its heap ${(usedSize / 2 ** 20).toFixed(1)}; ${nodes} nodes`);
    }
  });
}
await browser.close();
