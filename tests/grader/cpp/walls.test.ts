import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { createGrader } from '@/grader'
import { clangPackageFiles } from '@/grader/languages/cpp/sources'
import { echoPack, grade, packOf, runOn } from './support'

const folder = mkdtempSync(join(tmpdir(), 'pigeonhole-test-'))
const secret = join(folder, 'secret.h')
writeFileSync(secret, 'int the_secret_is_here;\n')
afterAll(() => rmSync(folder, { recursive: true }))

/** The compiling process itself may read the last two, so only the guest's wall hides them. */
const MACHINE_FILES = [secret, `../../..${secret}`, join(process.cwd(), 'package.json'), clangPackageFiles().resources]
const eachFile = (line: (path: string) => string) => MACHINE_FILES.map(line).join('\n')

describe("the machine's files", () => {
  it.each([
    ['#include', `#include "${secret}"`, 'guest.no-header'],
    ['#embed', `char text[] = {\n#embed "${MACHINE_FILES[2]}"\n};`, 'guest.no-header'],
    ['.incbin', `__asm__(".incbin \\"${secret}\\"");`, 'guest.compile'],
  ])('cannot be read by %s', async (_, line, key) => {
    const outcome = await runOn(`${line}\nint main() {}`, '', 'c')
    expect(outcome).toMatchObject({ verdict: 'compile-error', key })
    expect(JSON.stringify(outcome)).not.toContain('the_secret')
  })

  it('cannot be seen by __has_include or __has_embed, nor opened or made by the program', async () => {
    const source = `#include <stdio.h>
#include <stdlib.h>
#include <wasi/api.h>
extern char **environ;
int main() {
${eachFile((path) => `#if __has_include("${path}") || __has_embed("${path}")\nputs("seen");\n#endif`)}
#if __has_include(<stdio.h>)
  printf("headers ");
#endif
  __wasi_fd_t opened;
${eachFile((path) => `if (fopen("${path}", "r")) puts("opened");`)}
  for (int fd = 0; fd < 10; fd++) if (!__wasi_path_open(fd, 0, "${secret}", 0, -1, -1, 0, &opened)) puts("opened by hand");
  for (int fd = 3; fd < 10; fd++) if (dprintf(fd, "forged") > 0) puts("written");
  printf("%d %d", !fopen("${folder}/new", "w"), !environ || !*environ);
}`
    expect(await runOn(source, '', 'c')).toBe('headers 1 1')
  })
})

describe('a program that scribbles over its own memory', () => {
  it('gets a verdict of its own, and leaves nothing for the next run', async () => {
    const pack = await packOf(`
      const Node = z.object({ text: z.string(), get next() { return z.array(Node) } }).meta({ title: 'Node' })
      let made = kit.exercise({ title: 'It', difficulty: 'easy', functions: {
        Box: kit.classOf({ methods: { scribble: fn({ seed: z.int(), rng: kit.Rng }, z.array(z.tuple([z.string(), z.bigint()]))) }, fields: { root: Node.nullable() } }),
        sum: fn({}, z.int()),
      } })
      const check = (id, test) => (made = made.check({ id, title: id, points: 1, fuel: 1e8, input: z.int(), examples: [0], shrink: false, test }))
      let first
      check('before', (_, t) => (first = t.code.sum()))
      for (let seed = 1; seed <= 60; seed++) check('seed' + seed, (_, t) => { const box = new t.code.Box(); box.scribble({ seed, rng: t.rng() }); t.read(box) })
      check('after', (_, t) => t.expect(t.code.sum(), first))
      export default made`)
    const source = `#include <unistd.h>
#define HOST(name) extern "C" __attribute__((import_module("pigeonhole"), import_name(#name)))
HOST(send) void send(unsigned, unsigned, long long);
HOST(call) int call(unsigned, unsigned, unsigned, unsigned);
HOST(__proto__) int unknown();
extern char __global_base;
struct Node { std::string text; std::vector<Node *> next; };
volatile unsigned *word(unsigned address) { return (volatile unsigned *)(address & ~3); }
unsigned top() { return __builtin_wasm_memory_size(0) << 16; }
struct Box {
  Node *root = new Node{"a text that is not short", {new Node}};
  std::vector<std::pair<std::string, BigInt>> scribble(int seed, Rng &rng) {
    unsigned long long state = seed, base = (unsigned)&__global_base;
    auto random = [&] { return unsigned((state = state * 6364136223846793005u + 1442695040888963407u) >> 32); };
    auto value = [&] { return random() >> random() % 32; };
    std::vector<std::pair<std::string, BigInt>> result(3, {root->text, 5});
    for (int i = 0; i < 100; i++) *word(random() % (base - 65536)) = 1;
    if (seed % 6 == 0) for (int i = 0; i < 100 * seed; i++) *word(base + random() % (top() - base)) = value();
    if (seed % 6 == 1) *word((unsigned)root + random() % sizeof(Node)) = value();
    if (seed % 6 == 2) *word((unsigned)result.data() + random() % 84) = value();
    if (seed % 6 == 3) send(seed % 4 == 1 ? value() : (unsigned)root, value() % 5, unknown());
    if (seed % 6 == 4) call(random() % 3, (unsigned)root, value() % 3, value());
    if (seed % 6 == 5) ((void (*)())(random() % 40))();
    lseek(0, seed, SEEK_CUR);
    rng.coin();
    return result;
  }
};
int sum() {
  int total = lseek(0, 0, SEEK_CUR);
  for (unsigned at = 0; at < (unsigned)&__global_base - 65536; at += 16) total += *word(at);
  return total;
}`
    const { checks } = await grade(pack, source)
    expect([checks[0].passed, checks.at(-1)!.passed]).toEqual([true, true])
    expect([...new Set(checks.map(({ verdict }) => verdict))]).toEqual(
      expect.arrayContaining(['runtime-error', 'wrong-answer']),
    )
    expect(await runOn('#include <stdio.h>\nint main() { printf("fine"); }', '', 'c')).toBe('fine')
  })

  it('cannot bring instructions that the meter does not count', async () => {
    const source = `typedef int four __attribute__((vector_size(16)));
volatile four numbers;
__attribute__((target("simd128"), noinline)) void twice() { numbers = numbers + numbers; }
int main() { twice(); }`
    expect(await runOn(source, '', 'c')).toMatchObject({ verdict: 'compile-error', key: 'guest.unsupported-code' })
  })
})

it('charges for a long stretch of code without a loop, and for filling memory', async () => {
  const pack =
    await packOf(`export default kit.programExercise({ title: 'It', difficulty: 'easy', messages: { used: '{fuel}' } })
    .check({ id: 'it', title: 'It', points: 1, fuel: 1e8, input: z.string(), examples: [''], shrink: false, test(_, t) {
      const used = ['n', 's', 'f'].map((input) => { const before = t.fuelUsed; t.code.main({ input }); return t.fuelUsed - before })
      t.fail('used', { fuel: (used[1] - used[0]) + ' ' + (used[2] - used[0]) })
    } })`)
  const source = `#include <stdio.h>
#include <string.h>
#define TEN(x) x x x x x x x x x x
volatile unsigned n;
char bytes[1600000];
int main() {
  int kind = getchar();
  if (kind == 's') { TEN(TEN(TEN(n = n * 3;))) }
  if (kind == 'f') memset(bytes, n + 1, sizeof bytes);
  return bytes[n] > 1;
}`
  const [stretch, fill] = (await grade(pack, source, 'c')).checks[0].message!.split(' ').map(Number)
  expect(stretch).toBeGreaterThan(1400)
  expect(fill).toBeGreaterThanOrEqual(100_000)
})

it('takes no negative length for a refund, and bills set-up work that has seen the size of the input', async () => {
  const source = `#include <stdio.h>
#include <sys/stat.h>
#define HOST(name) __attribute__((import_module("pigeonhole"), import_name(#name)))
HOST(send) void send_words(long long, long long);
HOST(random_get) int fill_at_random(long long, long long);
void spin(int turns) { for (volatile int turn = 0; turn < turns; turn++); }
__attribute__((constructor)) void set_up() { struct stat input; fstat(0, &input); if (input.st_size > 1) spin(13000000); }
int main() {
  int kind = getchar();
  if (kind == 's') send_words(0, -2), send_words(0, 1);
  if (kind == 'a') send_words(-8, 1);
  if (kind == 'r') fill_at_random(0, -1000000000);
}`
  expect(await runOn(source, 'n', 'c')).toBe('')
  expect(await runOn(source, 's', 'c')).toMatchObject({ verdict: 'runtime-error' })
  expect(await runOn(source, 'a', 'c')).toMatchObject({ verdict: 'runtime-error' })
  expect(await runOn(source, 'r', 'c')).toMatchObject({ verdict: 'over-budget' })
  expect(await runOn(source, 'nn', 'c')).toMatchObject({ verdict: 'over-budget' })
})

it('gives the same report in other processes, from a compilation of their own', async () => {
  const source = String.raw`#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
int deep(int n) { if (n % 100000 == 0) fprintf(stderr, "%d\n", n); return deep(n + 1) + 1; }
int main() {
  unsigned random;
  getentropy(&random, sizeof random);
  fprintf(stderr, "%s %s %u %lld %p\n", __DATE__, __TIME__, random, time(0), malloc(1));
  return deep(0);
}`
  const reports: string[] = []
  for (const round of [1, 2]) {
    const grader = createGrader({ jobs: 1 })
    const unseen = `${source} // ${round} ${Date.now()}`
    reports.push(
      JSON.stringify(
        await grader.grade({ pack: echoPack, exercise: 'tiny/it', language: 'c', source: unseen, seed: '1' }),
      ),
    )
    await grader.close()
  }
  expect(reports[0]).toContain('guest.recursion')
  expect(reports[1]).toBe(reports[0])
})

it('gives a verdict for a compilation that never ends', async () => {
  const macros = Array.from({ length: 60 }, (_, i) => `#define A${i + 1} A${i} A${i}\n`).join('')
  const outcome = await runOn(`#define A0\n${macros}int main() { A60 }`, '', 'c')
  expect(outcome).toMatchObject({ verdict: 'compile-error', key: expect.stringMatching(/compile-(endless|memory)/) })
})
