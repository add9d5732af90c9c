/** `npm run build` runs every step; `npm run build -- guests packs` only those. `--force` redoes unchanged ones. */
import { existsSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { clearStamp, fingerprint, readStamp, writeStamp } from './build/stamps'
import { steps, type Step } from './build/steps'

const { values, positionals: names } = parseArgs({ allowPositionals: true, options: { force: { type: 'boolean' } } })

async function runStep(step: Step, progress: string): Promise<void> {
  const stamp = fingerprint(step.inputs, step.packages)
  if (!values.force && existsSync(step.output) && readStamp(step.name) === stamp) {
    console.error(`${progress} Up to date: ${step.title}`)
    return
  }
  console.error(`${progress} Building ${step.title}…`)
  const start = performance.now()
  clearStamp(step.name)
  await step.run()
  writeStamp(step.name, stamp)
  console.error(`${' '.repeat(progress.length)} done in ${((performance.now() - start) / 1000).toFixed(1)} s`)
}

try {
  const known = steps.map(({ name }) => name)
  const unknown = names.find((name) => !known.includes(name))
  if (unknown) throw new Error(`There is no step "${unknown}". The steps are ${known.join(', ')}.`)
  const chosen = steps.filter(({ name }) => names.length === 0 || names.includes(name))
  for (const [index, step] of chosen.entries()) await runStep(step, `[${index + 1}/${chosen.length}]`)
} catch (error) {
  console.error(`The build failed.\n${(error as Error).message}`)
  process.exitCode = 1
}
