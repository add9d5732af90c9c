import { describe, expect, it } from 'vitest'
import { builtInPacks } from '@/grader'
import { cpp } from '@/grader/languages/cpp'
import { grade, grader, packOf } from './support'

const CORE = {
  'hash-functions/hab': [
    'int64_t hash(int64_t a, int64_t b, int64_t p, int64_t m, int64_t x);',
    'std::pair<int64_t, int64_t> draw(int64_t p, Rng& rng);',
    'struct Rng { uint64_t below(uint64_t n); uint64_t word(); bool coin(); };',
  ],
  'hash-functions/ceil-inequality': [
    'CertifyResult certify(BigInt p, BigInt n);',
    'std::optional<BigInt> audit(std::function<bool(BigInt, BigInt)> claim, BigInt n, BigInt lo, BigInt hi);',
    'struct CertifyResult { BigInt k; BigInt r; BigInt slack; };',
  ],
  'static-dictionaries/fks': [
    'void build(std::vector<int64_t> keys, Mem& mem, Rng& rng);',
    'bool contains(Mem& mem, int64_t x);',
    'struct Mem { int64_t alloc(int64_t words); uint64_t read(int64_t address); void write(int64_t address, uint64_t word); };',
  ],
  'cuckoo-hashing/cuckoo-insert': [
    'void insert(Slots& slots, Pair& pair, int64_t key, int64_t max_kicks);',
    'bool contains(Slots& slots, Pair& pair, int64_t key);',
    'void remove(Slots& slots, Pair& pair, int64_t key);',
    'struct Slots { int64_t size(); std::optional<int64_t> get(int64_t index); void set(int64_t index, std::optional<int64_t> key); };',
    'struct Pair { int64_t h1(int64_t key); int64_t h2(int64_t key); void redraw(); };',
  ],
  'cuckoo-hashing/birthday': [
    'std::pair<BigInt, BigInt> no_collision(int64_t m, int64_t k);',
    'int64_t threshold(int64_t m);',
  ],
  'randomized-algorithms/freivalds': [
    'bool verify(Matrix& a, Matrix& b, Matrix& c, int64_t rounds, Rng& rng);',
    'struct Matrix { int64_t n(); BigInt get(int64_t row, int64_t column); };',
  ],
}

it.each(Object.entries(CORE))('keeps the signatures of %s', async (id, expected) => {
  const { exercises } = await grader.describe(builtInPacks().find((pack) => id.startsWith(`${pack.id}/`))!)
  const text = cpp.signatures(exercises.find((exercise) => exercise.id === id)!.api)
  for (const declaration of expected) expect(text.replace(/\/\/.*/g, '').replace(/\s+/g, ' ')).toContain(declaration)
})

/** Each body is the test of a check of that name. */
function checker(declarations: string, bodies: Record<string, string>, options: Record<string, string> = {}) {
  const checks = Object.entries(bodies).map(
    ([id, body]) =>
      `.check({ id: '${id}', title: 'It', points: 1, fuel: 1e9, fuelPerCall: 2e7, input: z.int(), examples: [0], ${options[id] ?? ''}
        test(_, t) { const { code } = t; ${body} } })`,
  )
  return `${declarations}\nexport default kit.exercise({ title: 'It', difficulty: 'easy', ...declared })${checks.join('')}`
}

async function outcomes(...args: Parameters<typeof grade>) {
  const { checks } = await grade(...args)
  return Object.fromEntries(
    checks.map((check) => [check.id, check.passed || `${check.verdict} ${check.location?.line}: ${check.message}`]),
  )
}

