import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { zipSync } from 'fflate'
import { listFolder } from '../../grader/packs/read-folder'
import { isGitUrl } from '../../server/coursework/packs/clone-pack'
import type { GivenPack } from '../../server/coursework/packs/give-pack'
import { MAX_ARCHIVE_BYTES, MAX_ARCHIVE_MIB } from '../../server/coursework/packs/uploads/limits'
import type { UploadView } from '../../server/coursework/packs/uploads/upload-view'
import { inert } from '../terminal'
import { problemLines, warningLines } from '../verification-text'
import { call, type Login } from './api'

const PAUSE_MS = 1000

function archiveOf(source: string): Uint8Array {
  const found = statSync(source, { throwIfNoEntry: false })
  if (!found) throw new Error(`${source} is not a folder, an archive or a git URL.`)
  if (!found.isDirectory()) return readFileSync(source)
  if (!existsSync(join(source, 'pack.json')))
    throw new Error(`${resolve(source)} has no pack.json, so it is not a pack.`)
  const files = listFolder(source).map(({ path, read }) => {
    if (!read) throw new Error(`${path}: is a link or a special file; a pack holds plain files only`)
    return [path, read()]
  })
  return zipSync(Object.fromEntries(files))
}

function send(login: Login, route: string, source: string): Promise<UploadView> {
  if (isGitUrl(source)) return call(login, `${route}/git`, { body: { url: source } })
  const archive = archiveOf(source)
  if (archive.length > MAX_ARCHIVE_BYTES) throw new Error(`Compressed, the pack has more than ${MAX_ARCHIVE_MIB} MiB.`)
  return call(login, `${route}/archive?${new URLSearchParams({ name: basename(resolve(source)) })}`, { body: archive })
}

function progressOf({ status, exercises, exercisesDone }: UploadView): string {
  if (status === 'waiting') return 'Waiting for a worker.'
  return exercises > 0 ? `Verified ${exercisesDone} of ${exercises} exercises.` : 'Reading the pack.'
}

/** Tells of the progress and the findings on standard error. Gives undefined for a pack that is refused. */
export async function pushPack(
  login: Login,
  course: string,
  source: string,
  dryRun: boolean,
): Promise<GivenPack | undefined> {
  const route = `/courses/${encodeURIComponent(course)}/pack-uploads`
  let upload = await send(login, route, source)
  console.error(inert(`Sent. If you stop waiting, install it at ${login.origin}/courses/${course}/packs`))
  let said = ''
  while (upload.status === 'waiting' || upload.status === 'verifying') {
    if (progressOf(upload) !== said) console.error((said = progressOf(upload)))
    await sleep(PAUSE_MS)
    upload = await call(login, `${route}/${upload.id}`)
  }
  for (const line of [...warningLines(upload.warnings), ...problemLines(upload.problems)]) console.error(line)
  if (upload.status === 'refused') return undefined
  return call(login, `${route}/${upload.id}/install?dryRun=${dryRun}`, { body: {} })
}
