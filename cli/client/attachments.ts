import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { linkedPath } from '../../grader/attachment'
import { download, type Login } from './api'

/** Apart from the student's own files, so that no name can overwrite one. */
const FOLDER = 'attachments'
/** Where a link or a link's definition names its target. */
const TARGET = /(\]\(\s*|^ {0,3}\[[^\]\n]+\]:\s*)(<[^>\n]*>|(?:[^\s()]|\([^\s()]*\))+)/gm

/** Makes the links of a text, which lies in `folder` of its pack, lead to the pulled files. */
export function withLocalLinks(text: string, folder: string, attachments: string[] = []): string {
  return text.replace(TARGET, (whole, start: string, target: string) => {
    const path = linkedPath(target.replace(/^<|>$/g, ''), folder)
    return path && attachments.includes(path) ? `${start}<${FOLDER}/${path}>` : whole
  })
}

/** `route` is the exercise's. */
export async function pullAttachments(
  login: Login,
  route: string,
  folder: string,
  paths: string[] = [],
): Promise<void> {
  for (const path of paths) {
    // The names come from the server, which must not choose where they land.
    const parts = path.split(/[/\\]/)
    if (parts.some((part) => part.startsWith('.'))) throw new Error('The server names a file outside the folder.')
    const target = join(folder, FOLDER, ...parts)
    const bytes = await download(login, `${route}/attachment?${new URLSearchParams({ path })}`)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, bytes)
  }
}