const functions = await packOf(
  checker(
    `const big = z.bigint()
    const Tree = z.object({ value: z.int(), get children() { return z.array(Tree) }, get next() { return Tree.nullable() } }).meta({ title: 'Tree' })
    const Everything = z.object({
      text: z.string(), flags: z.array(z.boolean()), ratio: kit.fraction, triple: z.tuple([z.number(), z.uint64(), z.int64().nullable()]),
      byName: z.map(z.string(), z.set(z.int())), farAway: z.array(kit.orInfinity(z.int())), tree: Tree, new: z.enum(['a', 'b']),
    })
    const declared = { functions: {
      echo: fn({ value: Everything }, Everything),
      hash: fn({ a: z.int64(), items: z.array(z.int()), rng: kit.Rng }, z.int64()),
      remove: fn({ mem: kit.Mem, pick: kit.callback(fn({ n: big }, z.int())) }, z.void()),
      arithmetic: fn({ a: big, b: big }, z.object({ values: z.array(big), text: z.string(), low: z.int64() })),
      count: fn({}, z.int()),
      hoard: fn({ megabytes: z.int() }, z.int()),
    } }`,
    {
      echo: `const leaf = { value: -1, children: [], next: null }
        const value = { text: 'žluť\\0oučký kůň', flags: [true, false], ratio: [-(3n ** 99n), 2n], triple: [0.5, 2n ** 64n - 1n, null],
          byName: new Map([['a', new Set([1, -(2 ** 53 - 1)])]]), farAway: Array.from({ length: 2000 }, (_, i) => [Infinity, -Infinity, i][i % 3]),
          tree: { value: 1, children: [leaf, leaf], next: leaf }, new: 'b' }
        t.expect(code.echo({ value }), value)`,
      hash: `const asked = []
        const rng = new kit.CountingRng((n) => (asked.push(n), n - 1n))
        t.expect(code.hash({ a: 5n, items: [1, 2], rng }), 5n + 2n + 9n + 15n)
        t.expect(asked, [10n, 2n ** 64n])`,
      remove: `code.remove({ mem: new kit.Memory(), pick: (n) => Number(n / 10n ** 30n) })`,
      arithmetic: `const edges = [0n, 1n, 2n ** 31n, 2n ** 32n - 1n, 2n ** 32n, 2n ** 64n - 1n, 2n ** 95n + 3n, 2n ** 127n - 2n ** 95n, 2n ** 128n - 1n, 10n ** 45n]
        const all = [...edges, ...[40n, 70n, 200n, 333n].map((bits) => t.random.below(2n ** bits))].flatMap((n) => [n, -n])
        for (const a of all) for (const b of all) if (b !== 0n) {
          const values = [a + b, a - b, a * b, a / b, a % b, 1n - a, BigInt(a < b), 2n * a + 1n, -(2n ** 127n)]
          t.expect(code.arithmetic({ a, b }), { values, text: String(a), low: BigInt.asIntN(64, a) })
        }`,
      zero: `code.arithmetic({ a: 1n, b: 0n })`,
      forget: `t.expect([code.count(), code.count()], [11, 22]); t.forget(); t.expect(code.count(), 11)`,
      fits: `t.expect(code.hoard({ megabytes: 3 }), 3)`,
      exceeds: `code.hoard({ megabytes: 5 })`,
      large: `t.expect(code.hoard({ megabytes: 300 }), 300); t.forget(); t.expect(code.count(), 11)`,
    },
    { fits: 'memory: 4,', exceeds: 'memory: 4,', large: 'memory: 400, fuelPerCall: 1e8,' },
  ),
)

describe('functions', () => {
  it('passes every kind of value, and calls as C++ does', async () => {
    const source = `#include <bits/stdc++.h>
#include "pigeonhole.h"
#define int long long
#define value renamed_by_me
using namespace std;
EchoResult echo(EchoValue &given) { return std::move(given); }
int hash(uint64_t a, const vector<int> &items) { return a + items.size(); }
int hash(const int &a, vector<int> items, const Rng &rng) { int low = rng.below(10); return hash(a, items) + low + (rng.word() >> 60); }
void remove(Mem mem, auto pick) {
  cout << "picked " << pick(BigInt(1000000000000000) * 7000000000000000);
  mem.read(7);
}
ArithmeticResult arithmetic(BigInt a, const BigInt &b) {
  ostringstream text;
  text << a;
  BigInt twice = a;
  twice += twice;
  return {{a + b, a - b, a * b, a / b, a % b, 1 - a, a < b, ++twice, numeric_limits<__int128>::min()}, text.str(), int64_t(a)};
}
vector<int> calls{0};
int count() { volatile int *deep = (int *)70000; return 10 * ++calls[0] + (*deep = *deep + 1); }
int hoard(int megabytes) { static vector<char> kept; kept.resize(megabytes << 20); return kept.size() >> 20; }
signed main() { abort(); }`
    expect(await outcomes(functions, source)).toEqual({
      echo: true,
      hash: true,
      remove: expect.stringMatching(/^wrong-answer 11: mem.read\(7\)/),
      arithmetic: true,
      zero: expect.stringMatching(/^runtime-error 18: Line 18 divides by zero/),
      forget: true,
      fits: true,
      exceeds: expect.stringMatching(/^memory-limit 22: .* 4 MB/),
      large: true,
    })
    expect((await grade(functions, source)).output).toBe('picked 7')
  })

  it('fails only the checks whose function is absent or of another type', async () => {
    const source =
      'int count() { static int n; return n += 11; }\nint hash(std::string s) { return 0; }\nint hoardd(int n) { return n; }'
    expect(await outcomes(functions, source)).toMatchObject({
      forget: true,
      hash: expect.stringContaining(
        'compile-error 2: Your hash cannot be called as this exercise declares it: int64_t hash(',
      ),
      remove: expect.stringContaining('no function remove'),
      fits: expect.stringContaining('but it has hoardd'),
    })
  })

  it('blames a brace that is never closed on the submission', async () => {
    const { echo } = await outcomes(functions, 'int count() {\n  if (true) {\n  return 1;\n}\n')
    expect(echo).toMatch(/^compile-error [45]: .*expected '}'/)
  })

  it('has starter code that compiles', async () => {
    const [{ api }] = (await grader.describe(functions)).exercises
    for (const outcome of Object.values(await outcomes(functions, cpp.starter(api))))
      expect(outcome).toContain('not written yet')
  })
})

