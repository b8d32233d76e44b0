import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../support/command.js";

/** In these, every threshold is a module constant with a comment that gives its unit and its reason. */
const FOLDERS = ["drawing", "roles", "scale", "structure", "symbols"].map((name) => `src/reading/${name}`);

/** Nothing, one, a pair and a half. A parser cannot tell when one of these is a threshold, so a reader has to. */
const PLAIN = [0, 1, 2, 0.5];
const BIT_OPERATOR = /^(<<|>>>?|&|\||\^)=?$/;

function nodesOf(node) {
  const nodes = [node];
  ts.forEachChild(node, (child) => void nodes.push(...nodesOf(child)));
  return nodes;
}

const parse = (text) => ts.createSourceFile("source.ts", text, ts.ScriptTarget.Latest, true);
const lineOf = (node) => node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;

/** Whether a number is plain, an index, a shift or a mask, or a type. */
function isArithmetic(literal) {
  const { parent } = literal;
  return (
    PLAIN.includes(Number(literal.text)) ||
    (ts.isElementAccessExpression(parent) && parent.argumentExpression === literal) ||
    (ts.isBinaryExpression(parent) && parent.right === literal && BIT_OPERATOR.test(parent.operatorToken.getText())) ||
    ts.findAncestor(literal, ts.isLiteralTypeNode) !== undefined
  );
}

/** The numbers in functions and classes that need a name, each as `line: number`. */
function inlineNumbers(source) {
  return nodesOf(source)
    .filter((node) => ts.isNumericLiteral(node) && !isArithmetic(node))
    .filter((node) => ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isClassLike(outer)))
    .map((node) => `${lineOf(node)}: ${node.getText()}`);
}

/**
 * The upper-case constants that hold or are worked out from numbers and have no comment, each as `line: name`. A doc
 * comment covers one constant. A line comment covers the group below it, as far as the next blank line.
 */
function bareConstants(source) {
  const numeric = new Set();
  const bare = [];
  let isInGroup = false;
  for (const statement of source.statements) {
    const before = source.text.slice(statement.getFullStart(), statement.getStart());
    const paragraphs = before.split(/\n\s*\n/);
    const comment = paragraphs.at(-1).trim();
    const isConstant = ts.isVariableStatement(statement);
    isInGroup = isConstant && (comment.startsWith("//") || (isInGroup && paragraphs.length === 1));
    for (const { name, initializer } of isConstant ? statement.declarationList.declarations : []) {
      const parts = initializer ? nodesOf(initializer) : [];
      const isNumeric = parts.some((node) => ts.isNumericLiteral(node) || numeric.has(node.text));
      if (!isNumeric || !/^[A-Z][A-Z\d_]*$/.test(name.getText())) continue;
      numeric.add(name.getText());
      if (!comment && !isInGroup) bare.push(`${lineOf(name)}: ${name.getText()}`);
    }
  }
  return bare;
}

describe.each(FOLDERS)("in %s", (folder) => {
  const sources = readdirSync(fromRoot(folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => ({ file, source: parse(readFileSync(fromRoot(file), "utf8")) }));
  const faults = (find) => sources.flatMap(({ file, source }) => find(source).map((fault) => `${file}:${fault}`));

  test("no function has a threshold inline", () => {
    expect(sources).not.toEqual([]);
    expect(faults(inlineNumbers)).toEqual([]);
  });

  test("every numeric constant has a comment", () => {
    expect(faults(bareConstants)).toEqual([]);
  });
});

test("thresholds are told from arithmetic", () => {
  const source = parse(`const LIMIT = 7;
    const plain = (a, b: 3 | 4) => (a[3] + 0.5) / 2 - 1 + ((a[0] >> 8) & 0xff) + LIMIT;
    function hidden(door, least = 12) { return [-0.35, 1e-6].map((part) => part * door + (40 << least)); }
    class Probe { reach = 1.5; }`);
  expect(inlineNumbers(source)).toEqual(["3: 12", "3: 0.35", "3: 1e-6", "3: 40", "4: 1.5"]);
});

test("a doc comment covers one constant, and a line comment its group", () => {
  const source = parse(`/** In pixels. */
    const OWN = 3;
    const NEXT = { pixels: 4 };

    // In door widths.
    const FIRST = 5;
    export const SECOND = [6];

    // About the file.

    const APART = FIRST * OWN;
    const WORDS = "none";`);
  expect(bareConstants(source)).toEqual(["3: NEXT", "11: APART"]);
});
