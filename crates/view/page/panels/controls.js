// Keeps the tabs and fields in step with the address, and writes the answer's words.

import { all, element, find, setFacts, setItems, setPressed, setText } from "../core/dom.js";
import { files } from "../core/files.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { rounded } from "../core/wording.js";

/** @import {Kind} from "../core/files.js" */

const UNITS = ["millimetres", "centimetres", "decimetres", "metres", "inches", "feet", "yards"];
/** The kinds of file that each list offers. @type {Record<string, Kind[]>} */
const LISTS = { map: ["map", "ros", "image"], scans: ["scans", "bag", "drive"], drive: ["drive", "bag"], rig: ["rig"] };

const fields = all("[data-key]").filter((it) => it instanceof HTMLInputElement || it instanceof HTMLSelectElement);
const [tabs, parts, lists] = [all("[data-mode]"), all("[data-modes]"), all("[data-lists]")];
const candidates = find("#choice select", HTMLSelectElement);
/** The field whose text is not yet in the address. @type {Element | undefined} */
let edited;
/** @type {string[] | undefined} */
let choices;
let listedFiles = -1;

for (const select of all("[data-units]")) select.append(new Option("as stated", ""), ...UNITS.map((unit) => new Option(unit)));
for (const tab of tabs) tab.onclick = () => state.set({ mode: tab.dataset.mode ?? "" });
for (const field of fields) {
  const { key = "", clears } = field.dataset;
  Object.assign(field, { autocomplete: "off", spellcheck: false });
  field.oninput = () => (edited = field);
  field.onblur = () => (edited = undefined);
  field.onchange = () => {
    edited = undefined;
    const value = field instanceof HTMLInputElement && field.type === "checkbox" ? (field.checked ? "1" : "") : field.value.trim();
    // A new file starts at its beginning.
    const restart = field.dataset.lists && { scan: "", step: "", candidate: "" };
    state.set({ [key]: value, ...(clears && { [clears]: "" }), ...restart });
  };
}

/** @param {string} mode */
export function showControls(mode) {
  for (const tab of tabs) setPressed(tab, tab.dataset.mode === mode);
  for (const part of parts) part.toggleAttribute("hidden", !part.dataset.modes?.split(" ").includes(mode));
  setText(element("title"), shown.mode?.title ?? "");
  setText(element("hint"), shown.mode?.hint ?? "");
  if (listedFiles !== files.length) listFiles();
  showResult();
  for (const field of fields) {
    if (field === edited || field.closest("[hidden]")) continue;
    const { key = "", clears = "" } = field.dataset;
    const value = state.isChosen(clears) ? "" : state.get(key);
    if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = Boolean(value);
    else if (field.value !== value) field.value = value;
  }
  // Of a pair's second reading and its sum, one is given and the other follows.
  const [ahead, behind] = shown.scene?.sketch?.readings ?? [];
  find("[data-key=behind]", HTMLInputElement).placeholder = behind ? rounded(behind) : "";
  find("[data-key=sum]", HTMLInputElement).placeholder = behind ? rounded(ahead + behind) : "";
}

function listFiles() {
  listedFiles = files.length;
  for (const list of lists) {
    const offered = files.filter(({ kind }) => LISTS[list.dataset.lists ?? ""].includes(kind));
    const options = offered.map(({ id, name, origin }) => new Option(name.replace(/.*[/\\]/, "") + (origin === "sample" ? " (sample)" : ""), id));
    list.replaceChildren(Object.assign(new Option("none", ""), { hidden: list.dataset.lists === "map" }), ...options);
  }
}

function showResult() {
  const { scene } = shown;
  setText(element("summary"), scene?.summary() ?? "");
  setFacts(element("facts"), scene?.facts?.() ?? []);
  setItems(element("warnings"), scene?.warnings ?? []);
  if (choices === scene?.choices) return;
  choices = scene?.choices;
  candidates.replaceChildren(...(choices ?? []).map((choice, index) => new Option(choice, String(index))));
  candidates.size = Math.min(5, choices?.length ?? 0);
  element("choice").hidden = candidates.size < 2;
}
