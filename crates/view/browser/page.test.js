// The page as a user meets it: in Chromium, on the real binary, with real files.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { BINARY, ROOT, SHARED, Tab, fixture, launch, serve } from "./harness.js";

/** A room of 10 by 8 with a corner cut out at (6, 4). */
const ELL = "map=3";
const ELL_FILE = path.join(ROOT, "crates/view/samples/ell.wkt");
const DEGREE = Math.PI / 180;

const scratch = mkdtempSync(path.join(tmpdir(), "fewray-view-"));
let browser, server;

before(async () => {
  [browser, server] = await Promise.all([launch(), serve([])]);
});
after(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  rmSync(scratch, { recursive: true });
});

/** A test on a new tab at this address, whose page must raise no error and break no policy. */
function onPage(name, hash, body, options) {
  test(name, async () => {
    const own = options?.args && (await serve(options.args, options.spawn));
    const tab = await Tab.open(browser, (own ?? server).address + (hash && `#v=1&${hash}`), options);
    try {
      await body(tab, tab.page, own);
      assert.deepEqual(tab.faults, []);
    } finally {
      await Promise.all([tab.close(), own?.stop()]);
    }
  });
}

const fewray = (...args) => execFileSync(BINARY, args, { encoding: "utf8", stdio: "pipe" });
const isBlank = ([, , , alpha]) => alpha === 0;

function assertNear(colour, expected) {
  assert.ok(expected.every((channel, index) => Math.abs(channel - colour[index]) <= 8), `${colour} is not ${expected}`);
}

/** The colour that the wheel of the command's picture gives a heading. Its 72 sectors are drawn last. */
function colourOf(degrees) {
  const svg = fewray("single", ELL_FILE, "1", "-o", "-", "--output-format", "svg");
  const fills = [...svg.matchAll(/<path fill="#(..)(..)(..)"/g)].slice(-72);
  return fills[Math.floor(degrees / 5)].slice(1).map((hex) => parseInt(hex, 16));
}

onPage("a sample opens, in the colours of the command's pictures", "", async (tab, page) => {
  await page.waitForFunction(() => document.querySelectorAll("#samples .drawn").length === 4);
  await tab.press("One corner");
  await tab.type("reading", "1");
  assert.equal(await tab.text("#summary"), "6 patches of poses read 1");
  // Half a reading from a wall, two headings fit, 60° to each side of the wall's normal.
  assertNear(await tab.colourAt([5, 0.5]), colourOf(330));
  assertNear(await tab.colourAt([3, 7.5]), colourOf(150));
  assert.ok(isBlank(await tab.colourAt([3, 4])) && isBlank(await tab.colourAt([8, 6])));
  assertNear(await tab.colourAt([3, 4], "#floor"), [255, 255, 255, 255]);

  await tab.type("heading", "210");
  assertNear(await tab.colourAt([5, 0.5]), colourOf(210));
  assert.ok(isBlank(await tab.colourAt([3, 7.5])));
  await tab.type("spread", "0");
  assert.match(await tab.text("#summary"), /^\d+ segments at exactly 210°$/);
  assert.ok(!isBlank(await tab.colourAt([5, 0.5])) && isBlank(await tab.colourAt([5, 0.3])));
  await page.locator("#compass canvas").click();
  await tab.until("#summary", "6 patches");
});

onPage("the slider moves the answer, steps through the critical readings, and Back undoes it", `${ELL}&reading=1`, async (tab, page) => {
  const { changes } = JSON.parse(fewray("changes", ELL_FILE, "--exact", "--json"));
  const critical = [...new Set(changes.sort((a, b) => a.reading - b.reading).map(({ exact }) => exact))];
  await tab.until("#caption", `The curve is how likely each reading is. Ticks mark the ${critical.length} critical readings`);
  assert.ok((await tab.coverage("#plot")) > 0.15, "the density is plotted");

  const box = await page.locator("#slider").boundingBox();
  const [y, small] = [box.y + box.height / 2, await tab.coverage()];
  await page.mouse.move(box.x + 0.3 * box.width, y);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.4 * box.width, y);
  await page.locator("#summary", { hasText: /read 2\.0/ }).waitFor();
  await page.mouse.up();
  await tab.rest();
  assert.ok((await tab.coverage()) > 1.3 * small);
  await page.waitForURL(/reading=2\.0/);
  await page.goBack();
  await tab.until("#summary", /read 1$/);

  for (const [index, exact] of critical.slice(0, 5).entries()) {
    await (index % 2 ? page.locator("#slider").press("PageUp") : tab.press("Next critical reading"));
    await tab.until("#caption", `Critical reading ${index + 1} of ${critical.length}.`);
    assert.equal(await tab.field("reading").inputValue(), exact);
  }
  await tab.press("Previous critical reading");
  await tab.until("#caption", "Critical reading 4 of");
  await tab.type("reading", "sqrt(52)");
  assert.match(await tab.until("#caption", /^Critical reading.*\(6, 4\)/), /Type [IV]+: .*Arcs: \d+ before/);
  await page.waitForURL(/sqrt/);
  await page.reload();
  await tab.until("#summary", "read 7.211");
  await page.locator("#slider").press("ArrowRight");
  await tab.until("#summary", /read 7\.2[2-5]/);
});

