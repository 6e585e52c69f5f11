// The menu File, and the other ways to the same: Ctrl-S, and a file that is dropped on the page.
import { button, byId, notify, onClick, openDialog } from "../viewer/dom.js";
import { nameOfKey } from "../viewer/keys.js";
import { findChosen, findLatest } from "./entries.js";
import * as files from "./files.js";
import { programOfFile } from "./languages.js";
import { snapshot } from "./snapshot.js";
import { addProgram, allAreStored, eraseProgram, markDeleted } from "./store.js";

const input = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Parts} parts @param {Program} program */
function openNew({ entries }, program) {
  const stored = addProgram(program);
  entries.open({ program: stored.program, stored });
}

/** @param {Parts} parts @param {File} file */
async function openFile(parts, file) {
  const programs = await files.readCollection(file);
  if (!programs) return openNew(parts, await files.readProgram(file));
  const added = files.addCollection(programs);
  if (added.length > 0) parts.entries.open(findLatest());
  if (!allAreStored()) return;
  notify(`Programs added: ${added.length}. Here already: ${programs.length - added.length}.`);
}

/** A program that is deleted already can be erased. @param {Parts} parts */
function deleteProgram({ desk, entries }) {
  const { stored, program: { name } } = desk;
  if (!stored) return notify("This is no program of yours, so there is nothing to delete.");
  if (stored.isDeleted) {
    return notify(`Erase \`${name}\` from this browser? That cannot be undone.`,
      button("Erase for good", () => (eraseProgram(stored), entries.open(findLatest()))));
  }
  if (!desk.delete()) return notify(`Another tab has just changed \`${name}\`, so it stays.`);
  entries.open(findLatest());
  notify(`\`${name}\` is now under “Deleted” in the first menu.`, button("Undo", () => {
    markDeleted(stored, false);
    entries.open(findChosen(stored.id) ?? { program: stored.program });
  }));
}

/** @param {Parts} parts @returns {Record<string, () => unknown>} */
function actionsOf(parts) {
  const { desk, editor, viewer, session } = parts;
  const named = (/** @type {string} */ end) => desk.program.name.replace(/(\.[^.]*)?$/, end);
  /** @param {"walk" | "latex"} view @param {string} extension @param {string} type */
  const saveView = async (view, extension, type) => {
    const name = named(extension);
    const { output, messages } = await session.make(view);
    if (!output) throw new files.FileError(`Nothing is saved: ${messages.at(-1)?.text}.`);
    files.download(name, output, type);
  };
  return {
    new() {
      openNew(parts, programOfFile(`program.${desk.program.language}`, ""));
      editor.focus();
    },
    open: () => byId("file").click(),
    rename() {
      input("new-name").value = desk.program.name;
      openDialog("renaming");
      input("new-name").setSelectionRange(0, named("").length);
    },
    program: () => files.download(named(`.${desk.program.language}`), desk.program.text,
      "application/octet-stream"),
    all: files.downloadCollection,
    page: () => saveView("walk", ".html", "text/html"),
    latex: () => saveView("latex", ".tex", "application/x-tex"),
    async picture() {
      const picture = await session.hasWalk() && snapshot();
      if (!picture) throw new files.FileError("There is no picture to save in this view.");
      files.download(named(`-${viewer.place.step}.svg`), picture, "image/svg+xml");
    },
    delete: () => deleteProgram(parts),
    about: () => openDialog("about"),
  };
}

/** @param {() => unknown} act */
async function attempt(act) {
  try {
    await act();
  } catch (error) {
    if (!(error instanceof files.FileError)) throw error;
    notify(error.message);
  }
}

/** @param {Parts} parts */
function bindRenaming({ desk }) {
  onClick("rename", () => {
    const name = input("new-name").value.trim();
    if (name) desk.rename(name);
  });
  byId("new-name").addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    byId("rename").click();
  });
}

/** @param {Parts} parts */
function bindOpening(parts) {
  const open = (/** @type {File | undefined} */ file) =>
    attempt(() => file && openFile(parts, file));
  input("file").addEventListener("change",
    () => open(input("file").files?.[0]).finally(() => (input("file").value = "")));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    open(event.dataTransfer.files[0]);
  }, { capture: true });
}

/** @param {Parts} parts */
export function bindFileMenu(parts) {
  const actions = actionsOf(parts);
  const menu = /** @type {HTMLDetailsElement} */ (byId("menu"));
  for (const entry of document.querySelectorAll("[data-does]")) {
    entry.addEventListener("click", () => {
      menu.open = false;
      attempt(actions[entry.getAttribute("data-does") ?? ""]);
    });
  }
  addEventListener("blur", () => (menu.open = false));
  addEventListener("click", (event) => (menu.open &&= event.composedPath().includes(menu)));
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") menu.open = false;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || nameOfKey(event) !== "s") return;
    event.preventDefault();
    actions.program();
  });
  addEventListener("beforeunload", (event) => allAreStored() || event.preventDefault());
  bindRenaming(parts);
  bindOpening(parts);
}
