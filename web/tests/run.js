// Runs the tests of this folder: all, or those with one of the arguments in the file's name.
import fs from "node:fs";
import { run } from "node:test";

const words = process.argv.slice(2);
const files = fs.readdirSync(new URL(".", import.meta.url))
  .filter((name) => name.endsWith(".test.js"))
  .filter((name) => !words.length || words.some((word) => name.includes(word)))
  .map((name) => new URL(name, import.meta.url).pathname);

let [passed, failed] = [0, 0];
for await (const { type, data } of run({ files, concurrency: 2, timeout: 900_000 })) {
  if (type === "test:stderr" || type === "test:stdout") process.stdout.write(data.message);
  if (data.details?.type === "suite" && data.details.error?.failureType !== "hookFailed") continue;
  if (type === "test:pass") passed++;
  if (type === "test:fail") {
    failed++;
    const { error } = data.details;
    console.log(`FAILED ${data.name}: ${error.cause?.stack ?? error.message}\n`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = passed && !failed ? 0 : 1;
