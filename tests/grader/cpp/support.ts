import { afterAll } from 'vitest'
import { bundleEntries, createGrader, type PackBundle } from '@/grader'

const causes: string[] = []
export const grader = createGrader({ jobs: 1, onError: (cause) => causes.push(cause) })
afterAll(() => grader.close())

/** A pack of the one exercise `tiny/it`. */
export function packOf(checker: string, files: Record<string, string> = {}, languages = ['cpp', 'c']) {
  const all = {
    'pack.json': JSON.stringify({ id: 'tiny', title: { en: 'Tiny' }, exercises: ['it'], languages }),
    'it/statement.en.md': '# It',
    'it/exercise.ts': `import * as kit from 'pigeonhole/kit'\nconst { z, fn } = kit\n${checker}`,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`it/${name}`, text])),
  }
  return bundleEntries(
    Object.entries(all).map(([path, text]) => ({ path, size: text.length, read: () => Buffer.from(text) })),
  )
}

export async function grade(pack: PackBundle, source: string, language = 'cpp', exercise = 'tiny/it') {
  const report = await grader.grade({ pack, exercise, language, source, seed: '1' })
  if (report.verdict === 'platform-error') throw new Error(causes.at(-1))
  return report
}

/** It fails every program that ends well, with the output as the message. So one compilation serves many cases. */
export const echoChecker = (header = '', check = '') => `
export default kit.programExercise({ title: 'It', difficulty: 'easy', messages: { said: '{output}' }, ${header} }).check({
  id: 'echo', title: 'Echo', points: 1, fuel: 2e8, input: z.string(), examples: [''], shrink: false, ${check}
  test: (input, t) => t.fail('said', { output: t.code.main({ input }) }),
})`

export const echoPack = await packOf(echoChecker())

/** What a program prints for the input, or else how it fails. */
export async function runOn(source: string, input: unknown = '', language = 'cpp', pack = echoPack) {
  const trial = { check: 'echo', input }
  const { verdict, results, ...rest } = await grader.run({ pack, exercise: 'tiny/it', language, source, trial })
  if (verdict === 'platform-error') throw new Error(causes.at(-1))
  const [{ messageKey: key, message: text, location, traceback, notes }] = results
  return key === 'said' ? text : { verdict, key, text, ...location, traceback, notes, ...rest }
}
