import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../grader/package-root'
import { builtInPacks } from '../grader/packs/built-in'
import { sampleSolutions } from '../grader/packs/samples'
import { findBubblewrap, hasLargeStack } from '../grader/process/launch'
import { watchdogMs } from '../grader/process/limits'
import { Pool } from '../grader/process/pool'
import { gradeInPool } from '../grader/process/tasks'
import manifest from '../package.json'

export interface Finding {
  id: string
  /** A `warning` is something optional that is missing, such as a wall. */
  status: 'ok' | 'warning' | 'failed'
  text: string
}

const finding = (id: string, ok: boolean, text: string): Finding => ({ id, status: ok ? 'ok' : 'failed', text })

function installationFindings(): Finding[] {
  const oldest = manifest.engines.node.replace('>=', '')
  const recent = process.versions.node.localeCompare(oldest, 'en', { numeric: true }) >= 0
  const built = existsSync(join(packageRoot(), '.next', 'BUILD_ID'))
  return [
    finding('node', recent, `Node ${process.versions.node}${recent ? '' : ` is too old: ${oldest} is the oldest`}`),
    built
      ? finding('web', true, 'The web app is built')
      : {
          id: 'web',
          status: 'warning',
          text: 'The web app is not built, so `serve` will not start. Run: npm run build',
        },
  ]
}

function stackFinding(): Finding {
  if (hasLargeStack())
    return finding('stack', true, 'Grading processes have a stack of 64 MB, for deep recursion in C++')
  return {
    id: 'stack',
    status: 'warning',
    text: 'Grading processes cannot raise their stack to 64 MB, so a deep recursion in C++ can fail here that passes elsewhere. See `ulimit -Hs`',
  }
}

/** Grades one right solution in each language. */
async function guestFindings(pool: Pool): Promise<Finding[]> {
  const right = builtInPacks()
    .flatMap((pack) => sampleSolutions(pack).map((sample) => ({ ...sample, pack, seed: '1' })))
    .filter(({ verdict }) => verdict === 'accepted')
  const samples = right.filter((sample) => sample === right.find(({ language }) => language === sample.language))
  return Promise.all(
    samples.map(async (sample) => {
      const { report, error } = await gradeInPool(pool, sample)
      const ok = report.verdict === 'accepted' && report.fuel > 0
      const state = ok ? 'runs in WebAssembly, on counted fuel' : `fails a right solution: ${error ?? report.verdict}`
      return finding(sample.language, ok, `Wall 1, the guest: ${sample.language} ${state}`)
    }),
  )
}

async function processFindings(pool: Pool): Promise<Finding[]> {
  const { emptyEnvironment, permissionModel, jailed } = await pool.perform(builtInPacks()[0], { kind: 'inspect' })
  const bubblewrap = findBubblewrap()
  const state = (up: boolean): string => (up ? 'is up' : 'is down')
  const wall = 'Wall 2, the grading process:'
  return [
    finding('environment', emptyEnvironment, `${wall} the environment is ${emptyEnvironment ? '' : 'not '}empty`),
    finding('permissions', permissionModel, `${wall} Node's permission model ${state(permissionModel)}`),
    bubblewrap.program === undefined
      ? {
          id: 'bubblewrap',
          status: 'warning',
          text: `${wall} bubblewrap is down, because ${bubblewrap.reason}. Submissions are still confined, but pack code can reach the network: install only packs that you trust`,
        }
      : finding('bubblewrap', jailed, `${wall} bubblewrap ${state(jailed)} (no network, no data folder)`),
    finding('watchdog', true, `Wall 3, the watchdog: set to stop a grading after ${watchdogMs() / 1000} s`),
  ]
}

export async function diagnose(): Promise<Finding[]> {
  const findings = [...installationFindings(), stackFinding()]
  let pool: Pool | undefined
  try {
    pool = new Pool({ jobs: 1 })
    findings.push(...(await guestFindings(pool)))
    findings.push(...(await processFindings(pool)))
  } catch (error) {
    const { message } = error as Error
    const advice = /SIGSEGV|status 139/.test(message) ? '. It needs a stack of 8 MiB: see `ulimit -s`' : ''
    findings.push(finding('process', false, message + advice))
  } finally {
    await pool?.close()
  }
  return findings
}
