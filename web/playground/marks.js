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

/** By an offset in the line. @type {import("@codemirror/state").StateEffectType<number>} */
export const toggleBreakpoint = StateEffect.define();

const BREAKPOINT = new (class extends GutterMarker {
  elementClass = "breakpoint";
})();

/**
 * The numbers of the lines. A breakpoint holds on to its line's first word, so it moves with
 * it, and goes when all of the line is deleted.
 */
export const breakpoints = StateField.define({
  create: () => /** @type {number[]} */ ([]),
  update(before, { changes, effects, startState, newDoc }) {
    const moved = new Set(before.flatMap((row) => {
      const { from, to, text } = startState.doc.line(row);
      const start = changes.mapPos(from + Math.max(0, text.search(/\S/)), 1);
      return start < changes.mapPos(to, -1) || changes.empty ? [newDoc.lineAt(start).number] : [];
    }));
    for (const effect of effects) {
      const row = effect.is(toggleBreakpoint) && newDoc.lineAt(effect.value).number;
      if (row && !moved.delete(row)) moved.add(row);
    }
    return [...moved];
  },
  provide: (field) => lineNumberMarkers.compute([field, "doc"], (state) => RangeSet.of(
    state.field(field).map((row) => BREAKPOINT.range(state.doc.line(row).from)), true)),
});