onPage("pointing shows a patch, an arc and a curve, with the beam and the exact data", `${ELL}&reading=1`, async (tab, page) => {
  await page.mouse.move(...(await tab.pixelOf([5, 0.5])));
  assert.match(await tab.until("#card", "Patch of 6 arcs"), /facing 3[23]\d.*\(0, 0\) to \(10, 0\).*Also fits\s+2[01]\d°/s);
  assert.ok(!isBlank(await tab.colourAt([5.866, 0], "#marks")), "the beam ends on the wall");
  assert.match(await tab.text("#coordinates"), /^x (5|4\.99|5\.01), y 0\.(5|49|51)$/);

  await page.mouse.click(...(await tab.pixelOf([6 - 0.97 * Math.cos(45 * DEGREE), 4 - 0.97 * Math.sin(45 * DEGREE)])));
  await tab.until("#card", "Arc of a circle");
  await page.mouse.move(5, 5);
  assert.match(await tab.text("#card"), /touches the vertex \(6, 4\).*x\*\*2.*51 = 0/s);
  await page.keyboard.press("Escape");
  await page.locator("#card").waitFor({ state: "hidden" });

  await tab.press("A pair");
  await tab.type("ahead", "1");
  await tab.type("behind", "3");
  assert.match(await tab.until("#caption", "Critical sum 1 of"), /Segments: 0 before, 2 here, 4 after/);
  await page.mouse.move(...(await tab.pixelOf([8, 1])));
  await tab.until("#card", "Segment between parallel walls");
  await tab.press("Next critical sum");
  await tab.until("#caption", "Critical sum 2 of");
  const sum = await tab.field("sum").inputValue();
  assert.ok(+(await tab.field("ahead").inputValue()) > 1 && sum !== "" && (await tab.field("behind").inputValue()) === "");
});

onPage("the picture pans, zooms, tips over and turns, and the address keeps that", `${ELL}&reading=1`, async (tab, page) => {
  const [start, scale] = [await tab.pixelOf([5, 0.5]), await tab.text("#scale")];
  const unit = (await tab.pixelOf([6, 0.5]))[0] - start[0];
  assert.ok(Math.abs((await page.locator("#scale").boundingBox()).width - scale * unit) < 1);
  await tab.drag(start, [start[0] + 40, start[1] - 100]);
  await page.mouse.wheel(0, -200);
  await page.waitForFunction((old) => document.querySelector("#scale").textContent !== old, scale);
  await tab.rest();
  const moved = await tab.pixelOf([5, 0.5]);
  assert.ok(Math.hypot(moved[0] - start[0] - 40, moved[1] - start[1] + 100) < 1.5);
  for (let press = 0; press < 3; press++) await page.keyboard.press("+");
  await page.keyboard.press("0");
  await tab.rest();
  assert.deepEqual(await tab.pixelOf([5, 0.5]), start);

  await tab.press("x, y, heading");
  const top = [5, 1, 270 * DEGREE];
  const unturned = await tab.pixelOf(top);
  await tab.drag([700, 300], [760, 330]);
  assert.notDeepEqual(await tab.pixelOf(top), unturned);
  await page.waitForURL(/turn=-4,50/);
  await page.reload();
  await tab.rest();
  await page.mouse.move(...(await tab.pixelOf(top)));
  assert.match(await tab.until("#card", "Patch"), /\((4\.9|5\.?)\d*, (0\.9|1\.?)\d*\) facing 2[67]\d/);
});

