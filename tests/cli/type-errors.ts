import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'

/** What an author's editor would complain of in a pack outside the repository. */
export function typeErrors(folder: string) {
  const tsc = spawnSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), '-p', folder])
  return tsc.status === 0 ? '' : `status ${tsc.status}: ${tsc.stdout}${tsc.stderr}`
}
