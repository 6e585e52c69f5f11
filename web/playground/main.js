// Puts the playground together: the desk has the program, the viewer the place, and the rest
// follows those two.
import { byId, notify } from "../viewer/dom.js";
import { isSupported, Viewer } from "../viewer/viewer.js";
import { bindBar, showPane } from "./bar.js";
import { Desk } from "./desk.js";
import { Editor } from "./editor.js";
import { Entries } from "./entries.js";
import { bindFileMenu } from "./file_menu.js";
import { showKeeping } from "./keeping.js";
import { LinkError } from "./link.js";
import { fillMenus } from "./menus.js";
import { higherLimit, Session } from "./session.js";
import { bindSharing } from "./sharing.js";

function start() {
  byId("name").textContent = document.title;
  byId("source").after(byId("results"));
  byId("source-keys").replaceWith(byId("editor-keys"));
  const desk = new Desk(changed);
  const editor = new Editor(byId("source"), (text) => desk.edit(text), () => showPane("program"));
  const viewer = new Viewer(editor, {
    onMove: () => entries.record(),
    get goFurther() {
      const mostSteps = higherLimit(desk.program);
      return mostSteps ? () => desk.adjust({ mostSteps }) : null;
    },
  });
  const session = new Session(editor, viewer);
  const entries = new Entries(desk, viewer, show);

  /** @param {Opened} opened @param {Place} place */
  function show(opened, place) {
    desk.open(opened);
    editor.open(desk.program);
    session.update(desk.program, false);
    viewer.open(place);
    fillMenus(desk);
    showKeeping(desk);
  }

  /** @param {Change} change */
  function changed(change) {
    if (change === "copied") entries.branch();
    if (change !== "listed") {
      editor.follow(desk.program);
      session.update(desk.program, change !== "adjusted");
      // The lines before this one would give the new program's answers away.
      if (viewer.place.exercise && change !== "adjusted") viewer.toStart();
    }
    fillMenus(desk);
    showKeeping(desk);
    entries.record(change !== "adjusted");
  }

  const parts = { desk, editor, viewer, session, entries };
  bindBar(parts);
  bindFileMenu(parts);
  bindSharing(parts);
  addEventListener("unhandledrejection", ({ reason }) =>
    notify(reason instanceof LinkError ? reason.message : `The playground failed: ${reason}`));
  entries.openPresent();
}

if (isSupported()) start();
