import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { bundlePack, PackError, verifyPack } from '../../../grader'
import type { ProvenPack } from '../../base/context'
import { AppError } from '../../base/errors'
import { isGitUrl, withClone, withoutCredentials } from './clone-pack'

function refusal(problems: string[]): AppError {
  return new AppError('pack-refused', 'The pack fails its verification, so nothing was installed.', { problems })
}

async function read(source: string): Promise<ProvenPack> {
  if (isGitUrl(source)) return { bundle: await withClone(source, bundlePack), origin: withoutCredentials(source) }
  const folder = resolve(source)
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new AppError('pack-unreadable', `${folder} is not a folder, and not a git URL.`)
  }
  return { bundle: await bundlePack(folder), origin: folder }
}

/** `warnings` are the pack's own: each exercise's go to `onExercise`. */
export async function provePack(
  source: string,
  options: Parameters<typeof verifyPack>[1],
): Promise<ProvenPack & { warnings: string[] }> {
  const pack = await read(source).catch((error: unknown) => {
    if (error instanceof PackError) throw refusal(error.problems)
    const { syscall, message } = error as NodeJS.ErrnoException
    throw syscall ? new AppError('pack-unreadable', `The pack could not be read: ${message}`) : error
  })
  const { ok, problems, warnings } = await verifyPack(pack.bundle, { ...options, strict: false })
  if (!ok) throw refusal(problems)
  return { ...pack, warnings }
}
