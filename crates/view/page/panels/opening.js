// Files that are picked or dropped.

import { all, element, find } from "../core/dom.js";
import { fileWith, upload } from "../core/files.js";
import { shown } from "../core/shown.js";
import * as state from "../core/state.js";
import { clearError, showError } from "./errors.js";
import { openMap } from "./map.js";

/** @import {Kind, Listed} from "../core/files.js" */
/** @import {Params} from "../core/schema.js" */

const picker = find("#picker", HTMLInputElement);
/** @type {Kind | undefined} */
let wanted;
/** The files that are on their way to the server. */
export let uploads = 0;

for (const opener of all("[data-opens]")) {
  opener.onclick = () => {
    wanted = /** @type {Kind} */ (opener.dataset.opens);
    picker.click();
  };
}
picker.onchange = () => {
  void open([...(picker.files ?? [])], wanted);
  picker.value = "";
};
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  element("dropping").hidden = false;
});
addEventListener("dragleave", (event) => (element("dropping").hidden ||= !event.relatedTarget));
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  element("dropping").hidden = true;
  void open([...event.dataTransfer.files]);
});

/**
 * @param {File[]} given
 * @param {Kind} [kind]
 */
async function open(given, kind) {
  const isYaml = (/** @type {File} */ file) => Number(/\.ya?ml$/i.test(file.name));
  const added = [];
  clearError("open");
  uploads++;
  state.refresh();
  try {
    for (const file of given.sort((a, b) => isYaml(a) - isYaml(b))) added.push(await upload(file, kind));
    use(added, kind);
  } catch (error) {
    if (!shown.plan) document.body.dataset.map = "refused";
    showError("open", error, element("map-facts"));
  }
  uploads--;
  state.refresh();
}

/**
 * @param {Listed[]} added
 * @param {Kind} [asKind]
 */
function use(added, asKind) {
  const idOf = (/** @type {Kind} */ kind) => added.find((file) => file.kind === kind)?.id;
  const isScanWanted = asKind ? asKind === "scans" : state.get("mode") === "locate";
  const [scans, drive, rig] = [idOf("scans") ?? (isScanWanted && idOf("bag")), idOf("drive") ?? (!isScanWanted && idOf("bag")), idOf("rig")];
  /** @type {Params} */
  const readings = {
    ...(scans && { mode: "locate", scans, scan: "", candidate: "" }),
    ...(drive && { mode: "track", drive, step: "" }),
    ...(rig && { rig }),
  };
  // The two files of a ROS map may come one after the other.
  const present = fileWith(state.get("map"));
  const isAlone = (/** @type {Kind} */ kind) => present?.kind === kind && !state.get("image") && !state.get("resolution");
  const ros = idOf("ros") ?? (idOf("image") && isAlone("ros") ? present?.id : undefined);
  const image = idOf("image") ?? (isAlone("image") ? present?.id : undefined);
  const map = ros ?? idOf("map") ?? idOf("image");
  // A map that comes after its readings is meant for them.
  const waiting = shown.plan ? {} : state.pick(["scans", "drive", "rig"]);
  if (map) openMap(map, { ...waiting, ...readings, ...(ros && image && { image }) });
  else state.set(readings);
  if (!map && !state.get("map")) {
    document.body.dataset.map = "refused";
    showError("open", "These are readings. Now open the map that they were taken in.", element("map-facts"));
  }
}
