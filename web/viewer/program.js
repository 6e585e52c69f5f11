// The program graph at one step of the machine. Its strokes are made once; a step decides which are
// still pale, what each slot says, and which vertex is marked. program_slide.c draws the same.
import { Camera } from "./camera.js";
import { byId, html, svg } from "./dom.js";
import { strokeElement } from "./picture.js";

const LEGIBLE_CHART = 1.07; // makes its 15 px text 16 px
const CHART_HALO = 4;
const CHART_STRIDE = [150, 110]; // the view moves by these, and not with every step
/** The class of a sample, and what it means. */
const CHART_LEGEND = [
  ["current", "this step"],
  ["gaining", "new value"],
  ["losing", "lost by a jump"],
  ["vertex binder", "binder"],
  ["arc use", "use of a name"],
  ["vertex unreached", "not reached"],
];

function makeChartLegend() {
  const items = CHART_LEGEND.map(([style, meaning]) => {
    const sample = svg("svg", { class: "chart", "aria-hidden": "true" });
    sample.append(style.startsWith("arc") ? svg("path", { class: style, d: "M2 10h24" })
      : svg("rect", { class: style, x: 3, y: 3, width: 22, height: 14, rx: 4 }));
    return html("li", [sample, meaning]);
  });
  items.push(html("li", [html("code", ["3×"]), "times evaluated"]),
    html("li", [html("code", ["1; ", html("b", ["2"])]), "earlier; newest"]),
    html("li", [html("code", [html("b", ["?"])]), "not evaluated yet"]));
  const legend = html("ul", items, "legend");
  legend.tabIndex = 0;
  legend.setAttribute("aria-label", "Legend");
  return legend;
}

/**
 * @param {string} style
 * @param {ProgramNode} node
 */
function makeChartHalo(style, [, x, y, width, height]) {
  const [left, top, more] = [x - CHART_HALO, y - CHART_HALO, 2 * CHART_HALO];
  return svg("rect",
    { class: style, x: left, y: top, width: width + more, height: height + more, rx: 11 });
}

export class ProgramGraph {
  #halos = svg("g", {});
  #slots = svg("g", {});
  /** By their order in the data. @type {SVGElement[]} */
  #strokes = [];
  #walk;
  #drawing;

  /** @param {Walk} walk */
  constructor(walk) {
    this.#walk = walk;
    this.#drawing = "problem" in walk.program ? null : walk.program;
    this.camera = new Camera(byId("program-viewport"), byId("graph-world"), LEGIBLE_CHART, true);
    byId("program-problem").hidden = Boolean(this.#drawing);
    if ("problem" in walk.program) {
      byId("program-problem").textContent = `It is not drawn: ${walk.program.problem}.`;
    } else {
      byId("program").append(makeChartLegend());
    }
  }

  /** @param {number} step */
  show(step) {
    const drawing = this.#drawing;
    if (!drawing) return;
    if (this.#strokes.length === 0) this.#load(drawing);
    const [current, related] = drawing.focuses[step];
    drawing.strokes.forEach(([reached, binder], index) => {
      this.#strokes[index].classList.toggle("unreached", step < reached);
      if (binder >= 0) this.#strokes[index].classList.toggle("lit", binder === related);
    });
    this.#halos.replaceChildren(makeChartHalo("current", drawing.nodes[current]));
    if (related >= 0) this.#halos.prepend(makeChartHalo("related", drawing.nodes[related]));
    this.#fillSlots(drawing, step);
    this.#underlineName(drawing, step);
    const [, x, y, width, height] = drawing.nodes[current];
    const focus = [x + width / 2, y + height / 2]
      .map((middle, axis) => Math.round(middle / CHART_STRIDE[axis]) * CHART_STRIDE[axis]);
    const box = new DOMRect(x, y, width, height);
    const changed = drawing.changes.filter(([at]) => at === step).map(([, node]) => node);
    const near = [...changed, related].filter((node) => node >= 0)
      .map((node) => new DOMRect(...drawing.nodes[node].slice(1)));
    this.camera.aim({ width: drawing.size[0], height: drawing.size[1], focus, box, near });
  }

  /** @param {ProgramDrawing} drawing */
  #load(drawing) {
    this.#strokes = drawing.strokes
      .map(([, , ...stroke]) => strokeElement(stroke, this.#walk.texts));
    const chart = svg("g", { class: "chart" });
    chart.append(this.#halos);
    for (const stroke of this.#strokes) chart.append(stroke);
    chart.append(this.#slots);
    byId("graph-world").append(chart);
  }

  /**
   * A change is new up to the next key step, so whoever goes by those sees it as new once.
   * @param {ProgramDrawing} drawing
   * @param {number} step
   */
  #fillSlots(drawing, step) {
    let seen = step - 1;
    while (seen > 0 && !this.#walk.steps[seen].key) seen--;
    /** @type {Map<NodeIndex, SlotChange>} */
    const last = new Map();
    for (const change of drawing.changes) {
      if (change[0] > step) break;
      last.set(change[1], change);
    }
    this.#slots.replaceChildren(
      ...[...last.values()].map((change) => this.#makeSlot(drawing, change, change[0] > seen)));
  }

  /**
   * @param {ProgramDrawing} drawing
   * @param {SlotChange} change
   * @param {boolean} isNew
   */
  #makeSlot(drawing, [, node, ...numbers], isNew) {
    const [earlier, newest, lost] = numbers.map((number) => this.#walk.texts[number]);
    const [vertex, x, y, width] = drawing.nodes[node];
    const [padding, height, baseline] = drawing.slot;
    const slot = svg("g", { "data-vertex": `v${vertex}` });
    if (isNew) {
      const box = { x: x + padding, y: y + padding, width: width - 2 * padding, height };
      slot.append(svg("rect", { class: lost ? "losing" : "gaining", ...box, rx: 5 }));
    }
    const line = svg("text", { class: "centred", x: x + width / 2, y: y + padding + baseline });
    const spans = isNew && lost && !newest ? { lost } : { earlier, newest };
    for (const [style, text] of Object.entries(spans)) {
      line.appendChild(svg("tspan", { class: style })).textContent = text;
    }
    slot.append(line);
    return slot;
  }

  /**
   * @param {ProgramDrawing} drawing
   * @param {number} step
   */
  #underlineName(drawing, step) {
    const [current, , x, width] = drawing.focuses[step];
    if (x === undefined || width === undefined) return;
    const [, , top, , height] = drawing.nodes[current];
    const y = top + height - drawing.slot[0] - 1;
    this.#slots.append(svg("rect", { class: "current-name", x, y, width, height: 3, rx: 1 }));
  }
}
