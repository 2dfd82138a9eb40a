// The npm tarball, installed in an empty folder as a user would.

import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";

import { run } from "./programs.js";
import { ROOT, readFolder } from "./server.js";
import { expect, test, testData } from "./support.js";

/** Minutes of work, none of which passes a limit. */
const LONG_JOB = "Array.from({ length: 400 }, (_, k) => `(x+y+z+${k + 1})^45*(x-y+z-${k + 1})^45`).join('+')";

let folder = "";

function node(...parameters: string[]): string {
  return run("node", parameters, folder);
}

/** What a module prints, without colours. */
function script(source: string): string {
  return stripVTControlCharacters(node("--input-type", "module", "--eval", source));
}

function compile(name: string, source: string): void {
  writeFileSync(path.join(folder, name), source);
  node(path.join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", name);
}

test.beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "hyperapart-"));
  const output = path.join(ROOT, "target/npm");
  const tarballs = readdirSync(output).filter((name) => name.endsWith(".tgz"));
  writeFileSync(path.join(folder, "package.json"), '{"type": "module"}');
  const install = ["install", "--offline", "--no-audit", "--no-fund", ...tarballs.map((name) => path.join(output, name))];
  run("npm", install, folder);
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test("its README's examples run in Node", () => {
  const readme = readFileSync(path.join(folder, "node_modules/hyperapart/README.md"), "utf8");
  const printed = [...readme.matchAll(/```js\n(.*?)```/gs)].map(([, example = ""]) => script(example));
  expect(printed).toEqual([expect.stringMatching(/^1\n.*\\frac/s), "1 1\n"]);
});

test("every call works from TypeScript, and its results have the declared types", () => {
  compile(
    "calls.ts",
    `import * as h from "hyperapart";
    const f = "(x+2*y)/(x*y*(x+y))";
    const Results = h.decompose("0.5*s*" + f, { strict: true }, { set: ["s=2"] });
    let error;
    try { h.decompose("1/(x+*y)"); } catch (thrown) { if (thrown instanceof h.HyperapartError) error = [thrown.kind, thrown.span]; }
    console.log(JSON.stringify({
      reports: {
        Results,
        TableResults: h.decomposeTable("{1/x, 1/(x-x), 1/(x*y)}"),
        Lattice: h.flats(f, { degree: 1 }),
        Verification: h.verify("1/(x*y)", "1/(x*(x+y)) + 1/(y*(x+y))"),
        Space: h.space(f),
        Point: h.pointOfSpace(f, ["1/2"]),
        Polytope: h.families.polytopeFromVertices("(0,0), (1,0), (0,1)"),
      },
      facts: {
        error,
        table: h.rewrite("{2/(x^2-1)}", { format: "mathematica" }),
        same: h.rewrite("Log[x]*(x+y)/(x*y)", { format: "same" }),
        fanoFlats: h.flats(h.families.fano()).flats.length,
        overFields: [h.verify("1/(x+1)", "1/(x-1)", { modulus: "2" }).equal, h.flatsOfForms("x+y, x-y", {}, { modulus: "2" }).rank],
        split: h.decompose("1/(x^2+1)", { split: "complex" }).results[0].field?.generators,
        steps: [h.steps("1/(x^2+1)", "latex", { split: "complex" }), h.steps("1/(x^2+1)", "text", {}, { modulus: "5" })],
        braidFlats: h.flats(h.families.braid(5)).flats.length,
        formFlats: h.flatsOfForms("x, y, x-y").flats.length,
        wavefunction: h.decompose(h.families.wavefunction("1-4, 2-4, 3-4")).results[0].degree,
        parkeTaylor: h.decompose(h.families.parkeTaylor([1, 2, 3])).results[0].factors.length,
        corners: h.families.polytopeFromFacets("x, y, 1-x, 2-y").vertices.length,
      },
    }));`,
  );
  const { reports, facts } = JSON.parse(node("calls.js")) as Record<"reports" | "facts", object>;
  expect(facts).toEqual({
    error: ["bad-input", { start: 5, end: 6 }],
    table: "{1/(x-1)-1/(x+1)}\n",
    same: expect.stringContaining("Log[x]"),
    fanoFlats: 16,
    overFields: [true, 1],
    split: ["I"],
    steps: [expect.stringContaining("\\paragraph{5. Find A}"), expect.stringContaining("A/(x + 2) + B/(x - 2)")],
    braidFlats: 52,
    formFlats: 5,
    wavefunction: 7,
    parkeTaylor: 3,
    corners: 4,
  });
  expect(reports).toMatchObject({
    Results: { results: [{ degree: 1 }] },
    TableResults: { results: { length: 2 }, failures: [{ entry: 1, class: "bad-input" }] },
    Lattice: { criterion: { holds: true } },
    Verification: { equal: true, spurious: [{ factor: 2 }] },
    Space: { dimension: "1" },
    Point: { terms: { length: 3 } },
  });
  // As literals, the reports are checked for missing and for surplus fields.
  const literals = Object.entries(reports).map(([type, report]) => `const a${type}: h.${type} = ${JSON.stringify(report)};`);
  compile("types.ts", `import type * as h from "hyperapart";\n${literals.join("\n")}`);
});

