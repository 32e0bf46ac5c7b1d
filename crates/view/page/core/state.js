// All that decides what is shown, as text by name. The address holds it, so reload and Back work.

import { parsed } from "./wording.js";

/** @import {Params} from "./schema.js" */

const VERSION = "1";
/** Browsers refuse to change the address much more often than once in this many milliseconds. */
const PAUSE = 120;

/** @type {Params} */
let chosen = {};
/** @type {Params} */
let defaults = {};
/** @type {(() => void)[]} */
const listeners = [];
let isGesture = false;
let written = { at: -Infinity, timer: 0, owesStep: false };

/**
 * What was chosen, or else the default for this map, or else nothing.
 * @param {string} key
 */
export const get = (key) => chosen[key] || defaults[key] || "";

/** @param {string} key */
export const isChosen = (key) => Boolean(chosen[key]);

/**
 * @param {string} key
 * @param {number} fallback For text that is no decimal or fraction.
 */
export const number = (key, fallback) => (Number.isFinite(parsed(get(key))) ? parsed(get(key)) : fallback);

/**
 * Those of the keys that have a value.
 * @param {string[]} keys
 * @returns {Params}
 */
export const pick = (keys) => Object.fromEntries(keys.filter(get).map((key) => [key, get(key)]));

/** Whether a drag is going on, so that speed counts for more than detail. */
export const isLive = () => isGesture;

/** @param {() => void} listener */
export const subscribe = (listener) => listeners.push(listener);

/** Brings the page up to date, also after a change that is not in the address. */
export const refresh = () => listeners.forEach((listener) => listener());

/**
 * @param {Params} changes An empty value goes back to the default.
 * @param {"push" | "replace" | "live"} how A step for Back, none, or a part of a drag.
 */
export function set(changes, how = "push") {
  chosen = Object.fromEntries(Object.entries({ ...chosen, ...changes }).filter(([, value]) => value));
  isGesture = how === "live";
  if (!isGesture) record(how === "push");
  refresh();
}

/** @param {boolean} isStep */
function record(isStep) {
  const hash = `#${new URLSearchParams({ v: VERSION, ...chosen })}`.replaceAll("%2C", ",");
  const write = () => {
    if (hash !== location.hash) history[written.owesStep ? "pushState" : "replaceState"](null, "", hash);
    written = { at: performance.now(), timer: 0, owesStep: false };
  };
  clearTimeout(written.timer);
  written.owesStep ||= isStep;
  const wait = written.at + PAUSE - performance.now();
  if (wait > 0) written.timer = setTimeout(write, wait);
  else write();
}

/**
 * @param {string[]} kept
 * @returns {Params} The changes that empty every other key.
 */
export const without = (kept) => Object.fromEntries(Object.keys(chosen).filter((key) => !kept.includes(key)).map((key) => [key, ""]));

/** @param {Params} values */
export function setDefaults(values) {
  defaults = values;
}

/**
 * Follows the address from now on.
 * @param {Params} start What to show if the address says nothing that this version knows.
 */
export function followAddress(start) {
  const read = () => {
    const { v, ...rest } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    chosen = v === VERSION ? rest : start;
    written.owesStep = false;
    set({}, "replace");
  };
  addEventListener("popstate", read);
  read();
}
