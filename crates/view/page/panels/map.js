// Reading the map that the address names, and the panel that tells how that went.

import { all, element, find, make, setItems, setText } from "../core/dom.js";
import { fileWith, files } from "../core/files.js";
import { Lane, json } from "../core/lane.js";
import { Refusal } from "../core/server.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { counted, rounded } from "../core/wording.js";
import { distance } from "../draw/camera.js";
import { defaultsFor } from "../modes/defaults.js";
import { clearError, showError } from "./errors.js";

/** @import {Layer, LoadedMap, Params} from "../core/schema.js" */

const OPTIONS = ["layers", "unit", "wall-thickness", "resolution", "simplify", "min-area", "repair"];
const KEYS = ["map", "image", ...OPTIONS];

export const mapLane = new Lane("map");
const list = find("#maps", HTMLSelectElement);
let asked = "";
/** A map that was just opened, and what is to hold on it. The rest goes back to its defaults once it is read. */
let opened = { id: "", kept: /** @type {string[]} */ ([]) };

/**
 * @param {string} id
 * @param {Params} [others] More to set, such as its image.
 */
export function openMap(id, others) {
  opened = { id, kept: ["mode", "theme", "space", ...KEYS, ...Object.keys(others ?? {})] };
  state.set({ ...Object.fromEntries(KEYS.map((key) => [key, ""])), map: id, ...others });
}

list.onchange = () => {
  // An image is sent just before the ROS map that it is dropped with.
  const before = files[files.findIndex(({ id }) => id === list.value) - 1];
  openMap(list.value, fileWith(list.value)?.kind === "ros" && before?.kind === "image" ? { image: before.id } : {});
};

/** Has the map read, unless it is the one that was asked for last. */
export function followMap() {
  const params = state.pick(KEYS);
  const key = JSON.stringify(params);
  list.value = params.map ?? "";
  if (key === asked) return;
  asked = key;
  if (!params.map) {
    mapLane.cancel();
    Object.assign(shown, { plan: undefined, scene: undefined });
    clearError("map");
    document.body.dataset.map = "none";
    return;
  }
  mapLane.run((ask) => json(ask("map", params)), (/** @type {LoadedMap} */ map) => accept(map, params, key), refuse);
}

/** Has it read again, as when the server is back. */
export const forgetMap = () => (asked = "");

/**
 * @param {LoadedMap} map
 * @param {Params} params
 * @param {string} key
 */
function accept(map, params, key) {
  const plan = { ...map, params, key, diagonal: distance(...map.bounds) };
  if (shown.plan?.key !== key) Object.assign(shown, { plan, scene: undefined });
  state.setDefaults(defaultsFor(plan));
  document.body.dataset.map = "open";
  document.title = `${fileWith(params.map)?.name.replace(/.*[/\\]/, "")} – Fewray`;
  clearError("map");
  const [[x0, y0], [x1, y1]] = map.bounds;
  const sizes = [counted(map.vertices, "vertex", "vertices"), map.rooms > 1 && counted(map.rooms, "room"), map.holes && counted(map.holes, "hole")].filter(Boolean);
  setText(element("map-facts"), `${map.format}, ${rounded(x1 - x0)} by ${rounded(y1 - y0)}: ${sizes.join(", ")}.`);
  element("map-facts").title = map.tracing ?? "";
  setItems(element("map-warnings"), map.warnings ?? []);
  showLayers(map.layers ?? []);
  const changes = opened.id === params.map ? state.without(opened.kept) : {};
  opened = { id: "", kept: [] };
  state.set(changes, "replace");
}

/** @param {unknown} error */
function refuse(error) {
  if (!shown.plan) document.body.dataset.map = "refused";
  const layers = error instanceof Refusal ? error.layers : [];
  if (layers.length || shown.plan?.params.map !== state.get("map")) showLayers(layers);
  setItems(element("map-warnings"), []);
  setText(element("map-facts"), shown.plan ? `Still showing ${fileWith(shown.plan.params.map)?.name}, as it was last read.` : "");
  showError("map", error, element("map-facts"));
  state.refresh();
}

/** @param {Layer[]} layers */
function showLayers(layers) {
  const focused = all("#layers input").findIndex((box) => box === document.activeElement);
  const boxes = layers.map(({ read }) => Object.assign(make("input"), { type: "checkbox", checked: read }));
  const rows = layers.map(({ name, entities }, index) => {
    const count = Object.values(entities).reduce((a, b) => a + b, 0);
    return Object.assign(make("label", boxes[index], make("bdi", name), make("small", counted(count, "entity", "entities"))), { className: "check" });
  });
  const rowList = find("#layers div", HTMLElement);
  rowList.replaceChildren(...rows);
  rowList.onchange = () => {
    const names = layers.filter((_, index) => boxes[index].checked).map(({ name }) => name);
    // No layer at all would mean the default, so the choice waits for the next tick.
    if (names.length) state.set({ layers: names.join(",") });
  };
  element("layers").hidden = !layers.length;
  boxes[focused]?.focus();
}
