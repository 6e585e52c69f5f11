// The notices that the page and the npm package carry: for each library in them, where it is from,
// its copyright lines and its licence. They are read from the files that went into the build.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {import("esbuild").Metafile} Bundle */

const web = path.dirname(fileURLToPath(import.meta.url));
const read = (/** @type {string[]} */ ...parts) => fs.readFileSync(path.join(...parts), "utf8");

/** Each is a folder of BUILD/module/sources, its terms, and the files that have them. */
const LIBRARIES = [
  ["glib2.0", "GLib, LGPL 2.1 or later", "LICENSES/LGPL-2.1-or-later.txt"],
  ["gmp", "mini-gmp, LGPL 3 or later", "COPYING.LESSERv3", "COPYINGv3"],
  ["graphviz", "cgraph and cdt, EPL 1.0", "LICENSE"],
  ["json-c", "MIT", "COPYING"],
];

/** Every source and header that the compiler read for the module. @param {string} build */
export function compiledFiles(build) {
  const module = path.join(build, "module");
  const listing =
    execFileSync("ninja", ["-C", module, "-t", "deps"], { encoding: "utf8", maxBuffer: Infinity });
  const names = new Set(listing.match(/(?<=^ {4}).+/gm));
  return [...new Set([...names].map((name) => path.resolve(module, name)))];
}

/** A notice goes on in the next line if it ends in a comma, a year or "and".
 * @param {string[]} files */
function copyrightLines(files) {
  const notice = /(?:Copyright (?:\(c\)|©|\d)|SPDX-FileCopyrightText:)(?:.*(?:,|\d|and) *\n)*.*/gi;
  const lines = files.flatMap((file) => read(file).match(notice) ?? []).map((text) =>
    text.replace(/SPDX-\w+:/, "Copyright").replace(/[\s*]+/g, " ").replace(/ \/?$/, ""));
  return [...new Set(lines)].sort().join("\n");
}

/** @param {string} build */
function libraryNotices(build) {
  const compiled = compiledFiles(build);
  return LIBRARIES.map(([name, terms, ...licences]) => {
    const folder = path.join(build, "module/sources", name);
    return [`${read(folder, "ORIGIN").trim()}, from Debian's source package ${name}: ${terms}`,
      copyrightLines(compiled.filter((file) => file.startsWith(folder + path.sep))),
      ...licences.map((file) => read(folder, file))].join("\n\n");
  });
}

/** Of each npm package that a bundle took code from. @param {Bundle[]} bundles */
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

/** @param {string} build @param {string} version @param {Bundle[]} bundles */
export function notices(build, version, bundles) {
  return [
    `alexg ${version} holds the libraries below, unchanged. Whoever offers it should also offer
alexg-${version}-sources.tar.gz, which has the sources of alexg and of the first four. To link
it with another version of one, unpack that archive on Debian, change the library in
build/module/sources, and run \`tools/dev playground\`.`,
    ...libraryNotices(build),
    `wasi-libc\n\n${read("/usr/share/doc/wasi-libc/copyright")}`,
    `Apache License 2.0, for wasi-libc\n\n${read("/usr/share/common-licenses/Apache-2.0")}`,
    ...packageNotices(bundles),
  ].join(`\n\n${"=".repeat(78)}\n`);
}
