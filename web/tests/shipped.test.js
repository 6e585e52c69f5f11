// What is shipped with the page and the package: the libraries' notices, and the sources.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";

import { compiledFiles } from "../notices.js";
import { CLAIMED } from "./nodes.js";
import { BUILD, native, ROOT, runProcess } from "./support.js";

const name = `alexg-${native(["--version"]).output.trim().split(" ")[1]}`;
const read = (file) => fs.readFileSync(file, "utf8");

test("the page and the package have each library's copyright lines and licence", () => {
  const packed = runProcess("tar", ["-xOf", `${BUILD}/${name}.tgz`, "package/NOTICES.txt"]).output;
  for (const text of [packed, read(`${BUILD}/playground.html`)]) {
    const sections = text.split(/^={78}$/m);
    assert.ok(sections[0].includes(`${name}-sources.tar.gz`));
    assert.match(sections[1], /GLib[^]*^Copyright .*Peter Mattis[^]*LESSER GENERAL/m);
    assert.match(sections[2], /mini-gmp[^]*^Copyright 1991.*Free Software[^]*LESSER GENERAL/m);
    assert.match(sections[3], /cgraph[^]*^Copyright .*AT&[^]*Eclipse Public/m);
    assert.match(sections.slice(4).join(), /json-c[^]*wasi-libc/);
  }
  assert.match(packed, /Viz\.js/);
});

test("the sources have every file that the module is compiled from, or can make it", () => {
  const listed = runProcess("tar", ["-tf", `${BUILD}/${name}-sources.tar.gz`]).output.split("\n");
  const packed = new Set(listed.map((file) => path.relative(`${name}-sources`, file)));
  const needed = compiledFiles(BUILD).flatMap((file) => {
    if (file.startsWith(`${BUILD}/module/sources/`)) return `build/${path.relative(BUILD, file)}`;
    const isOurs = file.startsWith(`${ROOT}/`) && !file.startsWith(`${BUILD}/`);
    return isOurs ? path.relative(ROOT, file) : [];
  });
  assert.ok(needed.includes("build/module/sources/gmp/mini-gmp/mini-gmp.c"));
  needed.push("tools/dev", "meson.build", "web/package-lock.json", "docs/tutorial.md");
  assert.deepEqual(needed.filter((file) => !packed.has(file)), []);
});

test("the docs claim the versions of Node.js that are tested", () => {
  const claim = `Node.js ${CLAIMED.oldest} and ${CLAIMED.newest}`;
  assert.ok(read(`${ROOT}/docs/playground.md`).replaceAll("\n", " ").includes(claim));
});
