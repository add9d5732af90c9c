import { describe, expect, it } from 'vitest'
import {
  apiOf,
  either,
  FUEL,
  int,
  makeOutput,
  outcome,
  programApi,
  python,
  signature,
  string,
  typescript,
} from './support'

const SECRET = 'hush-hush'
const api = { ...apiOf({}, string), driver: [signature('probe', {}, string)] }

function run(
  language,
  source,
  { provided = [], driver = undefined }: any,
  used: any = api,
  name = 'probe',
  args: any = [],
) {
  const file = driver && { name: `driver${language.extensions[0]}`, content: driver }
  return outcome(() =>
    language.load(source, used, makeOutput(), undefined, { provided, driver: file }).call(name, args, 10 * FUEL),
  )
}

describe.each([typescript, python])('the author’s code in $name', (language) => {
  const pick = (inTypeScript, inPython) => either(language, inTypeScript, inPython)
  const library = {
    name: pick('half-of.ts', 'half_of.py'),
    content: pick(
      "export function half(n: number): number {\n  if (n % 2) throw new Error('odd')\n  return n / 2\n}",
      "def half(n):\n    if n % 2: raise ValueError('odd')\n    return n // 2",
    ),
  }
  const importing = pick("import { half } from './half-of'\n", 'from half_of import half\n')
  const halving = importing + pick('export function f(n) {\n  return half(n) }', 'def f(n):\n    return half(n)')
  const halve = (source, n) => run(language, source, { provided: [library] }, apiOf({ n: int }, int), 'f', [n])

  it('lets a submission import a provided file', () => {
    expect(halve(halving, 6)).toEqual({ value: 3 })
  })

  it('names the provided file of an error, and marks the student’s own line', () => {
    const fault = halve(halving, 7)
    expect(fault).toMatchObject({ key: 'guest.exception-in-file', line: 3 })
    expect(fault.text).toContain(`line 2 of the provided file ${library.name}`)
    expect(fault.traceback).toContain("'odd'")
  })

  it('lists the provided files when another is imported', () => {
    const fault = halve(halving.replace(/half.of/, 'halves'), 6)
    expect(fault.verdict).toBe('compile-error')
    expect(fault.text).toMatch(/half.of/)
  })

  it('blames the author for a file that does not compile, or a driver that lacks a function', () => {
    expect(() => run(language, halving, { provided: [{ ...library, content: '(' }] })).toThrow(library.name)
    expect(() => run(language, '', { driver: ')' })).toThrow(/^driver\./)
    expect(() =>
      run(language, pick('export const probe = () => 1', 'def probe(): pass'), {
        driver: 'x = 1'.replace('x', pick('let x', 'x')),
      }),
    ).toThrow('no function probe')
  })

  const driver = pick(
    `import * as submission from './submission'
const kept = '${SECRET}'
export function probe() { const local = '${SECRET}'; return submission.f(() => local + kept + '${SECRET}') + '!' }`,
    `import submission
kept = '${SECRET}'
def probe():
    local = '${SECRET}'
    return submission.f(lambda x='${SECRET}': local + kept + '${SECRET}') + '!'`,
  )

  it('calls the driver, and no function of that name in the submission', () => {
    const source = pick(
      `Object.defineProperty(Object.prototype, 'probe', { set() {}, get: () => () => 'fake' })
Object.defineProperty = (target) => Reflect.defineProperty(target, 'probe', { value: () => 'fake' })
export const probe = () => 'fake', f = () => 'real'`,
      "import sys\ndef probe(): return 'fake'\ndef f(_): return 'real'\nsys.modules['driver'].probe = probe",
    )
    expect(run(language, source, { driver })).toEqual({ value: 'real!' })
  })

  it('keeps the driver out of a traceback', () => {
    const fault = run(
      language,
      pick('export function f() {\n  throw new Error("own") }', 'def f(_):\n    raise ValueError("own")'),
      { driver },
    )
    expect(fault).toMatchObject({ key: 'guest.exception-at', line: 2 })
    expect(JSON.stringify(fault)).not.toMatch(/hush|probe|driver/)
  })

  it('says what the driver missed', () => {
    expect(run(language, pick('export const g = 1', 'g = 1'), { driver })).toMatchObject({
      verdict: 'compile-error',
      text: expect.stringContaining('no function f'),
    })
  })

  it('runs a program with provided files, and a driver in its place', () => {
    const program = importing + pick('console.log(half(Number(readline())))', 'print(half(int(input())))')
    expect(run(language, program, { provided: [library] }, programApi, 'main', ['8\n'])).toEqual({ value: '4\n' })
    const main = pick(
      "import { f } from './solution'\nconsole.log(f(Number(readline())))",
      "from solution import f\nif __name__ == '__main__':\n    print(f(int(input())))\n    exit()",
    )
    const ownTests = pick('\nif (require.main === module) console.log(0)', "\nif __name__ == '__main__': print(0)")
    const author = { provided: [library], driver: main }
    expect(run(language, halving + ownTests, author, { ...programApi, driver: [] }, 'main', ['8\n'])).toEqual({
      value: '4\n',
    })
  })

  const looks = {
    typescript: [
      'String(given)',
      'Function.prototype.toString.call(given)',
      'new Error().stack',
      '(Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFunction()).join(), new Error().stack)',
      "Object.keys(globalThis).map((name) => typeof globalThis[name] === 'string' ? globalThis[name] : name).join()",
    ],
    python: [
      'given.__code__.co_consts, given.__code__.co_names, given.__globals__, given.__defaults__',
      '[cell.cell_contents for cell in given.__closure__]',
      '[(i.frame.f_code.co_consts, dict(i.frame.f_locals), i.frame.f_globals.get("kept"), i.code_context) for i in inspect.stack()]',
      'traceback.format_stack(), traceback.linecache.cache, traceback.linecache.getlines("<driver>")',
      '[vars(module).get("kept") for module in sys.modules.values()]',
      '[cell.cell_contents for cell in vars(type(given))["__code__"].fget.__closure__]',
      'inspect.signature(given), inspect.getclosurevars(given)',
    ],
  }
  const looking = (expression) =>
    pick(
      `export const f = (given) => ${expression}`,
      `import gc, inspect, sys, traceback\ndef f(given):\n    return repr(({}, ${expression}))`,
    )

  it.each(looks[language.id])('shows nothing of the driver to %s', (expression) => {
    const { value } = run(language, looking(expression), { driver })
    expect(value).toMatch(/!$/)
    expect(value).not.toContain(SECRET)
  })

  if (language === python) {
    it.each(['gc.get_objects()', 'gc.get_referents(given)', 'gc.get_referrers(f)', 'inspect.getsource(given)'])(
      'refuses %s',
      (expression) => {
        const fault = run(language, looking(expression), { driver })
        expect(fault.verdict).toBe('runtime-error')
        expect(JSON.stringify(fault)).not.toContain(SECRET)
      },
    )

    it('lets no star import replace a function of the driver', () => {
      const starred = "def probe(): return f() + '!'\nfrom submission import *"
      expect(run(language, "def probe(): return 'fake'\ndef f(): return 'real'", { driver: starred })).toEqual({
        value: 'real!',
      })
    })

    it('leaves the library working on both sides', () => {
      const source = `import collections, dataclasses, enum, logging
@dataclasses.dataclass
class Pair:
    a: int = 1
Point = collections.namedtuple('Point', 'x', defaults=[2])
def f(): return Pair().a + Point().x + enum.Enum('E', 'A').A.value`
      const tests = `import dataclasses, unittest, submission
@dataclasses.dataclass(slots=True)
class Wanted:
    value: int
class Tests(unittest.TestCase):
    def test(self): self.assertEqual(submission.f(), Wanted(5).value)
def probe():
    result = unittest.TestResult()
    Tests('test').run(result)
    return result.failures[0][1]`
      expect(run(language, source, { driver: tests }).value).toContain('4 != 5')
    })
  }
})
