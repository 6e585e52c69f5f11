// What the viewer shows in its source pane, as extensions of the editor: marked places, and
// breakpoints.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, lineNumberMarkers } from "@codemirror/view";

/** Moves the mark of one class. @type {import("@codemirror/state").StateEffectType<Marking>} */
export const setMark = StateEffect.define();
/** @typedef {{ className: string, from: number, to: number }} Marking */

/** An edit makes the marks false, so it removes them. */
export const marks = StateField.define({
  create: () => Decoration.none,
  update(set, { docChanged, effects }) {
    if (docChanged) return Decoration.none;
    const moves = effects.filter((effect) => effect.is(setMark));
    return moves.reduce((sofar, { value }) => sofar.update({
      filter: (_from, _to, { spec }) => spec.class !== value.className,
      add: value.from < value.to
        ? [Decoration.mark({ class: value.className }).range(value.from, value.to)] : [],
    }), set);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** At the start of a line. @type {import("@codemirror/state").StateEffectType<number>} */
export const toggleBreakpoint = StateEffect.define();

const BREAKPOINT = new (class extends GutterMarker {
  elementClass = "breakpoint";
})();

/** @param {RangeSet<GutterMarker>} set @param {{ from: number, to: number }} line */
export function hasMarker(set, { from, to }) {
  const first = set.iter(from);
  return first.value !== null && first.from <= to;
}

export const breakpoints = StateField.define({
  create: () => /** @type {RangeSet<GutterMarker>} */ (RangeSet.empty),
  update(before, { changes, effects, newDoc }) {
    const set = before.map(changes);
    const toggle = effects.find((effect) => effect.is(toggleBreakpoint));
    if (!toggle) return set;
    const line = newDoc.lineAt(toggle.value);
    return set.update(hasMarker(set, line)
      ? { filter: (at) => at < line.from || at > line.to }
      : { add: [BREAKPOINT.range(line.from)] });
  },
  provide: (field) => lineNumberMarkers.from(field),
});