onPage("a robot is moved and turned, and each beam leaves fewer poses", "map=1&mode=robot&from=8.6,4.4&facing=30", async (tab, page) => {
  assert.match(await tab.text("#summary"), /patches of poses read 3\.8/);
  const many = await tab.coverage();
  await tab.press("Add a beam");
  assert.match(await tab.text("#summary"), /curves of poses/);
  assert.ok((await tab.coverage()) < many / 4);
  await tab.press("Add a beam");
  const few = parseInt(await tab.text("#summary"));
  for (let beam = 4; beam <= 6; beam++) await tab.press("Add a beam");
  assert.ok(few > 1);
  assert.match(await tab.text("#summary"), /^1 place reads the same/);

  await tab.drag(await tab.pixelOf([8.6, 4.4]), await tab.pixelOf([2, 1]));
  const [x, y] = await tab.pixelOf([2, 1]);
  await tab.drag([x + 46 * Math.cos(30 * DEGREE), y - 23], [x, y - 150]);
  assert.equal(await tab.field("facing").inputValue(), "90");
  assert.match(await tab.text("#facts"), /Beam at 0°\s+2\.(6|59|61)/);
  await page.mouse.click(...(await tab.pixelOf([10, 3])));
  await tab.until("label:has([data-key=from]) + .error", "outside");
});

onPage("sight, a path, the graph and the cells", `${ELL}&mode=sees&from=9,1&to=5,7.5`, async (tab, page) => {
  assert.ok(!isBlank(await tab.colourAt([1, 7])) && isBlank(await tab.colourAt([5, 7])));
  await tab.type("range", "1/2");
  assert.match(await tab.text("#summary"), /area of 0\.785, and 0 walls/);
  await tab.press("Path");
  assert.equal(await tab.text("#summary"), `It is ${(Math.hypot(3, 3) + Math.hypot(1, 3.5)).toFixed(3)} long, with 1 bend`);
  assert.ok(!isBlank(await tab.colourAt([7.5, 2.5])));
  await tab.press("Graph");
  assert.equal(await tab.text("#summary"), "12 edges between 6 vertices");
  assert.ok((await tab.coverage()) > 0.002);
  await tab.press("Cells");
  await tab.type("angle", "90");
  assert.equal(await tab.text("#summary"), "2 trapezoids at 90°");
  assert.ok(!isBlank(await tab.colourAt([3, 3])) && isBlank(await tab.colourAt([8, 6])));
  await page.getByRole("button", { name: "Play" }).click();
  await page.locator("#summary", { hasText: /trapezoids at (?!90°)/ }).waitFor();
});

onPage("maps are dropped and read in other ways, and a bad one leaves the last in view", "", async (tab, page) => {
  await tab.drop(fixture("formats/attic.yaml"));
  await tab.until("#map .error", 'attic.yaml: this ROS map needs its image too: "attic.pgm"');
  await tab.drop(fixture("formats/attic.pgm"));
  await tab.until("#map-facts", "ROS occupancy map");

  await tab.drop(...["yaml", "pgm"].map((kind) => path.join(SHARED, `formats/ros/tb3_sandbox.${kind}`)));
  const vertices = async () => parseInt((await tab.text("#map-facts")).split(": ")[1]);
  const simplified = await vertices();
  await page.getByText("How it is read").click();
  await tab.type("simplify", "0");
  assert.ok((await vertices()) > 2 * simplified);

  await tab.drop(fixture("formats/maze.wkt"));
  assert.match(await tab.text("#map-warnings"), /--wall-thickness/);
  await tab.type("wall-thickness", "-1");
  await tab.until("label:has([data-key=wall-thickness]) + .error", "--wall-thickness must be more than 0");
  await tab.type("wall-thickness", "0.1");
  assert.equal(await page.locator(".error").count(), 0);

  await tab.drop(fixture("formats/office.dxf"));
  const withColumns = await vertices();
  await page.getByLabel("COLUMNS").uncheck();
  await tab.rest();
  assert.ok((await vertices()) < withColumns);

  const [summary, coverage] = [await tab.text("#summary"), await tab.coverage()];
  await tab.drop(["bow.wkt", "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"]);
  await tab.until("#map .error", /^bow\.wkt: .*crosses itself at \(1 1\)/);
  assert.ok((await tab.text("#summary")) === summary && Math.abs((await tab.coverage()) - coverage) < 0.01);
  await page.getByLabel("Repair rings").check();
  await tab.until("#map-facts", "2 rooms");
});

onPage("the command line chooses the map and its options", "", async (tab, page) => {
  assert.match(await tab.text("#map-facts"), /^DXF drawing/);
  assert.equal(await page.locator("#layers :checked").count(), 1);
  assert.ok((await tab.coverage()) > 0.02);
}, { args: [path.join(SHARED, "formats/floorplan.dxf"), "--layers", "A-WALL", "--unit", "in"] });

