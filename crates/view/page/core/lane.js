// A line of questions in which only the latest counts.

import { request } from "./server.js";

/** @import {Params} from "./schema.js" */
/** @typedef {(route: string, params: Params) => Promise<Response>} Ask */

/** Keeps this tab's lanes apart from another's. */
const TAB = Math.random().toString(36).slice(2);
/** During a drag, a question may take this many milliseconds before the next one cancels it. */
const LEAST_PATIENCE = 500;

export class Lane {
  /** When the present question was asked, if there is one. @type {number | undefined} */
  since;
  #serial = 0;
  #turn = 0;
  #patience = LEAST_PATIENCE;
  #timer = 0;
  /** @type {(() => void) | undefined} */
  #waiting;

  /** @param {string} name */
  constructor(name) {
    this.name = `${TAB}-${name}`;
  }

  /**
   * Runs a job in place of the last. One that is overtaken calls neither `accept` nor `refuse`.
   * @template T
   * @param {(ask: Ask) => Promise<T>} job
   * @param {(result: T) => void} accept
   * @param {(error: unknown) => void} refuse
   * @param {boolean} isPatient In a drag, where cancelling each job for the next would draw nothing.
   */
  run(job, accept, refuse, isPatient = false) {
    clearTimeout(this.#timer);
    const start = () => void this.#start(job, accept, refuse);
    if (!isPatient || this.since === undefined) return start();
    this.#waiting = start;
    const loseHope = () => {
      this.#patience *= 2;
      start();
    };
    this.#timer = setTimeout(loseHope, this.since + this.#patience - performance.now());
  }

  /** Drops what was asked, here and on the server. */
  cancel() {
    const wasBusy = this.since !== undefined;
    this.#restart(undefined);
    if (wasBusy) request("work", this.#place(), { method: "DELETE" }).catch(() => {});
  }

  #place() {
    return { lane: this.name, turn: String(++this.#turn) };
  }

  /** @param {number | undefined} since */
  #restart(since) {
    clearTimeout(this.#timer);
    this.#waiting = undefined;
    this.since = since;
    return ++this.#serial;
  }

  /**
   * @template T
   * @param {(ask: Ask) => Promise<T>} job
   * @param {(result: T) => void} accept
   * @param {(error: unknown) => void} refuse
   */
  async #start(job, accept, refuse) {
    const began = performance.now();
    const serial = this.#restart(began);
    /** @type {Ask} */
    const ask = async (route, params) => {
      if (serial !== this.#serial) throw new Error("overtaken");
      return request(route, { ...params, ...this.#place() });
    };
    const [outcome] = await Promise.allSettled([job(ask)]);
    if (serial !== this.#serial) return;
    this.since = undefined;
    this.#patience = Math.max(LEAST_PATIENCE, 3 * (performance.now() - began));
    // The server works on the next while this one is drawn.
    this.#waiting?.();
    if (outcome.status === "fulfilled") accept(outcome.value);
    else refuse(outcome.reason);
  }
}

/**
 * @template T
 * @param {Promise<Response>} response
 * @returns {Promise<T>}
 */
export const json = async (response) => (await response).json();
