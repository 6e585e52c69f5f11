// Links to what is shown: in a dialog to copy from, and from a course's frame to the full page.
import { byId, onClick, openDialog } from "../viewer/dom.js";
import { writeLink } from "./link.js";

const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Parts} parts @param {boolean} compact */
async function urlOf({ desk: { program }, viewer: { place } }, compact) {
  return location.href.split("#")[0] + await writeLink({ program, place, compact });
}

/** @param {Parts} parts */
async function showLinks(parts) {
  field("link").value = await urlOf(parts, false);
  const compact = (await urlOf(parts, true)).replaceAll("&", "&amp;");
  field("frame-code").value =
    `<iframe src="${compact}" title="alexg" width="100%" height="600"></iframe>`;
  byId("local-link").hidden = location.protocol !== "file:";
  for (const button of byId("links").querySelectorAll("[data-copies]")) button.textContent = "Copy";
  openDialog("links");
}

/** @param {Parts} parts */
export function bindSharing(parts) {
  onClick("share", () => showLinks(parts));
  onClick("whole", async () => {
    const opened = open(await urlOf(parts, false), "_blank");
    if (opened) opened.opener = null;
    else showLinks(parts); // a sandboxed frame may open no window
  });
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
