import { isText, linkedPath } from '../attachment'
import type { PackBundle } from '../pack'
import { isWorkedSolution } from './layout'
import { PackError } from './pack-error'
import type { Binaries } from './read-folder'

export const MAX_FILE_MIB = 8
export const MAX_TOTAL_MIB = 16

const HANDED_OUT = /^[^/]+\/(starter\.\w+$|provided\/)/
const SECRET =
  /^(pack\.json$|[^/]+\/(exercise\.ts$|driver\.\w+$|validator\.(py|cpp|c)$|tests\.py$|messages\.\w+\.json$|solutions\/))/

/** A link does not make public what decides a verdict. */
function mayBeServed(path: string, imported: Set<string>): boolean {
  return HANDED_OUT.test(path) || !(SECRET.test(path) || isText(path) || imported.has(path))
}

async function linksOf(path: string, source: string): Promise<string[]> {
  if (!/\][(:]/.test(source)) return []
  const { default: MarkdownIt } = await import('markdown-it')
  const folder = path.split('/').slice(0, -1).join('/')
  const tokens = new MarkdownIt().parse(source, {}).flatMap(({ children }) => children ?? [])
  return tokens.flatMap((token) => linkedPath(token.attrGet('href') ?? token.attrGet('src') ?? '', folder) ?? [])
}

/** `imported` are the files that the checkers use. Throws a `PackError` if the attachments are too large. */
export async function findAttachments(
  files: Record<string, string>,
  available: Binaries,
  imported: Set<string>,
): Promise<Pick<PackBundle, 'attachments' | 'binaries'>> {
  const exists = (path: string): boolean => Object.hasOwn(files, path) || Object.hasOwn(available, path)
  const attachments: [string, string[]][] = []
  const isSolution = (path: string): boolean => isWorkedSolution(path, files)
  for (const text of Object.keys(files).filter((path) => isText(path) || isSolution(path))) {
    const links = new Set(await linksOf(text, files[text]))
    const served = [...links].filter((path) => exists(path) && mayBeServed(path, imported) && !isSolution(path))
    if (served.length > 0) attachments.push([text, served])
  }
  if (attachments.length === 0) return {}

  const binaries: [string, string][] = []
  let total = 0
  for (const path of new Set(attachments.flatMap(([, paths]) => paths).sort())) {
    if (!Object.hasOwn(available, path)) continue
    const bytes = Buffer.from(available[path]())
    total += bytes.length
    if (bytes.length > MAX_FILE_MIB * 2 ** 20) {
      throw new PackError([`${path}: an image or a download may have at most ${MAX_FILE_MIB} MiB`])
    }
    if (total > MAX_TOTAL_MIB * 2 ** 20) {
      throw new PackError([`${path}: takes the pack's images and downloads over their limit of ${MAX_TOTAL_MIB} MiB`])
    }
    binaries.push([path, bytes.toString('base64')])
  }
  return { attachments: Object.fromEntries(attachments), binaries: Object.fromEntries(binaries) }
}
