// Saving what is shown, and the command that makes the same file.

import { commandLine } from "../core/command.js";
import { button, element, find, make, setText } from "../core/dom.js";
import { fileWith } from "../core/files.js";
import { Lane } from "../core/lane.js";
import { PICTURES, shown } from "../core/shown.js";
import { clearError, showError } from "./errors.js";

/** @import {Scene} from "../core/shown.js" */

/** @type {Record<string, string>} */
const NAMES = { svg: "SVG picture", png: "PNG picture", pdf: "PDF picture", geojson: "GeoJSON", obj: "OBJ, in three dimensions" };
/** @type {NonNullable<Scene["source"]>} */
const MAP = { route: "map", params: {}, command: { name: "convert", operands: [] }, formats: ["wkt", "geojson", ...PICTURES] };

export const saveLane = new Lane("save");
const dialog = find("#saving", HTMLDialogElement);
const [subject, format] = [find("#subject", HTMLSelectElement), find("#format", HTMLSelectElement)];
const command = find("#command", HTMLTextAreaElement);
/** What was shown when the dialog opened. */
let answer = MAP;

const source = () => (subject.value === "map" ? MAP : answer);

function fileName() {
  const stem = fileWith(shown.plan?.params.map ?? "")?.name.replace(/.*[/\\]|\.[^.]*$/g, "").replace(/^-+/, "");
  return `${stem || "map"}-${source().route}.${format.value}`;
}

function showFormats() {
  const chosen = format.value;
  format.replaceChildren(...source().formats.map((name) => new Option(NAMES[name] ?? name.toUpperCase(), name, false, name === chosen)));
  showCommand();
}

function showCommand() {
  const map = shown.plan?.params ?? {};
  command.value = commandLine(source().command, map, fileName());
  const samples = [map.map, source().params.readings].flatMap((id) => fileWith(id) ?? []).filter(({ origin }) => origin === "sample");
  const links = samples.flatMap(({ name }) => [" ", Object.assign(make("a", name), { href: `samples/${name}`, download: name })]);
  const needs = links.length ? ["The command needs the sample:", ...links, ". "] : [];
  element("saving-note").replaceChildren(...needs, source().note?.() ?? "");
  rest();
}

function rest() {
  saveLane.cancel();
  clearError("save");
  setText(button("copy"), "Copy the command");
  setText(button("download"), "Save the file");
}

button("save").onclick = () => {
  answer = shown.scene?.source ?? MAP;
  subject.options[0].disabled = answer === MAP;
  subject.value = answer === MAP ? "map" : "answer";
  showFormats();
  dialog.showModal();
};
subject.onchange = showFormats;
format.onchange = showCommand;
dialog.onclose = rest;
button("close").onclick = () => dialog.close();

button("copy").onclick = async () => {
  command.select();
  const isCopied = await navigator.clipboard.writeText(command.value).then(() => true, () => false);
  setText(button("copy"), isCopied ? "Copied" : "Press Ctrl-C");
};

button("download").onclick = () => {
  const [{ route, params }, download] = [source(), fileName()];
  setText(button("download"), "Saving…");
  saveLane.run(
    async (ask) => (await ask(route, { ...shown.plan?.params, ...params, format: format.value })).blob(),
    (blob) => {
      const href = URL.createObjectURL(blob);
      Object.assign(make("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      rest();
    },
    (error) => {
      rest();
      showError("save", error, element("saving-note"));
    },
  );
};
