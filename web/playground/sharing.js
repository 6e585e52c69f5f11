// What leaves the playground: files, and links.
import { byId } from "../viewer/dom.js";
import { writeLink } from "./link.js";
import { Runner } from "./runner.js";
import { jobOf, viewOptions } from "./session.js";

const MOST_LATEX_STEPS = 5000; // as in the walk-through

/** @param {string} name @param {string} text @param {string} type */
function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Returns why it cannot be saved, or "".
 * @param {string} what @param {Program} program @param {import("./stage.js").Stage} stage
 */
export async function save(what, program, stage) {
  const stem = program.name.replace(/\.[^.]*$/, "");
  if (what === "program") {
    download(`${stem}.${program.language}`, program.text, "application/octet-stream");
  } else if (!stage.page) {
    return "There is no evaluation to save yet.";
  } else if (what === "page") {
    download(`${stem}.html`, stage.page, "text/html");
  } else if (what === "picture") {
    const picture = stage.picture();
    if (!picture) return "This view has no picture.";
    download(`${stem}-${stage.fields.get("step")}.svg`, picture, "image/svg+xml");
  } else {
    const answer = await new Runner().runOnce(jobOf(program, "reduce", "--format=latex",
      `--max-steps=${MOST_LATEX_STEPS}`, ...viewOptions(program)));
    if (!answer?.output) return answer?.errors || "The derivation took too long.";
    download(`${stem}.tex`, answer.output, "application/x-tex");
  }
  return "";
}

const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Program} program @param {URLSearchParams} fields @param {boolean} compact */
async function urlOf(program, fields, compact) {
  return location.href.split("#")[0] + await writeLink({ program, compact,
    step: Number(fields.get("step")), machine: fields.has("grain"),
    exercise: fields.has("exercise") });
}

/** @param {Program} program @param {URLSearchParams} fields */
export async function openInFull(program, fields) {
  open(await urlOf(program, fields, false), "_blank", "noopener");
}

/** @param {Program} program @param {URLSearchParams} fields */
export async function showLinks(program, fields) {
  field("link").value = await urlOf(program, fields, false);
  const compact = (await urlOf(program, fields, true)).replaceAll("&", "&amp;");
  field("frame-code").value =
    `<iframe src="${compact}" title="alexg" width="100%" height="600"></iframe>`;
  byId("local-link").hidden = location.protocol !== "file:";
  for (const button of byId("links").querySelectorAll("[data-copies]")) button.textContent = "Copy";
  /** @type {HTMLDialogElement} */ (byId("links")).showModal();
}

export function bindCopying() {
  for (const button of byId("links").querySelectorAll("button")) {
    const { copies } = button.dataset;
    if (!copies) continue;
    button.addEventListener("click", async () => {
      field(copies).select();
      try {
        await navigator.clipboard.writeText(field(copies).value);
        button.textContent = "Copied";
      } catch {
        button.textContent = "Selected"; // a page without HTTPS may not write to the clipboard
      }
    });
  }
}
