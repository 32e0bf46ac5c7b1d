// The command line that makes what the page shows.

import { fileWith } from "./files.js";

/** @import {Params} from "./schema.js" */

/**
 * @typedef {object} Command
 * @property {string} name
 * @property {string[]} operands Those after the map.
 * @property {Params} [options] By their names on the command line.
 * @property {string} [input] The text of its standard input.
 */

const FLAGS = ["repair", "clockwise", "through-unknown"];

/**
 * For a POSIX shell.
 * @param {string} word
 */
const quoted = (word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/**
 * So that no name is taken for an option.
 * @param {string} id
 */
export const pathOf = (id) => (fileWith(id)?.name ?? "").replace(/^-(?=.)/, "./-");

/**
 * @param {Command} command
 * @param {Params} map The parameters that make the map.
 * @param {string} output
 */
export function commandLine({ name, operands, options, input }, map, output) {
  const given = Object.entries({ ...options, ...map }).filter(([key]) => key !== "map" && key !== "image");
  const flags = given.flatMap(([key, value]) => {
    if (FLAGS.includes(key)) return [`--${key}`];
    return value.startsWith("-") ? [`--${key}=${value}`] : [`--${key}`, value];
  });
  const line = ["fewray", name, pathOf(map.map), ...operands, ...flags, "-o", output].map(quoted).join(" ");
  return input ? `printf ${quoted(input.replaceAll("\n", "\\n"))} | ${line}` : line;
}
