// The answers of an exercise, and why one is wrong. Both only put the machine's facts into words:
// see src/show/reduce/parts.h. Nothing here touches the page.

/** Why a part is not reduced next. @type {Record<Standing, string>} */
export const WHY_NOT = {
  redex: "",
  waiting: "It has begun, but has to wait: it needs another part first.",
  inRedex: "Nothing needs that yet: what is around it is reduced first.",
  unasked: "Nothing has asked for that yet: another part comes first.",
  inFunction: "It is in the body of a function, which waits until the function is applied.",
  function: "A function is a value. It waits until it is applied.",
  value: "It is a value, and done already.",
  sharedValue: "It is shared, and done already.",
  dataOverRedex: "Its outermost part is data, which is not reduced. The next step is within it.",
  data: "Its outermost part is data, which is not reduced, and the next step is not within it.",
  bracket: "The bracket only says which handlers a signal can reach.",
  handler: "A handler does nothing until a signal reaches it.",
  gap: "It only stands for what is left out here.",
};

const PLACES_TO_GO_ON = {
  resume: "At the signal, with the handler’s value",
  retry: "At the handled call, which starts again",
  terminate: "After the handled call, which is given up",
};

/**
 * The answers to "where does it go on?". `whyNot` is empty for the right one.
 * @param {Equation["jump"]} jump @returns {{text: string, whyNot: string}[]}
 */
export function placesToGoOn(jump) {
  if (!jump) return [];
  if (jump === "catch") {
    return [
      { text: "At the throw, with the catch’s value", whyNot: "A throw never comes back." },
      { text: "In the catch of the nearest try", whyNot: "" },
      { text: "Nowhere: the run ends", whyNot: "A try is still waiting for this value." },
    ];
  }
  return Object.entries(PLACES_TO_GO_ON).map(([response, text]) => ({
    text,
    whyNot: response === jump ? ""
      : `That is what \`${response}\` does, and this handler has another response.`,
  }));
}
