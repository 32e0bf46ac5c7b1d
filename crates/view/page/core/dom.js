// Finding and making elements. Text only ever enters the page as text.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} id */
export const element = (id) => find(`#${id}`, HTMLElement);

/** @param {string} id */
export const button = (id) => find(`#${id}`, HTMLButtonElement);

/** @param {string} selector */
export const all = (selector) => [...document.querySelectorAll(selector)].filter((it) => it instanceof HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {...(string | Node)} children
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * Leaves text that is the same alone, so that a screen reader does not repeat it.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @typedef {[name: string, value: string, className?: string]} Fact */

/**
 * @param {Element} list
 * @param {Fact[]} facts
 */
export function setFacts(list, facts) {
  if (list.textContent === facts.map(([name, value]) => name + value).join("")) return;
  const row = (/** @type {Fact} */ [name, value, className = ""]) => [
    make("dt", name),
    Object.assign(make("dd", value), { className }),
  ];
  list.replaceChildren(...facts.flatMap(row));
}

/**
 * @param {Element} list
 * @param {string[]} items
 */
export function setItems(list, items) {
  if (list.textContent !== items.join("")) list.replaceChildren(...items.map((item) => make("li", item)));
}

/**
 * @param {Element} target
 * @param {boolean} isPressed
 */
export function setPressed(target, isPressed) {
  if (target.ariaPressed !== String(isPressed)) target.ariaPressed = String(isPressed);
}
