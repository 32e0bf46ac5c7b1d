// An error is shown beside its cause, until what failed succeeds.

import { all, element, make } from "../core/dom.js";
import { Gone, Refusal } from "../core/server.js";

/** By what failed. @type {Map<string, HTMLElement[]>} */
const notices = new Map();

/** @param {string} source */
export function clearError(source) {
  const [notice, control] = notices.get(source) ?? [];
  notice?.remove();
  control?.removeAttribute("aria-invalid");
  control?.removeAttribute("aria-errormessage");
  notices.delete(source);
}

/**
 * @param {string} source
 * @param {unknown} error
 * @param {HTMLElement} [otherwise] What it follows if no control is at fault.
 */
export function showError(source, error, otherwise) {
  // The banner says this one.
  if (error instanceof Gone) return;
  const message = error instanceof Error ? error.message : String(error);
  if (notices.get(source)?.[0].textContent === message) return;
  clearError(source);
  // The library names an option at fault as the command spells it.
  const parameter = /(?:^|: )--([a-z-]+) /.exec(message)?.[1] ?? (error instanceof Refusal ? error.parameter : "");
  const blamed = all("[data-key], [data-blame]").filter(({ dataset }) => [dataset.key, ...(dataset.blame?.split(" ") ?? [])].includes(parameter));
  const control = blamed.find((candidate) => !candidate.closest("[hidden]"));
  const notice = Object.assign(make("p", message), { className: "error", role: "alert", id: `error-${source}` });
  const place = control?.closest("label") ?? control ?? otherwise;
  if (place) place.after(notice);
  else element("result").before(notice);
  notice.closest("details")?.setAttribute("open", "");
  control?.setAttribute("aria-invalid", "true");
  control?.setAttribute("aria-errormessage", notice.id);
  notices.set(source, control ? [notice, control] : [notice]);
}
