// The questions of an exercise, and why an answer is wrong. Nothing here touches the page.

/**
 * A node of a line's graph.
 * @typedef {{kind: string, isRedex: boolean}} QuizNode
 */

/** Where the run goes on after a signal or a throw, by the first word of the step's reason. */
const PLACES_TO_GO_ON = {
  resume: "At the signal, with the handler’s value",
  retry: "At the handled call, which starts again",
  terminate: "After the handled call, which is given up",
  throw: "In the catch of the nearest try",
};
const WHY_NOT_THERE = {
  resume: "That is what resume does, and this handler has another response.",
  retry: "That is what retry does, and this handler has another response.",
  terminate: "That is what terminate does, and this handler has another response.",
};

/**
 * @typedef {{text: string, whyNot: string}} QuizChoice `whyNot` is empty for the right one.
 */

/**
 * The answers to "where does it go on?". None if the step is neither a signal nor a throw.
 * @param {string} reason that of the step
 * @returns {QuizChoice[]}
 */
export function placesToGoOn(reason) {
  const [word] = reason.split(",");
  if (word === "throw") {
    return [
      { text: "At the throw, with the catch’s value", whyNot: "A throw never comes back." },
      { text: PLACES_TO_GO_ON.throw, whyNot: "" },
      { text: "Nowhere: the run ends", whyNot: "A try is still waiting for this value." },
    ];
  }
  if (!(word in WHY_NOT_THERE)) return [];
  return /** @type {const} */ (["resume", "retry", "terminate"]).map((response) => ({
    text: PLACES_TO_GO_ON[response],
    whyNot: response === word ? "" : WHY_NOT_THERE[response],
  }));
}

/**
 * The nodes that one leads to. A shared node stands at each use and after `where`, so the search
 * passes from one of its places in the text to the others.
 * @param {Equation} line
 * @param {number} node
 */
function nodesUnder({ extents }, node) {
  const found = new Set([node]);
  for (const outer of found) {
    for (const [from, to] of extents.filter((extent) => extent[2] === outer)) {
      for (const [start, end, inner] of extents) if (from <= start && end <= to) found.add(inner);
    }
  }
  return found;
}

/**
 * Why a node that is not the redex is not reduced next.
 * @param {Equation} line
 * @param {QuizNode[]} nodes
 * @param {number} node
 */
export function whyNotNext(line, nodes, node) {
  const { kind } = nodes[node];
  const redex = nodes.findIndex(({ isRedex }) => isRedex);
  const holdsRedex = nodesUnder(line, node).has(redex);
  const isShared = line.extents.filter((extent) => extent[2] === node).length > 1;
  if (kind === "function") return "A function is a value. It waits until it is applied.";
  if (kind === "value") {
    if (holdsRedex) return "Its outermost part is a value already. The next step is within it.";
    return isShared ? "It is shared, and done already." : "It is a value, and done already.";
  }
  if (holdsRedex) return "It has to wait: it needs a part within it first.";
  if (kind === "handler") return "A handler does nothing until a signal reaches it.";
  if (nodesUnder(line, redex).has(node)) {
    return "Nothing needs that yet: what is around it can go on without its value.";
  }
  return "Nothing needs that yet: another part comes first.";
}