test("its types fit wherever those of the first release did", () => {
  writeFileSync(path.join(folder, "released.d.ts"), testData("version-1/types.d.ts"));
  const given = ["Options", "ReadOptions", "LatticeOptions", "Style"];
  const received = ["Results", "Lattice", "Verification", "Space", "Point", "Polytope", "Failure", "Span", "Factor", "Term", "Flat"];
  const lines = [
    'import type * as now from "hyperapart"; import type * as old from "./released.js";',
    // A list of words, such as the forms, may grow.
    "type Open<T> = T extends string ? string : { [Key in keyof T]: Open<T[Key]> };",
    ...given.map((type) => `(value: old.${type}): now.${type} => value;`),
    ...received.map((type) => `(value: now.${type}): Open<old.${type}> => value;`),
  ];
  expect(() => compile("released-types.ts", lines.join("\n"))).not.toThrow();
});

test("it carries the notices of its libraries", () => {
  const notices = readFileSync(path.join(folder, "node_modules/hyperapart/THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices).toMatch(/^num-bigint \d.*Permission is hereby granted/ms);
});

test("it works on a plain page", async ({ page, site }) => {
  site.files = readFolder(path.join(folder, "node_modules"));
  const source = `import { decompose } from "./hyperapart/index.js";
    document.body.textContent = "degree " + decompose("1/x + 1/y + 1/z").results[0].degree;`;
  site.files.set("index.html", Buffer.from(`<!doctype html><link rel="icon" href="./"><script type="module">${source}</script>`));
  await page.goto("./");
  await expect(page.locator("body")).toHaveText("degree 2");
});

test("an explicit start is needed, and can be tried again", () => {
  const printed = script(`import { decompose, start } from "hyperapart/manual";
    try { decompose("1/x"); } catch (error) { console.log(error.message); }
    await start(new Uint8Array(3)).catch((error) => console.log(error.name));
    await Promise.all([start(), start()]);
    console.log(decompose("1/x + 1/y").results[0].degree);`);
  expect(printed).toMatch(/await start\(\).*\nCompileError\n1\n/);
});

test("the worker reports progress, is stopped by a signal, and goes on with the next call", () => {
  compile(
    "stopping.ts",
    `import { HyperapartError, createWorker } from "hyperapart/worker";
    const engine = createWorker(), running = new AbortController(), waiting = new AbortController();
    const outcome = (call: Promise<unknown>) => call.catch((reason) => reason instanceof HyperapartError ? reason.kind : reason);
    const calls = [
      engine.with({ signal: running.signal, onProgress: ({ stage }) => running.abort(stage) }).decompose(${LONG_JOB}),
      engine.with({ signal: waiting.signal }).decompose(${LONG_JOB}),
      engine.with({ signal: AbortSignal.abort("before") }).decompose("1/x"),
      engine.decompose("1/(x+*y)"),
      engine.families.braid(3).then((text) => engine.flats(text)).then(({ flats }) => flats.length),
    ].map(outcome);
    waiting.abort("waiting");
    const outcomes = await Promise.all(calls);
    const closed = outcome(engine.decompose(${LONG_JOB}));
    engine.close();
    // This thread is left open, and must not keep the process alive.
    console.log(JSON.stringify([...outcomes, await closed, (await engine.verify("1/x", "1/x")).equal]));`,
  );
  expect(JSON.parse(node("stopping.js"))).toEqual(["reading", "waiting", "before", "bad-input", 5, "stopped", true]);
});

test("a Vite build has the engine in a worker of its own and in the ready-made one", async ({ page, site }) => {
  const sources = {
    "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
    "own.js": `import { decompose, start } from "hyperapart/manual";
      start().then(() => postMessage(decompose("1/x + 1/y + 1/z").results[0].degree));`,
    "main.js": `import { createWorker } from "hyperapart/worker";
      const own = new Worker(new URL("./own.js", import.meta.url), { type: "module" });
      const engine = createWorker(), control = new AbortController();
      Promise.all([
        new Promise((resolve) => (own.onmessage = ({ data }) => resolve(data))),
        engine.with({ signal: control.signal, onProgress: () => control.abort("stopped") }).decompose(${LONG_JOB}).catch(String),
        engine.decompose("1/x + 1/y").then(({ results }) => results[0].degree),
      ]).then((outcomes) => (document.body.textContent = outcomes.join(" ")));`,
  };
  for (const [name, source] of Object.entries(sources)) writeFileSync(path.join(folder, name), source);
  node(path.join(ROOT, "node_modules/vite/bin/vite.js"), "build", "--base", "./");
  site.files = readFolder(path.join(folder, "dist"));
  await page.goto("./");
  await expect(page.locator("body")).toHaveText("2 stopped 1");
});
