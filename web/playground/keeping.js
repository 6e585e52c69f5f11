// Tells how safe the open program's text is, and asks the browser to keep it for good.
import { button, byId, notify, openDialog } from "../viewer/dom.js";
import { allAreStored } from "./store.js";

/** Undefined until the browser has been asked. @type {boolean | undefined} */
let isLasting;
/** The warning that was given last, so that each is given once. */
let warned = "";

/** Some browsers ask the user, so this waits until there is something to keep.
 * @param {() => void} onAnswer */
async function askForLastingStorage(onAnswer) {
  isLasting = false;
  isLasting = await navigator.storage?.persist().catch(() => false) ?? false;
  onAnswer();
}

/** @param {Stored | null} stored */
function howItIsKept(stored) {
  if (!stored) return "an edit makes a copy for you";
  if (!allAreStored()) return "not kept: copy or save it";
  if (stored.isDeleted) return "deleted";
  if (window !== top) return "kept for this site only, and not for good";
  if (location.protocol === "file:") return "kept while this page’s file stays where it is";
  return isLasting ? "kept in this browser" : "kept, but the browser may clear it";
}

/** @param {import("./desk.js").Desk} desk */
export function showKeeping(desk) {
  const { stored } = desk;
  byId("source-name").textContent = desk.program.name;
  byId("source-hint").replaceChildren(
    button(howItIsKept(stored), () => openDialog("keeping"), "where-to"));
  if (stored && isLasting === undefined) askForLastingStorage(() => showKeeping(desk));
  const warning = !allAreStored() ? "refused" : stored?.isDeleted ? stored.id : "";
  if (warning === warned) return;
  warned = warning;
  if (warning === "refused") {
    notify("This browser refuses to store your text. Copy or save it before you leave.");
  } else if (warning) {
    notify(`\`${desk.program.name}\` has been deleted.`, button("Restore", () => desk.restore()));
  } else {
    notify("");
  }
}
