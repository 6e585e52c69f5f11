// The WebAssembly module gives what the native alexg gives: status, output and messages.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";

import { callLibrary, callWithStreams } from "../module/streams.js";
import { BUILD, native, ROOT } from "./support.js";

const module = new WebAssembly.Module(fs.readFileSync(`${BUILD}/module/alexg.wasm`));
const LANGUAGES =
  { alex: "alex", dpl: "dpl", spl: "dpl", simpl: "dpl", epl: "dpl", seqor: "seqor" };
const ENGINES = [["--engine=graph"], ["--engine=vm"], ["--engine=vm", "--plain"]];

const inModule = (words, input, extras) =>
  callWithStreams(module, "command", Buffer.from(input), { arguments: words, ...extras });

/** Frames hold pointers, which are smaller in the module, and so is the largest heap. */
const withoutSizes = ({ status, output, errors }) => ({
  status, output, errors: errors.replace(/^heap: .*|\b(2 GiB|512 MiB)/gm, "") });

function assertAgrees(words, input) {
  assert.deepEqual(withoutSizes(inModule(words, input)), withoutSizes(native(words, { input })));
}

function programsIn(folder) {
  return fs.readdirSync(path.join(ROOT, folder), { recursive: true }).sort().flatMap((name) => {
    const language = LANGUAGES[path.extname(name).slice(1)];
    return language
      ? [[name, `--lang=${language}`, fs.readFileSync(path.join(ROOT, folder, name))]] : [];
  });
}

/** What follows `args:` in a comment, as tests/expectations.py reads it. */
function statedArguments(text) {
  const line = /(?:#|%|\(\*) args: (.*?)(?: ?\*\))?\s*$/m.exec(text)?.[1] ?? "run";
  return line.match(/(?:'[^']*'|"[^"]*"|\S)+/g).map((word) => word.replace(/["']/g, ""));
}

for (const [name, language, text] of [...programsIn("tests/programs"), ...programsIn("examples")]) {
  test(name, () => {
    const [command, ...options] = statedArguments(text);
    const isFree = command === "run" && !options.some((word) => word.startsWith("--engine"));
    for (const engine of isFree ? ENGINES : [[]]) {
      assertAgrees([command, language, ...options, ...engine], text);
    }
  });
}

for (const [name, language, text] of programsIn("examples")) {
  test(`the views of ${name}`, () => {
    for (const view of ["check", "explain", "dis", "trace --format=json --max-steps=60",
      "reduce --max-steps=300"]) {
      assertAgrees([...view.split(" "), language], text);
    }
  });
}

test("integers round 2³¹, 2³², 2⁶², 2⁶³ and 2⁶⁴ are exact", () => {
  const sizes = [0n, 31n, 32n, 62n, 63n, 64n].flatMap(
    (power) => [-1n, 0n, 1n].map((near) => 2n ** power + near));
  const numbers = sizes.flatMap((size) => [size, -size]);
  const floor = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
  const rows = numbers.flatMap((a) => numbers.filter(Boolean).map((b) => [a, b]));
  const program = "def all a b := <a + b, a - b, a * b, a div b, a mod b,"
    + " if a + b - b = a then 1 else 0 fi>;\n"
    + rows.map((row) => `all ${row.map((n) => (n < 0 ? `(0 - ${-n})` : n)).join(" ")};`).join("\n");
  const output = rows.map(([a, b]) =>
    `<${[a + b, a - b, a * b, floor(a, b), a - floor(a, b) * b, 1].join(", ")}>\n`).join("");
  for (const engine of ENGINES) {
    assert.deepEqual(inModule(["run", ...engine], program), { status: 0, output, errors: "" });
  }
});

test("files are decoded as on the command line", () => {
  const wide = Buffer.from('\ufeff(λx. x) "ü𝜆"', "utf16le");
  const utf32 = Buffer.from(Uint32Array.from([...'\ufeff"ü𝜆"'], (c) => c.codePointAt(0)).buffer);
  const windows = [...Array(128).keys()].map((low) => Buffer.from([34, 97, 128 + low, 34]));
  for (const bytes of [wide, Buffer.from(wide).swap16(), wide.subarray(2), wide.subarray(0, -4),
    wide.subarray(0, -1), utf32, Buffer.from(utf32).swap32(), ...windows]) {
    assertAgrees(["run"], bytes);
  }
});

test("an endless loop asks whether it is cancelled", () => {
  for (const engine of ENGINES) {
    let asked = 0;
    const done = inModule(["run", ...engine], "defrec f n := f n; f 0",
      { isCancelled: () => ++asked > 3 });
    assert.equal(done.status, 130);
  }
});

const askLibrary = (request, text, extras) => callLibrary(module,
  { name: "<stdin>", language: "alex", strategy: "name", ...request }, Buffer.from(text), extras);

test("the page's requests give what the commands give", () => {
  const input = "def double x := x + x; map double (from 1); 2";
  const wanted = { expression: 1, mostItems: 2, beside: "need" };
  for (const [view, words] of Object.entries({
    run: "run --engine=vm --strategy=name",
    latex: "reduce --format=latex --strategy=name --beside=need --expr=1",
    compare: "compare --expr=1",
  })) {
    const { status, output } = inModule([...words.split(" "), "--take=2"], input);
    assert.deepEqual(askLibrary({ view, ...wanted }, input), { status, output, messages: [] });
  }
});

test("each view of the page asks the host while it runs, so that it can be stopped", () => {
  for (const view of ["run", "walk", "latex", "compare"]) {
    const done = askLibrary({ view, strategy: "need" }, "length (from 1)",
      { isCancelled: () => true });
    assert.equal(done.status, 130, view);
  }
});

test("a heap that grows ends at 512 MiB, whatever is asked for", () => {
  const done = inModule(["run", "--engine=vm", "--max-heap=8G"],
    "let l := from 1 in length l + head l");
  assert.equal(done.status, 4);
  assert.match(done.errors, /512 MiB/);
});

test("nesting that overflows the stack is a limit", () => {
  const done = inModule(["run"], `${"1 + (".repeat(9000)}1${")".repeat(9000)}`);
  assert.match(`${done.status} ${done.output}${done.errors}`, /^0 9001|^4 .*nested too deeply/);
});
