import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { BIN } from '../support/cli'
import { checker, ENDLESS, RIGHT, tinyPack, tinyPackFolder, WRONG } from '../support/tiny-pack'
import { descendants, hasProc, isGradingProcess, packThatRuns, packThatSays, startGrader } from './support'

const patiently = { timeout: 60_000, interval: 50 }

describe('a faulty checker gives platform-error, and the next submission is graded as usual', () => {
  const forged = (json: string) => `const body = Buffer.from('    ' + ${JSON.stringify(json)})
    body.writeUInt32LE(body.length - 4)
    process.getBuiltinModule('fs').writeSync(3, body)
    for (;;) {}`

  it.each([
    ['throws', `throw new Error('a slip in the checker')`, /a slip in the checker\n +at double\/exercise\.ts:13:/],
    ['exits', 'process.exit(0)', /died/],
    ['replies with nonsense', forged('not json'), /cannot be read/],
    [
      'replies with the wrong shape',
      forged('{"result":{"report":{"verdict":"accepted"}},"residentBytes":1}'),
      /malformed/,
    ],
    [
      'announces a huge reply',
      `process.getBuiltinModule('fs').writeSync(3, Buffer.alloc(4, 255)); for (;;) {}`,
      /large/,
    ],
  ])('when it %s', async (_, fault, cause) => {
    const pack = await packThatRuns(`if (t.code.double({ n: 3 }) === 9) { ${fault} }`)
    const { grade, causes } = startGrader()
    const report = await grade(pack, WRONG)
    expect(report).toMatchObject({ verdict: 'platform-error', points: 0 })
    expect(JSON.stringify(report)).not.toContain('slip')
    expect(causes).toEqual([expect.stringMatching(cause)])
    expect((await grade(pack)).verdict).toBe('accepted')
  })

  it.each([
    ['loops', 'for (;;) try { for (;;) {} } catch {}'],
    ['blocks in a system call', `process.getBuiltinModule('fs').readSync(3, Buffer.alloc(1))`],
  ])('when it %s', async (_, first) => {
    const { grade, causes } = startGrader({ watchdogMs: 300 })
    expect((await grade(await packThatRuns(first))).verdict).toBe('platform-error')
    expect(causes).toEqual([expect.stringContaining('watchdog')])
  })
})

it('is not disturbed by a checker that prints or leaves a rejected promise', async () => {
  const printed: string[] = []
  const { grade } = startGrader({ onPrint: (text) => printed.push(text) })
  const pack = await packThatRuns(`console.log('{"result":{}}'.repeat(20_000)); Promise.reject(new Error('late'))`)
  expect([(await grade(pack)).verdict, (await grade(pack, WRONG)).verdict]).toEqual(['accepted', 'wrong-answer'])
  await vi.waitFor(() => expect(printed.join('')).toContain('{"result":{}}'), patiently)
})

it('replaces a process that has grown', async () => {
  const { grade } = startGrader()
  const pack = await packThatSays(`(globalThis.hoard ??= [Math.random(), Buffer.alloc(400 * 2 ** 20, 1)])[0]`)
  expect((await grade(pack)).checks[0].message).not.toBe((await grade(pack)).checks[0].message)
})

it('gives a process that has traced more room', async () => {
  const { grader, grade } = startGrader()
  const pack = await packThatSays(`(globalThis.hoard ??= [Math.random(), Buffer.alloc(384 * 2 ** 20, 1)])[0]`)
  await grader.trace({ pack, exercise: 'tiny/double', language: 'typescript', source: RIGHT, target: { seed: '1' } })
  expect((await grade(pack)).checks[0].message).toBe((await grade(pack)).checks[0].message)
})

it('refuses a source over 256 KiB without running it', async () => {
  const { grade } = startGrader()
  const pack = await tinyPack()
  expect((await grade(pack, RIGHT.padEnd(256 * 1024))).verdict).toBe('accepted')
  const report = await grade(pack, `${RIGHT}//${'é'.repeat(128 * 1024)}`)
  expect(report).toMatchObject({ verdict: 'compile-error', fuel: 0, checks: [{ messageKey: 'kit.sourceTooLarge' }] })
})

it('settles running and waiting work when it is closed', async () => {
  const pack = await packThatRuns('for (;;) {}')
  // At every stage of a jail's start.
  for (let delay = 0; delay < 20; delay++) {
    const { grader, grade } = startGrader()
    const reports = Promise.all([grade(pack), grade(pack)])
    if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay))
    await grader.close()
    expect((await reports).map(({ verdict }) => verdict)).toEqual(['platform-error', 'platform-error'])
  }
})

it('gives the same bytes alone and with every core busy', async () => {
  const pack = await tinyPack()
  const sources = [RIGHT, WRONG, ENDLESS, 'export const double = (n) => double(n) + Math.random() + Date.now()']
  const reports = ({ grade }: ReturnType<typeof startGrader>, order: string[]) =>
    Promise.all(order.map(async (source) => JSON.stringify(await grade(pack, source, 'seven'))))
  const alone = await reports(startGrader(), sources)
  const spinning = await packThatRuns('for (;;) {}')
  const crowd = startGrader({ jobs: 4 })
  void [crowd.grade(spinning), crowd.grade(spinning)]
  const backwards = sources.toReversed()
  expect(await reports(crowd, [...backwards, ...backwards])).toEqual([...alone, ...alone].reverse())
})

describe.skipIf(!hasProc)('a killed process', () => {
  it('fails its own submission only', async () => {
    const printed = vi.fn()
    const { grade, causes } = startGrader({ onPrint: printed })
    const pack = await packThatRuns(`if (t.code.double({ n: 3 }) === 9) { console.log('busy'); for (;;) {} }`)
    const reports = Promise.all([grade(pack, WRONG), grade(pack)])
    await vi.waitFor(() => expect(printed).toHaveBeenCalled(), patiently)
    process.kill(descendants().find(isGradingProcess)!, 'SIGKILL')
    expect((await reports).map(({ verdict }) => verdict)).toEqual(['platform-error', 'accepted'])
    expect(causes).toEqual([expect.stringContaining('died')])
  })

  it.each(['off', 'auto'])('leaves no grading process behind, with bubblewrap %s', async (setting) => {
    const first = `if (n === 2) { console.log('busy'); for (const end = Date.now() + 1000; Date.now() < end; ); }`
    const folder = tinyPackFolder({ 'double/exercise.ts': checker({ first }) })
    const args = [BIN, 'grade', join(folder, 'double'), join(folder, 'double/solutions/accepted/sum.ts')]
    const parent = spawn(process.execPath, args, { env: { ...process.env, PIGEONHOLE_BUBBLEWRAP: setting } })
    onTestFinished(() => void parent.kill())
    await once(parent.stderr, 'data')
    const children = descendants(parent.pid).filter(isGradingProcess)
    expect(children).toHaveLength(1)
    parent.kill('SIGKILL')
    await vi.waitFor(() => expect(children.filter(isGradingProcess)).toEqual([]), patiently)
  })
})
