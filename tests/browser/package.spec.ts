// The npm tarball, installed in an empty folder as a user would.

import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { run } from "./programs.js";
import { ROOT, readFolder } from "./server.js";
import { expect, test } from "./support.js";

let folder = "";

function node(...parameters: string[]): string {
  return run("node", parameters, folder);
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

test("its README's example runs in Node", () => {
  const readme = readFileSync(path.join(folder, "node_modules/hyperapart/README.md"), "utf8");
  writeFileSync(path.join(folder, "example.js"), /```js\n(.*?)```/s.exec(readme)?.[1] ?? "");
  expect(node("example.js")).toMatch(/^\S*1\S*\n.*\\frac/s);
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
        Lattice: h.flats(f, { degree: 1 }),
        Verification: h.verify("1/(x*y)", "1/(x*(x+y)) + 1/(y*(x+y))"),
        Space: h.space(f),
        Point: h.pointOfSpace(f, ["1/2"]),
        Polytope: h.families.polytopeFromVertices("(0,0), (1,0), (0,1)"),
      },
      facts: {
        error,
        table: h.rewrite("{2/(x^2-1)}", { format: "mathematica" }),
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
    braidFlats: 52,
    formFlats: 5,
    wavefunction: 7,
    parkeTaylor: 3,
    corners: 4,
  });
  expect(reports).toMatchObject({
    Results: { results: [{ degree: 1 }] },
    Lattice: { criterion: { holds: true } },
    Verification: { equal: true, spurious: [{ factor: 2 }] },
    Space: { dimension: "1" },
    Point: { terms: { length: 3 } },
  });
  // As literals, the reports are checked for missing and for surplus fields.
  const literals = Object.entries(reports).map(([type, report]) => `const a${type}: h.${type} = ${JSON.stringify(report)};`);
  compile("types.ts", `import type * as h from "hyperapart";\n${literals.join("\n")}`);
});

test("it works on a plain page", async ({ page, site }) => {
  site.files = readFolder(path.join(folder, "node_modules"));
  const script = `import { decompose } from "./hyperapart/index.js";
    document.body.textContent = "degree " + decompose("1/x + 1/y + 1/z").results[0].degree;`;
  site.files.set("index.html", Buffer.from(`<!doctype html><link rel="icon" href="./"><script type="module">${script}</script>`));
  await page.goto("./");
  await expect(page.locator("body")).toHaveText("degree 2");
});
