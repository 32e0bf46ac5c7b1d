// What is known of a map's critical readings, and of the density. It is asked for in the background.

import { Lane, json } from "../core/lane.js";
import { Refusal } from "../core/server.js";
import * as state from "../core/state.js";

/** @import {Changes, Profile} from "../core/schema.js" */
/** @import {Plan} from "../core/shown.js" */

/** A slider has room for about this many marks. */
const MARKS = 400;

const [surveying, looking, stepping] = ["survey", "look", "step"].map((name) => new Lane(name));
/** @type {Critical | undefined} */
let latest;

/**
 * @param {string} name
 * @param {string} text
 */
function naming(name, text) {
  const [length, plus = ""] = text.split("\n");
  return { [name]: length, plus };
}

export class Critical {
  /** @type {Profile | undefined} */
  profile;
  /** @type {Changes | undefined} */
  marks;
  /** What changes at the length with this text. @type {Changes & {text: string} | undefined} */
  here;
  failure = "";
  #asked = "";
  /** The steps that are still to be taken, forwards or back. */
  #owed = 0;

  /**
   * @param {Plan} plan
   * @param {string} of
   */
  constructor(plan, of) {
    this.plan = plan;
    this.params = { ...plan.params, of };
  }

  /**
   * @param {Plan} plan
   * @param {string} of
   */
  static of(plan, of) {
    if (latest?.plan === plan && latest.params.of === of) return latest;
    [surveying, looking, stepping].forEach((lane) => lane.cancel());
    return (latest = new Critical(plan, of));
  }

  /** @param {unknown} error */
  #fail = (error) => {
    this.failure = error instanceof Refusal ? error.message : "the server gave no answer";
    state.refresh();
  };

  /**
   * Asks for whatever is missing.
   * @param {string} text The present length.
   */
  follow(text) {
    if (!this.marks && !this.failure && surveying.since === undefined) this.#survey();
    if (!this.marks || text === this.#asked || state.isLive()) return;
    this.#asked = text;
    /** @param {Changes} changes */
    const accept = (changes) => {
      this.here = { ...changes, text };
      state.refresh();
    };
    // A length that is refused has its error at its own field.
    looking.run((ask) => json(ask("changes", { ...this.params, ...naming("at", text), exact: "1" })), accept, () => {});
  }

  #survey() {
    surveying.run(
      async (ask) => {
        await json(ask("prepare", this.params));
        if (this.params.of === "single") {
          this.profile = await json(ask("profile", { ...this.params, to: this.plan.diagonal.toPrecision(4), steps: "1000" }));
          state.refresh();
        }
        this.marks = await json(ask("changes", { ...this.params, marks: String(MARKS) }));
      },
      state.refresh,
      this.#fail,
    );
  }

  /**
   * Goes to the next critical length. Steps that are asked for meanwhile are taken after it.
   * @param {1 | -1} direction
   * @param {() => string} text The present length.
   * @param {(text: string, value: number) => void} go
   */
  step(direction, text, go) {
    if (!this.marks) return;
    this.#owed += direction;
    const next = () => {
      if (!this.#owed || stepping.since !== undefined) return;
      const [way, from] = [Math.sign(this.#owed), text()];
      this.#owed -= way;
      /** @param {Changes} found */
      const arrive = ({ changes: [change] }) => {
        if (change && text() === from) go(change.exact, change.reading);
        else this.#owed = 0;
        next();
      };
      const params = { ...this.params, ...naming(way > 0 ? "after" : "before", from), exact: "1" };
      stepping.run((ask) => json(ask("changes", params)), arrive, () => (this.#owed = 0));
    };
    next();
  }
}
