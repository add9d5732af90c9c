import { expect, test } from 'vitest'
import { apiOf, int, makeOutput, programApi, run, typescript } from './support'

const SOLVE = '\nfunction solve(text) { console.log(`${text}`.trim().split(/\\s+/).reduce((sum, x) => sum + +x, 0)) }'
const program = (source: string, input = '1\n2\n4\n') =>
  run(typescript, source + SOLVE, { api: programApi, args: [input] })
const READ = 'require("fs").readFileSync(0, "utf8")'
const LINES = 'const rl = require("readline").createInterface({ input: process.stdin })\n'

test.each([
  'const fs = require("fs"), b = Buffer.alloc(4)\nlet t = "", k\nwhile ((k = fs.readSync(0, b, 0, b.length, null)) > 0) t += b.toString("utf8", 0, k)\nsolve(t)',
  'import * as readline from "node:readline/promises"\nconst all = []\nfor await (const l of readline.createInterface({ input: process.stdin })) all.push(l)\nsolve(all.join(" "))',
  'require("node:stream/consumers").text(process.stdin).then(solve)',
  `const path = require("path"), { spawn } = require("child_process"), _ = require("lodash")\nsolve(${READ})`,
  `const local = __dirname + "/in.txt"\nif (require.main === module) solve(${READ})`,
  `setTimeout(solve, 0, ${READ})`,
  'const fs = require("fs")\nsolve(fs.readFileSync(fs.existsSync("input.txt") ? "input.txt" : 0, "utf8"))',
  `process.on("exit", () => solve(${READ}))`,
  'require("fs").readFile(0, "utf8", (error, text) => solve(text))',
  'process.stdin.on("data", (d) => { process.stdin.pause(); solve(d.toString()) })',
  'require("fs").writeFileSync(1, "7\\n")',
  'solve(require("fs").readFileSync(process.platform === "linux" ? "/dev/stdin" : "./input.txt", "utf8"))',
  'let t = ""\nprocess.stdin.on("readable", () => { let c; while ((c = process.stdin.read()) !== null) t += c })\nprocess.stdin.on("end", () => solve(t))',
  'console.log(require("fs").readFileSync(0).reduce((sum, byte) => sum + (byte > 48 ? byte - 48 : 0), 0))',
  'process.stdout.write(new TextEncoder().encode("7\\n"))',
  'const all = []\nprocess.stdin.on("data", (d) => all.push(d)).on("end", () => solve(Buffer.concat(all)))',
  'for await (const chunk of process.stdin) solve(new TextDecoder().decode(chunk))',
  'import { readFile } from "fs/promises"\nsolve(await readFile("/dev/stdin", { encoding: "ascii" }))',
  'const fs = await import("node:fs")\nsolve(fs.readFileSync(process.stdin.fd))',
  `import { createRequire } from "module"\nimport { fileURLToPath } from "url"\nif (process.argv[1] === fileURLToPath(import.meta.url)) solve(createRequire(import.meta.url)("fs").readFileSync(0))`,
  `let t\ntry { t = require("fs").readFileSync(require("path").join(__dirname, "in.txt")) } catch (e) { if (e.code === "ENOENT") t = ${READ} }\nsolve(t)`,
  `${LINES}let t = ""\nrl.on("line", (l) => (t += l + " "))\nawait require("events").once(rl, "close")\nsolve(t)`,
  `${LINES}let t = ""\nprocess.stdin.on("end", () => solve(t))\nrl.on("line", (l) => (t += l + " "))`,
  `${LINES}rl.once("line", (a) => rl.once("line", (b) => rl.question("?", (c) => { rl.on("close", () => solve([a, b, c].join(" "))); rl.close(); process.exit() })))`,
  'let t = ""\nrequire("readline").createInterface(require("fs").createReadStream("/dev/stdin")).on("line", (l) => (t += l + " ")).on("close", () => solve(t))',
  'process.stdout.write("7" + require("os").EOL, () => process.exit(0))\nsetInterval(() => {}, 9)',
  'const out = Buffer.allocUnsafe(9)\nrequire("fs").writeSync(1, out, 0, out.write("7\\n"))\nprocess.stdout.write(Buffer.alloc(0))',
  'const start = process.hrtime.bigint()\nawait require("timers/promises").setTimeout(1e6)\nconsole.error(process.memoryUsage().rss, start)\nconsole.log(require("util").format("%d", 7))',
  'setInterval(() => {}, 1).unref()\nlet n = 0\nconst id = setInterval(() => { if (++n === 7) clearInterval(id), console.log(n) }, 5)',
  // These two are wrong in Node, and right here.
  'solve(require("fs").readFileSync(0).trim().split("\\n").join(" "))',
  'process.stdin.on("data", (d) => solve(d.replace(/\\n/g, " ")))',
])('a program: %j', (source) => {
  expect(program(source)).toEqual({ value: '7\n' })
})