const classes = await packOf(
  checker(
    `const Node = z.object({ key: z.int(), get next() { return Node.nullable() }, get others() { return z.array(Node) },
      tag: z.tuple([z.string(), z.bigint().nullable(), z.array(z.boolean())]) }).meta({ title: 'Node' })
    const declared = {
      functions: { Ring: kit.classOf({ params: { rng: kit.Rng }, methods: { add: fn({ key: z.int() }, z.int()), spoil: fn({}, z.void()) }, fields: { head: Node.nullable() } }) },
      driver: { addTwice: fn({ rng: kit.Rng }, z.int()) },
    }
    const rng = () => new kit.CountingRng((n) => n - 1n)`,
    {
      graph: `const [ring, other] = [new code.Ring({ rng: rng() }), new code.Ring({ rng: rng() })]
        t.expect([ring.add({ key: -5 }), ring.add({ key: 2 ** 40 }), t.read(other).head], [4, 8, null])
        const { head } = t.read(ring)
        t.expect([head.key, head.next.key, head.next.next === head, head.others[0] === head.next], [-5, 2 ** 40, true, true])
        t.expect([head.tag, head.next.tag], [['short', null, []], ['a text that is long', -(2n ** 80n), [false, true]]])`,
      dangling: `const ring = new code.Ring({ rng: rng() }); ring.spoil(); t.read(ring)`,
      driver: `t.expect(code.addTwice({ rng: rng() }), 8)`,
    },
  ),
  {
    'provided/node.h': `#pragma once
      struct Node { int64_t key; Node *next = this; std::vector<Node *> others; std::tuple<std::string, std::optional<BigInt>, std::vector<bool>> tag; };`,
    'driver.cpp':
      '#include <vector>\nint add_twice(Rng &rng) { Ring ring(rng); ring.add(1); return ring.add(2); } // SECRET',
  },
)

const RING = `#include "node.h"
class Ring {
  Rng &rng;
  int total = 0;
public:
  Node *head = nullptr;
  explicit Ring(Rng &rng) : rng(rng) {}
  void spoil() { head = (Node *)-16; }
  int add(long long key) {
    if (!head) head = new Node{.key = key, .tag = {"short", std::nullopt, {}}};
    else head->others = {head->next = new Node{key, head, {}, {"a text that is long", -BigInt(__int128(1) << 80), {false, true}}}};
    return total += rng.below(5);
  }
};
int add_twice(Rng &) { return 0; }
#if __has_include("driver.cpp") || __has_include("driver")
#error The driver can be read
#endif`

describe('classes', () => {
  it('reads the nodes behind a field, and runs the driver', async () => {
    expect(await outcomes(classes, RING)).toEqual({
      graph: true,
      dangling: expect.stringContaining('leads to no object'),
      driver: true,
    })
  })

  it('refuses a method in the place of a field', async () => {
    const source = RING.replaceAll('head', 'first').replace('public:', 'public: Node *head() { return first; }')
    const { graph, driver } = await outcomes(classes, source)
    expect([graph, driver]).toEqual([expect.stringMatching(/^wrong-answer 2: .*Node\* Ring::head/), true])
  })

  it('names what the driver misses, and none of its text', async () => {
    const report = await grade(classes, 'struct Ring { Ring(Rng &) {} };')
    expect(report.verdict).not.toBe('accepted')
    expect(report.checks[0].message).toContain('Ring')
    expect(JSON.stringify(report)).not.toMatch(/SECRET|ring\.add/)
  })
})

it("gives a replay's steps their lines, also in a provided file", async () => {
  const checker = `export default kit.exercise({ title: 'It', difficulty: 'easy', functions: { f: fn({ rng: kit.Rng }, z.int()) } })
    .check({ id: 'only', title: 'Only', points: 1, fuel: 1e6, input: z.null(), examples: [null],
      test: (_, t) => t.expect(t.code.f({ rng: t.rng() }), -1) })`
  const pack = await packOf(checker, { 'provided/dice.h': 'inline int roll(Rng& rng) {\n  return rng.below(6);\n}' })
  const source =
    '#include "dice.h"\nint f(Rng& rng) {\n  int first = roll(rng);\n  bool second = rng.coin();\n  return first + second;\n}'
  const { steps } = (await grade(pack, source)).checks[0].counterexample!.replay!
  expect(steps.filter(({ kind }) => kind === 'capability').map(({ line, file }) => [line, file])).toEqual([
    [2, 'dice.h'],
    [4, undefined],
  ])
})