onPage("a scan shows which beams match, and a drive plays", "map=1", async (tab, page) => {
  await tab.drop(fixture("apartment-scan.csv"));
  assert.match(await tab.until("#facts", "7 of 8 beams"), /\(8\.[56]\d*, 4\.[34]\d*\) facing (29|30)/);
  const end = (degrees, range) => [8.6 + range * Math.cos((30 + degrees) * DEGREE), 4.4 + range * Math.sin((30 + degrees) * DEGREE)];
  assertNear(await tab.colourAt(end(90, 1.6), "#marks"), [0x11, 0x93, 0x6a]);
  assertNear(await tab.colourAt(end(180, 0.8), "#marks"), [0xd2, 0x57, 0x0b]);
  await tab.type("outliers", "4");
  const best = await tab.text("#facts");
  await tab.field("candidate").selectOption("1");
  assert.notEqual(await tab.text("#facts"), best);

  await tab.drop(fixture("apartment-drive.csv"));
  await tab.type("range-max", "4");
  const steps = fewray("track", fixture("apartment.wkt"), fixture("apartment-drive.csv"), "--range-max", "4", "--json").trim().split("\n").map(JSON.parse);
  assert.equal(await tab.text("#summary"), `${steps.length} steps, ${steps.filter(({ status }) => status === "localized").length} localized`);
  assert.match(await tab.text("#facts"), new RegExp(`searching\\s+Hypotheses\\s+${steps[0].hypotheses.length};`));
  await page.getByRole("button", { name: "Play" }).click();
  await page.locator("#caption", { hasText: /Step ([3-9]|\d\d) of/ }).waitFor();
  await page.locator("#slider").press("End");
  await tab.until("#caption", `Step ${steps.length} of ${steps.length}: localized`);
  assertNear(await tab.colourAt(steps.at(-1).pose, "#marks"), [0x1f, 0x6f, 0xc4]);

  await tab.drop(fixture("drives/laser-zstd.mcap"));
  assert.doesNotMatch(await tab.until("#summary", /^\d+ steps/), new RegExp(`^${steps.length} steps`));
});

onPage("real scans on a real map are stepped through", "", async (tab) => {
  await tab.drop(...["intel.yaml", "intel.pgm", "intel-12-beams.csv"].map((name) => path.join(SHARED, "scans", name)));
  await tab.until("#caption", "Scan 1 of 91");
  const first = await tab.until("#facts", /of 1\d beams/);
  await tab.press("Next scan");
  await tab.until("#caption", "Scan 2 of 91");
  assert.notEqual(await tab.text("#facts"), first);
});

onPage("a saved file is the one that the copied command writes", "", async (tab, page) => {
  const name = "it's a $plan.wkt";
  copyFileSync(fixture("apartment.wkt"), path.join(scratch, name));
  for (const file of ["apartment-scan.csv", "apartment-drive.csv"]) copyFileSync(fixture(file), path.join(scratch, file));
  await tab.drop(path.join(scratch, name), fixture("apartment-scan.csv"), fixture("apartment-drive.csv"));
  const start = page.url().split("#")[0];
  await page.waitForURL(/drive=/);
  const files = new URLSearchParams(page.url().split("#")[1]);
  const questions = {
    "reading=sqrt(2)": ["svg", "png", "pdf", "json", "geojson", "obj"],
    "reading=1&heading=-30&spread=0&min-area=0.2": ["json"],
    "mode=antipodal&ahead=1&sum=sqrt(5)": ["geojson"],
    "mode=robot&from=8.6,4.4&rays=4": ["json"],
    "mode=locate&outliers=1&cone=2": ["svg"],
    "mode=track&range-max=4": ["tum"],
    "mode=sees&from=2,1&range=3": ["json"],
    "mode=path&from=2,1&to=11,5": ["geojson"],
    "mode=visibility": ["json"],
    "mode=decomposition&angle=45": ["json", "wkt"],
  };
  for (const [question, formats] of Object.entries(questions)) {
    files.delete("mode");
    await tab.go(`${start}#${files}&${question}`);
    await tab.press("Save…");
    for (const format of formats) {
      if (format === "wkt") await page.getByLabel("What").selectOption("map");
      await page.getByLabel("Format").selectOption(format);
      const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
      await page.locator("#copy").click();
      await page.getByText("Copied").waitFor();
      const command = await page.evaluate(() => navigator.clipboard.readText());
      execFileSync("sh", ["-c", `fewray() { "$0" "$@"; }; ${command}`, BINARY], { cwd: scratch, stdio: "pipe" });
      assert.ok(readFileSync(await download.path()).equals(readFileSync(path.join(scratch, download.suggestedFilename()))), command);
    }
    await tab.press("Close");
  }
}, { permissions: ["clipboard-read", "clipboard-write"] });

