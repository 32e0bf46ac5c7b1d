// The colour of a heading, as in the library's pictures, and the inks of the present theme.

import { make } from "../core/dom.js";
import { TURN } from "./camera.js";

const DEGREE = TURN / 360;

/**
 * Once round the hues of Oklab, in sRGB.
 * @param {number} heading
 */
function channels(heading) {
  const hue = heading + 20 * DEGREE;
  const lightness = 0.67 + 0.11 * Math.cos(hue - 105 * DEGREE);
  const chroma = 0.16 + 0.035 * Math.cos(hue - 350 * DEGREE);
  const [a, b] = [chroma * Math.cos(hue), chroma * Math.sin(hue)];
  const cones = [0.39634 * a + 0.2158 * b, -0.10556 * a - 0.06385 * b, -0.08948 * a - 1.29149 * b];
  const [long, middle, short] = cones.map((cone) => (lightness + cone) ** 3);
  const lights = [
    4.07674 * long - 3.30771 * middle + 0.23097 * short,
    -1.26844 * long + 2.60976 * middle - 0.34132 * short,
    -0.0042 * long - 0.70342 * middle + 1.70761 * short,
  ];
  const encoded = lights.map((light) => (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
  return encoded.map((value) => Math.max(0, Math.min(255, Math.round(255 * value))));
}

/** @param {number} heading */
export const colourOf = (heading) => `rgb(${channels(heading).join(" ")})`;

export const HUES = 720;
export const SHADES = 48;

/** Pixels, by shade and then by hue. A full turn has its own entry, and shade 0 is the colour itself. */
export const PALETTE = new Uint32Array(SHADES * (HUES + 1));
const bytes = new Uint8Array(PALETTE.buffer).fill(255);
for (let hue = 0; hue <= HUES; hue++) {
  const colour = channels((hue * TURN) / HUES);
  for (let shade = 0; shade < SHADES; shade++) {
    for (let channel = 0; channel < 3; channel++) {
      bytes[4 * (shade * (HUES + 1) + hue) + channel] = colour[channel] * (1 - (0.34 * shade) / SHADES);
    }
  }
}

/** The canvases' colours. `readInks` brings them up to date with the theme. */
export const inks = { paper: "", ink: "", muted: "", blue: "", orange: "", green: "", yellow: "", solid: "" };

export function readInks() {
  const probe = document.body.appendChild(make("span"));
  for (const name of /** @type {(keyof typeof inks)[]} */ (Object.keys(inks))) {
    probe.style.color = `var(--${name})`;
    inks[name] = getComputedStyle(probe).color;
  }
  probe.remove();
}
