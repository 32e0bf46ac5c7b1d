// The files that the server has, and what each is for.

import { json } from "./lane.js";
import { request } from "./server.js";

/** @import {KnownFile, Params} from "./schema.js" */
/** @typedef {"map" | "image" | "ros" | "scans" | "drive" | "bag" | "rig"} Kind */
/** @typedef {KnownFile & {kind: Kind}} Listed */

/** @type {Listed[]} */
export const files = [];

/** @param {string} id */
export const fileWith = (id) => files.find((file) => file.id === id);

/** @param {string} name */
export const sample = (name) => files.find((file) => file.origin === "sample" && file.name === name)?.id ?? "";

/**
 * A guess from a file's name and first lines. The buttons that open a file of one kind overrule it.
 * @param {string} name
 * @param {string} head
 * @returns {Kind}
 */
function guess(name, head) {
  if (/\.(pgm|pnm|png|bmp|gif|jpe?g|tiff?)$/i.test(name)) return "image";
  if (/\.(bag|mcap|db3|zstd)$/i.test(name)) return "bag";
  if (/\.(wkt|dxf|geojson)$/i.test(name)) return "map";
  if (/\bimage"?\s*:/.test(head)) return "ros";
  if (/\bsensors"?\s*:/.test(head)) return "rig";
  if (/odom/i.test(head)) return "drive";
  return /bearing|range|angle_min/i.test(head) ? "scans" : "map";
}

/**
 * Asks the server what it has.
 * @returns {Promise<Params>} What the command line chose.
 */
export async function listFiles() {
  /** @type {{files: KnownFile[], start: Params}} */
  const known = await json(request("files", {}));
  /** @param {KnownFile} file @returns {Kind} */
  const kindOf = ({ id, name, origin }) => {
    if (origin === "dropped") return /** @type {Kind | null} */ (sessionStorage.getItem(location.pathname + id)) ?? guess(name, "");
    if (origin === "named" || !name.endsWith(".csv")) return "map";
    return name.endsWith("drive.csv") ? "drive" : "scans";
  };
  files.push(...known.files.map((file) => ({ ...file, kind: kindOf(file) })));
  return known.start;
}

/**
 * @param {File} file
 * @param {Kind} [wanted] What it was opened as.
 * @returns {Promise<Listed>}
 */
export async function upload(file, wanted) {
  const head = await file.slice(0, 4096).text().catch(() => null);
  if (head === null) throw new Error(`${file.name}: cannot read it; if it is a folder, drop the files in it`);
  const guessed = guess(file.name, head);
  const isPart = wanted === "map" ? ["image", "ros"].includes(guessed) : ["bag", "rig"].includes(guessed);
  /** @type {KnownFile} */
  const added = await json(request("files", { name: file.name }, { method: "POST", body: file }));
  const listed = { ...added, kind: wanted && !isPart ? wanted : guessed };
  sessionStorage.setItem(location.pathname + listed.id, listed.kind);
  files.push(listed);
  return listed;
}