onPage("an error stands beside its cause, and a late reply changes nothing", `${ELL}&reading=1`, async (tab, page) => {
  const coverage = await tab.coverage();
  await tab.type("reading", "-1");
  const message = await tab.text("label:has([data-key=reading]) + .error");
  assert.throws(() => fewray("single", fixture("apartment.wkt"), "-1"), { stderr: `error: ${message}\n` });
  assert.deepEqual([await tab.text("#summary"), await tab.coverage()], ["6 patches of poses read 1", coverage]);

  const held = new Promise((resolve) => page.route(/single\?.*reading=2&/, async (route) => resolve([route, await route.fetch()])));
  await tab.field("reading").fill("2");
  await tab.field("reading").press("Enter");
  const [route, response] = await held;
  await page.locator("#progress").waitFor();
  await tab.type("reading", "3");
  await Promise.all([page.waitForEvent("requestfinished", (it) => it === route.request()), route.fulfill({ response })]);
  // A question that starts after it, and leaves the answer alone, has ended after it too.
  await tab.press("Switch between light and dark");
  await page.waitForResponse(/api\/work/);
  assert.match(await tab.text("#summary"), /read 3$/);
  assert.equal(await page.locator(".error").count(), 0);
});

const empty = mkdtempSync(path.join(scratch, "empty-"));
onPage("long work shows progress and is cancelled, names stay text, and a server that has gone is missed", "map=1", async (tab, page, own) => {
  const rows = Array.from({ length: 90_000 }, (_, step) => `0,0,${step},2\n`).join("");
  const tracking = page.waitForResponse(/api\/track/);
  const dropping = tab.drop(["long.csv", `odom_x,odom_y,odom_heading,0\n${rows}`]);
  await page.locator("#progress", { hasText: /Tracking: \d+ of 90000/ }).waitFor();
  await tab.press("Graph");
  await dropping;
  assert.equal((await tracking).status(), 409);
  await page.locator("#progress").waitFor({ state: "hidden" });

  const markup = "<img src=x onerror=alert(1)>";
  await tab.drop([`${markup}.dxf`, readFileSync(fixture("formats/office.dxf"), "utf8").replaceAll("COLUMNS", markup)]);
  await tab.until("#layers", markup);
  await tab.drop([`${markup}.wkt`, markup]);
  await tab.until(".error", `${markup}.wkt: `);
  assert.equal(await page.locator("img").count(), 1);
  assert.deepEqual(readdirSync(empty), []);

  await own.stop();
  await tab.until("#gone", "The server has gone");
  assert.ok((await tab.coverage()) > 0);
}, { args: [], spawn: { cwd: empty, env: { ...process.env, TMPDIR: empty } } });

onPage("in a narrow, dark window it works by touch, and each control has a name", `${ELL}&mode=sees`, async (tab, page) => {
  assertNear(await tab.colourAt([3, 4], "#floor"), [0x26, 0x2b, 0x36]);
  await page.touchscreen.tap(...(await tab.pixelOf([1, 1])));
  await tab.until("#summary", "area of 64");
  const [x, y] = await tab.pixelOf([5, 4]);
  const width = async () => (await tab.pixelOf([10, 0]))[0] - (await tab.pixelOf([0, 0]))[0];
  const [unzoomed, fingers] = [await width(), await page.context().newCDPSession(page)];
  const touch = (type, gap) => fingers.send("Input.dispatchTouchEvent", { type, touchPoints: gap ? [{ x: x - gap, y, id: 0 }, { x: x + gap, y, id: 1 }] : [] });
  for (const [type, gap] of [["touchStart", 30], ["touchMove", 45], ["touchMove", 60], ["touchEnd", 0]]) await touch(type, gap);
  await page.waitForURL(/at=/);
  assert.ok(Math.abs((await width()) / unzoomed - 2) < 0.05);

  for (const mode of await page.locator("nav button").allInnerTexts()) {
    await tab.press(mode);
    const faults = await page.evaluate(() => {
      const controls = [...document.querySelectorAll("button, input, select, textarea")].filter((it) => it.checkVisibility());
      const nameless = controls.filter((it) => !(it.ariaLabel || it.labels[0]?.textContent.trim() || it.textContent.trim()));
      return [...nameless.map((it) => it.id || it.tagName), ...(document.documentElement.scrollWidth > innerWidth ? ["too wide"] : [])];
    });
    assert.deepEqual(faults, [], mode);
  }
}, { viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });
