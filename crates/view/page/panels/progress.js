// What the server is doing, once that has taken a while; and whether it is still there.

import { element, find, setText } from "../core/dom.js";
import { json } from "../core/lane.js";
import { connection, request } from "../core/server.js";
import { capitalized } from "../core/wording.js";

/** @import {Lane} from "../core/lane.js" */

/** In milliseconds: how long work goes unremarked, and how often an idle page asks after the server. */
const [QUIET, PULSE] = [400, 2000];

const bar = find("#progress progress", HTMLProgressElement);

connection.addEventListener("gone", () => (element("gone").hidden = false));
connection.addEventListener("back", () => (element("gone").hidden = true));

/**
 * @param {Lane[]} lanes Those that the user waits for.
 * @param {() => boolean} isSending
 */
export async function watchProgress(lanes, isSending) {
  const slowLane = () => lanes.find(({ since }) => since !== undefined && performance.now() - since > QUIET);
  for (let lastAsked = performance.now(); ; await new Promise((resolve) => setTimeout(resolve, QUIET / 3))) {
    const lane = slowLane();
    /** @type {{stage?: string | null, steps?: [number, number] | null}} */
    let work = {};
    if (lane || performance.now() - lastAsked > PULSE) {
      lastAsked = performance.now();
      work = await json(request("work", { lane: lane?.name ?? "" })).then((it) => /** @type {typeof work} */ (it), () => ({}));
    }
    element("progress").hidden = !slowLane() && !isSending();
    if (element("progress").hidden) continue;
    const [done, count] = work.steps ?? [0, 0];
    const stage = capitalized(work.stage ?? (isSending() ? "sending the file" : "working"));
    setText(find("#progress span", HTMLElement), count > 1 ? `${stage}: ${done} of ${count}` : `${stage}…`);
    if (count > 1) bar.value = done / count;
    else bar.removeAttribute("value");
  }
}
