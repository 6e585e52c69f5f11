// Puts the playground together, and knows which program is open and where it came from.
import { byId } from "../viewer/dom.js";
import { allAreStored, deleteDraft, listDrafts, readDraft, saveDraft } from "./drafts.js";
import { Editor } from "./editor.js";
import { LANGUAGES, programOfFile, withValidStrategies } from "./languages.js";
import { LinkError, readLink } from "./link.js";
import * as menus from "./menus.js";
import { Runner } from "./runner.js";
import { Session } from "./session.js";
import { bindCopying, openInFull, save, showLinks } from "./sharing.js";
import { Stage } from "./stage.js";

const TYPING_DELAY = 30;
const MOST_FILE_BYTES = 1 << 20;

const editor = new Editor(byId("editor"), edited, () => stage.breakpointsChanged(),
  (offset) => stage.pointAt(offset));
const stage = new Stage(editor);
const session = new Session(editor, stage, chooseExpression);
let program = programOfFile("program.alex", "");
/** Null until a link or an example is edited. @type {Draft | null} */
let draft = null;
let typingTimer = 0;

/** @param {string} text or "" for none */
function notify(text) {
  byId("notice-text").textContent = text;
  byId("notice").hidden = !text;
}

/** So that a reload opens it again. @param {string} chosen a draft's key or an example's name */
function remember(chosen) {
  menus.fillPrograms(chosen);
  if (!chosen || (history.state === chosen && !location.hash)) return;
  try {
    history.replaceState(chosen, "", location.href.split("#")[0]);
  } catch {
    // A sandboxed frame has no history. A reload then opens the newest draft.
  }
}

function keep() {
  draft = saveDraft(program, draft);
  remember(draft.key);
  if (!allAreStored()) {
    notify("This browser refuses to store your text. Save it as a file before you leave.");
  }
}

function edited() {
  program = { ...program, text: editor.text };
  keep();
  session.abandon();
  clearTimeout(typingTimer);
  typingTimer = window.setTimeout(() => session.update(program, true), TYPING_DELAY);
}

/** @param {string[]} expressions */
function chooseExpression(expressions) {
  if (program.expression >= expressions.length) program = { ...program, expression: 0 };
  menus.fillExpressions(expressions, program.expression);
  return program;
}

/** @param {Partial<Program>} change */
function adjust(change) {
  program = withValidStrategies({ ...program, ...change });
  if (draft) keep();
  menus.fillManner(program);
  for (const place of ["step", "line"]) stage.fields.delete(place);
  session.update(program, false);
}

/** @param {Program} opened @param {Draft | null} from @param {Record<string, string>} fields */
function open(opened, from, fields = {}) {
  clearTimeout(typingTimer);
  editor.open(opened);
  [program, draft] = [withValidStrategies({ ...opened, text: editor.text }), from];
  menus.fillManner(program);
  session.update(program, false);
  stage.fields = new URLSearchParams(fields);
}

/** False if there is none. @param {string} chosen a draft's key or an example's name */
function openChosen(chosen) {
  const stored = readDraft(chosen);
  const found = stored?.program ?? menus.readExample(chosen);
  if (!found) return false;
  open(found, stored);
  remember(chosen);
  return true;
}

const openLatest = () => openChosen(listDrafts()[0]?.key ?? menus.firstLesson());

async function openLocation() {
  notify("");
  if (!location.hash) return openChosen(String(history.state)) || openLatest();
  try {
    const link = await readLink(location.hash);
    document.body.classList.toggle("compact", link.compact);
    open(link.program, null, { step: String(link.step), ...(link.exercise && { exercise: "1" }),
      ...(link.machine && { grain: "reductions" }) });
    remember("");
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    openLatest();
    notify(error.message);
  }
}

/** The library decodes it, as on the command line. @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  if (file.size > MOST_FILE_BYTES) return notify(`${file.name} is larger than the limit of 1 MiB.`);
  const answer = await new Runner().runOnce({ input: new Uint8Array(await file.arrayBuffer()) });
  if (!answer?.output) return notify(answer?.errors || `${file.name} cannot be read.`);
  /** @type {Inspection} */
  const { text, messages } = JSON.parse(answer.output);
  notify(text === undefined ? `${file.name} is not opened: ${messages[0].text}.` : "");
  if (text === undefined) return;
  open(programOfFile(file.name, text), null);
  keep();
}

/** @param {string} view "program" or "steps", which take turns on a phone */
function showView(view) {
  document.body.dataset.view = view;
  for (const button of byId("views").querySelectorAll("button")) {
    button.ariaPressed = String(button.value === view);
  }
}

/** The entries of the menu File. @type {Record<string, () => unknown>} */
const ACTIONS = {
  new() {
    open(programOfFile(`program.${program.language}`, ""), null);
    keep();
    showView("program");
    editor.focus();
  },
  open: () => byId("file").click(),
  delete() {
    if (!draft) return notify("This is no program of yours, so there is nothing to delete.");
    if (!confirm(`Delete your ${program.name} from this browser for good?`)) return;
    deleteDraft(draft);
    openLatest();
  },
  about: () => /** @type {HTMLDialogElement} */ (byId("about")).showModal(),
};

/** @param {string} id @param {(value: string) => unknown} act */
function onChoice(id, act) {
  menus.select(id).addEventListener("change", () => act(menus.select(id).value));
}

function bindControls() {
  onChoice("programs", (chosen) => (notify(""), openChosen(chosen)));
  onChoice("strategy", (strategy) => adjust({ strategy }));
  onChoice("beside", (beside) => adjust({ beside }));
  onChoice("expression", (number) => adjust({ expression: Number(number) }));
  onChoice("language", (language) => {
    editor.setLanguage(language);
    adjust({ language, strategy: LANGUAGES[language].strategies[0],
      name: program.name.replace(/(\.[^.]*)?$/, `.${language}`) });
  });
  const menu = /** @type {HTMLDetailsElement} */ (byId("menu"));
  for (const button of menu.querySelectorAll("button")) {
    button.addEventListener("click", async () => {
      menu.open = false;
      if (ACTIONS[button.value]) ACTIONS[button.value]();
      else notify(await save(button.value, program, stage));
    });
  }
  addEventListener("blur", () => (menu.open = false));
  addEventListener("keydown", ({ key }) => key === "Escape" && (menu.open = false));
  addEventListener("click", (event) => (menu.open &&= event.composedPath().includes(menu)));
  for (const button of byId("views").querySelectorAll("button")) {
    button.addEventListener("click", () => showView(button.value));
  }
  byId("share").addEventListener("click", () => showLinks(program, stage.fields));
  byId("stop").addEventListener("click", () => session.stop());
  byId("dismiss").addEventListener("click", () => notify(""));
  byId("whole").addEventListener("click", () => openInFull(program, stage.fields));
  bindCopying();
}

function bindFiles() {
  const input = /** @type {HTMLInputElement} */ (byId("file"));
  input.addEventListener("change",
    () => openFile(input.files?.[0]).finally(() => (input.value = "")));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    openFile(event.dataTransfer.files[0]);
  }, { capture: true });
  addEventListener("beforeunload", (event) => allAreStored() || event.preventDefault());
}

const dark = matchMedia("(prefers-color-scheme: dark)");
const followTheme = () =>
  (document.documentElement.dataset.theme = dark.matches ? "dark" : "light");
dark.addEventListener("change", followTheme);
followTheme();
bindControls();
bindFiles();
addEventListener("hashchange", openLocation);
addEventListener("unhandledrejection", ({ reason }) =>
  notify(reason instanceof LinkError ? reason.message : `The playground failed: ${reason}`));
openLocation();