test("callbacks come in Node's order", () => {
  const source = `const say = (x) => () => process.stdout.write(x)
    setTimeout(say('i'), 50)
    setImmediate(say('h'))
    setTimeout(() => { say('d')(); Promise.resolve().then(say('f')); process.nextTick(say('e')) })
    setTimeout(say('g'), 0)
    queueMicrotask(say('c'))
    process.nextTick(say('b'))
    process.on('exit', say('j'))
    say('a')()`
  expect(program(source)).toEqual({ value: 'abcdefghij' })
})

test('a character may be cut between two writes', () => {
  const source = 'for (const byte of require("fs").readFileSync(0)) process.stdout.write(Uint8Array.of(byte))'
  expect(program(source, 'ż€😀a')).toEqual({ value: 'ż€😀a' })
})

test('a megabyte becomes bytes and text within a small budget', () => {
  const source = 'console.log(require("fs").readFileSync(0).toString().length)'
  expect(program(source, 'x'.repeat(1e6))).toEqual({ value: '1000000\n' })
})

test.each([
  'import { count } from "console"\nimport _ from "lodash"\nexport const f = () => 7',
  'import assert from "node:assert/strict"\nexport default function f() { assert.deepEqual([new Set([1])], [new Set([1])]); assert.throws(() => assert.equal(1, "1")); return 7 }',
  'import test from "node:test"\nexport const f = () => 7\ntest("f", () => {})',
  'export const f = () => 7\nif (import.meta.url === `file://${process.argv[1]}`) throw new Error("ran")',
  'export const f = () => 7\nif (typeof process !== "undefined") process.exit(1)',
  'export function f() { process.stdout.write("debug"); return Buffer.from("07000000", "hex").readUInt32LE() }',
  'exports.f = () => require("crypto").createHash("md5").update("").digest("hex").indexOf("98f0")',
])('a function: %j', (source) => {
  expect(run(typescript, source)).toEqual({ value: 7 })
})

test("crypto's randomness restarts with each call", () => {
  const source = 'exports.f = () => require("crypto").randomBytes(4).readUInt32BE()'
  const guest = typescript.load(source, apiOf({}, int), makeOutput())
  expect(guest.call('f', [], 1e6)).toBe(guest.call('f', [], 1e6))
})

test.each([
  ['\nrequire("fs").readFileSync("package.json")', 'guest.no-file', 'package.json'],
  ['\nrequire("fs").writeFileSync("output.txt", "7")', 'guest.no-file', 'output.txt'],
  ['\nrequire("fs").readdirSync("/")', 'guest.unavailable', 'fs.readdirSync'],
  ['\nnew Intl.Collator()', 'guest.unavailable', 'Intl'],
  ['import _ from "lodash"\n_.sum([])', 'guest.import-offered', 'lodash'],
  ['const { MOD } = require("./constants")\n1 % MOD', 'guest.import', './constants'],
])('%j is explained', (source, key, named) => {
  expect(program(source)).toMatchObject({ key, line: 2, text: expect.stringContaining(named) })
})

test('awaiting more input than there is, is explained', () => {
  expect(program(`${LINES}await rl.question("")`, '').key).toBe('guest.waiting-promise')
})
