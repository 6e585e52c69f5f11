// usage: node pack.js BUILD VERSION
// Packs BUILD/module/alexg.wasm as the page BUILD/playground.html, and for npm.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import zlib from "node:zlib";

import * as esbuild from "esbuild";

const [build, version] = process.argv.slice(2);
const web = path.dirname(fileURLToPath(import.meta.url));
const wasm = path.join(build, "module/alexg.wasm");
const read = (/** @type {string[]} */ ...parts) => fs.readFileSync(path.join(...parts), "utf8");

/** @param {string} name @param {string} licence @param {string[]} files */
function sourceNotice(name, licence, ...files) {
  const folder = path.join(build, "module/sources", name);
  return [`${read(folder, "ORIGIN").trim()}, from Debian's source package ${name}: ${licence}`,
    ...files.map((file) => read(folder, file))].join("\n\n");
}

/** Of each npm package that a bundle took code from. @param {esbuild.Metafile[]} bundles */
function packageNotices(bundles) {
  const inputs = bundles.flatMap((each) => Object.keys(each.inputs));
  const folders = inputs.flatMap(
    (input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const about = JSON.parse(read(web, folder, "package.json"));
    const file = fs.readdirSync(path.join(web, folder)).find((name) => /^licen/i.test(name));
    return `${about.name} ${about.version}, from npm: ${about.license}\n\n`
      + (file ? read(web, folder, file) : read(web, "module/viz-notice.txt"));
  });
}

/** @param {esbuild.Metafile[]} bundles */
function notices(bundles) {
  return [
    `alexg ${version} holds the libraries below, unchanged. To link it with another version of one,
put that into build/module/sources in alexg's source, and run \`tools/dev playground\`.`,
    sourceNotice("glib2.0", "LGPL 2.1 or later", "LICENSES/LGPL-2.1-or-later.txt"),
    sourceNotice("gmp", "mini-gmp, LGPL 3 or later", "COPYING.LESSERv3", "COPYINGv3"),
    sourceNotice("graphviz", "cgraph and cdt, EPL 1.0", "LICENSE"),
    sourceNotice("json-c", "MIT", "COPYING"),
    `wasi-libc\n\n${read("/usr/share/doc/wasi-libc/copyright")}`,
    `Apache License 2.0, for wasi-libc\n\n${read("/usr/share/common-licenses/Apache-2.0")}`,
    ...packageNotices(bundles),
  ].join(`\n\n${"=".repeat(78)}\n`);
}

async function packCommand() {
  const folder = path.join(build, "module/package");
  fs.rmSync(folder, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: web, entryPoints: ["command/main.js", "command/command.js"], outdir: folder,
    bundle: true, splitting: true, format: "esm", platform: "node", metafile: true, charset: "utf8",
  });
  fs.copyFileSync(wasm, path.join(folder, "alexg.wasm"));
  fs.writeFileSync(path.join(folder, "NOTICES.txt"), notices([metafile]));
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({
    name: "alexg", version, type: "module", bin: { alexg: "main.js" }, engines: { node: ">=18" },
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

/** A frame inherits the page's security policy, which must so allow the viewer's script too. */
function viewerHash() {
  const page = execFileSync(path.join(build, "alexg"), ["walk", "-e", "1"], { encoding: "utf8" });
  return /'sha256-[^']+'/.exec(page)?.[0];
}

async function packPage() {
  const [script, worker] =
    [await bundle("playground/main.js", "esm"), await bundle("playground/worker.js", "iife")];
  const packed = (/** @type {string | Buffer} */ bytes) =>
    zlib.deflateSync(bytes, { level: 9 }).toString("base64");
  /** @type {Record<string, string>} */
  const blanks = {
    HASHES: `'sha256-${createHash("sha256").update(script.text).digest("base64")}' ${viewerHash()}`,
    STYLE: read(web, "viewer/theme.css") + read(web, "playground/page.css"),
    NOTICES: notices([script.metafile, worker.metafile])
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

await Promise.all([packCommand(), packPage()]);
