// The pictures that are in sight as one SVG file: each whole, and two strategies side by side.
import { svg } from "../viewer/dom.js";

/** What a drawing needs to look the same outside the page. */
const LOOKS = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "opacity",
  "font-family", "font-size", "font-weight", "font-style", "text-anchor", "dominant-baseline",
  "text-decoration-line", "white-space", "display", "visibility", "paint-order"];
const [MARGIN, GAP, HEADING] = [8, 48, 32];

/** @param {SVGGElement} world */
function styledCopy(world) {
  const copy = /** @type {SVGGElement} */ (world.cloneNode(true));
  const originals = [world, ...world.querySelectorAll("*")];
  [copy, ...copy.querySelectorAll("*")].forEach((element, index) => {
    const original = /** @type {SVGElement} */ (originals[index]);
    const style = getComputedStyle(original);
    const looks = LOOKS.map((name) => `${name}:${style.getPropertyValue(name)}`);
    element.setAttribute("style", looks.join(";"));
    const moved = original.style.transform;
    if (moved) element.setAttribute("transform", moved.replaceAll("px", ""));
  });
  return copy;
}

/** Null if this view has no picture. */
export function snapshot() {
  for (const animation of document.getAnimations()) animation.finish();
  for (const faded of document.querySelectorAll(".viewport .gone")) faded.remove();
  const worlds = [...document.querySelectorAll(".viewport > svg")]
    .filter((drawing) => drawing.getClientRects().length > 0)
    .flatMap((drawing) => drawing.querySelector("g") ?? []);
  if (worlds.length === 0) return null;
  const { backgroundColor, color } = getComputedStyle(document.body);
  const file = svg("svg", {});
  file.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  file.append(svg("rect", { width: "100%", height: "100%", fill: backgroundColor }));
  const top = worlds.length > 1 ? MARGIN + HEADING : MARGIN;
  let [right, bottom] = [MARGIN - GAP, 0];
  for (const world of worlds) {
    const { x, y, width, height } = world.getBBox();
    const left = right + GAP;
    const copy = file.appendChild(styledCopy(world));
    copy.setAttribute("transform", `translate(${left - x}, ${top - y})`); // not the camera's
    [right, bottom] = [left + width, Math.max(bottom, top + height)];
    if (worlds.length === 1) break;
    const heading = file.appendChild(svg("text",
      { x: left, y: HEADING - MARGIN, fill: color, "font-family": "sans-serif", "font-size": 16 }));
    heading.textContent = world.closest(".derivation")?.getAttribute("data-strategy") ?? "";
    right = Math.max(right, left + 2 * GAP);
  }
  const [width, height] = [right, bottom].map((edge) => Math.ceil(edge + MARGIN));
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  for (const [name, value] of Object.entries(size)) file.setAttribute(name, String(value));
  return `${new XMLSerializer().serializeToString(file)}\n`;
}
