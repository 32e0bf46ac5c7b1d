// Requests, refusals, and whether the server is still there.

/** @import {Layer, Params} from "./schema.js" */

/** The server's own reason for giving no answer. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {string} parameter The one at fault, if that is known.
   * @param {Layer[]} layers Those of a drawing that made no map.
   */
  constructor(message, parameter = "", layers = []) {
    super(message);
    this.parameter = parameter;
    this.layers = layers;
  }
}

/** No reply came. */
export class Gone extends Error {}

/** Tells of a change in whether the server answers, by the events `gone` and `back`. */
export const connection = new EventTarget();
let isGone = false;

/** @param {boolean} gone */
function note(gone) {
  if (gone === isGone) return;
  isGone = gone;
  connection.dispatchEvent(new Event(gone ? "gone" : "back"));
}

/**
 * @param {string} route
 * @param {Params} params
 * @param {RequestInit} [options]
 */
export async function request(route, params, options) {
  const response = await fetch(`api/${route}?${new URLSearchParams(params)}`, options).catch(() => null);
  // Another server on the same port has another token.
  const gone = !response || response.status === 403;
  note(gone);
  if (gone) throw new Gone();
  if (response.ok) return response;
  const isJson = response.headers.get("content-type") === "application/json";
  /** @type {{error: string, layers?: Layer[]}} */
  const { error, layers } = isJson ? await response.json() : { error: await response.text() };
  throw new Refusal(error, response.headers.get("fewray-parameter") ?? "", layers);
}
