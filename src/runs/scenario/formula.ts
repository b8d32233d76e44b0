import { createRequire } from "node:module";
import { FloornavError, messageOf, quote } from "../../base/errors.js";
import { suggest } from "../../base/suggest.js";

/** The part of jsep's syntax tree that is read here. Its own declarations do not load as an ES module. */
interface Expression {
  readonly type: string;
  readonly value: unknown;
  readonly name: string;
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
  readonly argument: Expression;
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}

type Value = number | string | boolean;

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["**", (a, b) => a ** b],
]);
const FUNCTIONS = [
  "abs",
  "ceil",
  "cos",
  "exp",
  "floor",
  "log",
  "max",
  "min",
  "pow",
  "round",
  "sin",
  "sqrt",
  "tan",
] as const;

/** Works out constants and arithmetic on variables. The text is parsed, never run. */
export function evaluateFormula(formula: string, names: readonly string[], lookUp: (name: string) => unknown): Value {
  const evaluate = (node: Expression): Value => {
    if (node.type === "Literal" && node.value !== null) return node.value as Value;
    if (node.type === "Identifier") {
      if (names.includes(node.name)) return lookUp(node.name) as Value;
      if (node.name.toLowerCase() === "pi") return Math.PI;
      throw new FloornavError(`unknown variable ${quote(node.name)} in a formula; ${suggest(node.name, names)}`);
    }
    if (node.type === "UnaryExpression" && "+-".includes(node.operator))
      return (node.operator === "-" ? -1 : 1) * number(node.argument);
    const operator = node.type === "BinaryExpression" && OPERATORS.get(node.operator);
    if (operator) {
      const [a, b] = [evaluate(node.left), evaluate(node.right)];
      const isText = node.operator === "+" && (typeof a === "string" || typeof b === "string");
      return isText ? `${a}${b}`.slice(0, 4096) : operator(requireNumber(a), requireNumber(b));
    }
    const name = node.type === "CallExpression" && FUNCTIONS.find((candidate) => candidate === node.callee.name);
    if (name) return (Math[name] as (...values: number[]) => number)(...node.arguments.map(number));
    throw new FloornavError(
      `the formula ${quote(formula)} is not arithmetic; use numbers, variables, + - * / % ** and ${FUNCTIONS.join(", ")}`,
    );
  };
  const number = (node: Expression): number => requireNumber(evaluate(node));
  const result = evaluate(parse(formula));
  if (typeof result === "number" && !Number.isFinite(result))
    throw new FloornavError(`the formula ${quote(formula)} gives ${result}`);
  return typeof result === "number" ? tidy(result) : result;
}

function parse(formula: string): Expression {
  if (formula.length > 1000) throw new FloornavError("a formula may be at most 1,000 characters long");
  try {
    return createRequire(import.meta.url)("jsep")(formula.replace(/\bMath\./g, "").replace(/\^/g, "**"));
  } catch (error) {
    throw new FloornavError(`the formula ${quote(formula)} cannot be read: ${messageOf(error)}`);
  }
}

function requireNumber(value: unknown): number {
  if (typeof value === "number") return value;
  throw new FloornavError(`a formula does arithmetic on ${quote(value)}, which is not a number`);
}

/** 0.3 for 0.30000000000000004. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(13));
}
