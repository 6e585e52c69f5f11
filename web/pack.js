// usage: node pack.js BUILD VERSION
// Packs BUILD/module/alexg.wasm as the page BUILD/playground.html and for npm, and packs the
// sources from which both can be built again. Prints the three files' names.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import zlib from "node:zlib";

import * as esbuild from "esbuild";

import { notices } from "./notices.js";

const [build, version] = process.argv.slice(2);
const web = path.dirname(fileURLToPath(import.meta.url));
const wasm = path.join(build, "module/alexg.wasm");
const read = (/** @type {string[]} */ ...parts) => fs.readFileSync(path.join(...parts), "utf8");

async function packCommand() {
  const folder = path.join(build, "module/package");
  fs.rmSync(folder, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: web, entryPoints: ["command/main.js", "command/command.js"], outdir: folder,
    bundle: true, splitting: true, format: "esm", platform: "node", metafile: true, charset: "utf8",
  });
  fs.copyFileSync(wasm, path.join(folder, "alexg.wasm"));
  fs.writeFileSync(path.join(folder, "NOTICES.txt"), notices(build, version, [metafile]));
  const { oldest } = JSON.parse(read(web, "command/versions.json"));
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({
    name: "alexg", version, type: "module", bin: { alexg: "main.js" },
    engines: { node: `>=${oldest}` },
    description: "Runs, types, draws and steps through programs in ALEX, dPL and seqor",
  }, null, 2));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", build], { cwd: folder });
  console.log(path.join(build, `alexg-${version}.tgz`));
}

/** Fills a paragraph of line comments to the editor's width. @param {string} paragraph */
function refill(paragraph) {
  const words = paragraph.replace(/^. /gm, "").replace(/\s+/g, " ");
  return words.replace(/(\S.{0,45}|\S+) /g, `${paragraph[0]} $1\n`);
}

/** The tests' expectations would give the answers away, and be false after an edit.
 * @param {string} text */
function forEditing(text) {
  const expectation = String.raw` *(#|%|\(\*) (expect|status|stderr|large):.*`;
  return text.replace(new RegExp(`^${expectation}\n|${expectation}`, "gm"), "")
    .replace(/(^[#%] \S.*\n)+/gm, (lines, _, start) => (start ? refill(lines) : lines));
}

/** The lessons in the tutorial's order, then the other examples. */
function examples() {
  const folder = path.join(web, "../examples");
  const names = fs.readdirSync(folder).sort();
  const tutorial = read(web, "../docs/tutorial.md");
  const lessons = names.filter((name) => tutorial.includes(`examples/${name}`)).sort(
    (one, other) => tutorial.indexOf(`examples/${one}`) - tutorial.indexOf(`examples/${other}`));
  const others = (/** @type {string} */ extension) =>
    names.filter((name) => name.endsWith(extension) && !lessons.includes(name));
  const groups = { Lessons: lessons, "More in ALEX": others(".alex"), dPL: others(".dpl"),
    seqor: others(".seqor") };
  return Object.fromEntries(Object.entries(groups).map(([label, files]) =>
    [label, Object.fromEntries(files.map((name) => [name, forEditing(read(folder, name))]))]));
}

/** @param {string} entry @param {esbuild.Format} format */
async function bundle(entry, format) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: web, entryPoints: [entry], bundle: true, minify: true, format, metafile: true,
    write: false, charset: "utf8", target: "es2022", logOverride: { "empty-import-meta": "silent" },
  });
  return { text: outputFiles[0].text, metafile };
}

async function packPage() {
  const [script, worker] =
    [await bundle("playground/main.js", "esm"), await bundle("playground/worker.js", "iife")];
  const packed = (/** @type {string | Buffer} */ bytes) =>
    zlib.deflateSync(bytes, { level: 9 }).toString("base64");
  /** @type {Record<string, string>} */
  const blanks = {
    HASH: createHash("sha256").update(script.text).digest("base64"),
    STYLE: read(build, "web/viewer.css") + read(web, "playground/page.css"),
    VIEWER: read(web, "viewer/viewer.html"),
    NOTICES: notices(build, version, [script.metafile, worker.metafile])
      .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("\f", ""),
    EXAMPLES: JSON.stringify(examples()).replaceAll("<", "\\u003c"),
    MODULE: packed(fs.readFileSync(wasm)),
    WORKER: packed(worker.text),
    SCRIPT: script.text,
  };
  const file = path.join(build, "playground.html");
  fs.writeFileSync(file,
    read(web, "playground/page.html").replace(/@([A-Z]+)@/g, (_, name) => blanks[name]));
  console.log(file);
}

/** The LGPL wants that whoever gets the module can link it with changed libraries. This is alexg's
 * source, with the libraries' where the build looks for them. */
function packSources() {
  const name = `alexg-${version}-sources`;
  const file = path.join(build, `${name}.tar.gz`);
  const own = ["README.md", "meson.build", "meson_options.txt", "bench", "docs", "examples",
    "share", "src", "tests", "tools", "web"];
  execFileSync("tar", ["--create", "--gzip", "--file", file, "--owner=0", "--group=0",
    "--sort=name", "--exclude=node_modules", "--exclude=__pycache__", "--exclude=glib/tests",
    "--transform=s,^module/,build/&,S", `--transform=s,^,${name}/,S`,
    "--directory", path.dirname(web), ...own, "--directory", build, "module/sources"]);
  console.log(file);
}

await Promise.all([packCommand(), packPage()]);
packSources();
