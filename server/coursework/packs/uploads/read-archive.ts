// An archive is read in memory and nothing is ever written, so no name in it can reach the disk.
import { promisify } from 'node:util'
import { crc32, gunzip } from 'node:zlib'
import { buffer } from 'node:stream/consumers'
import tar from 'tar-stream'
import yauzl from 'yauzl'
import { isIgnored, MAX_PACK_MIB, PackError, type PackEntry } from '../../../../grader'

const MAX_UNPACKED_BYTES = MAX_PACK_MIB * 2 ** 20
const MAX_MEMBERS = 20_000
const MAX_PATH_LENGTH = 500
/** The worker itself parses a pack's Markdown. */
const MAX_MARKDOWN_MIB = 4

/** Anything in an archive but a folder. Without `unpack` it is a link or a special file. */
interface Member {
  path: string
  size: number
  unpack?: () => Promise<Buffer>
}

const refusal = (problem: string): PackError => new PackError([problem])
const tooLarge = (): PackError => refusal(`The archive unpacks to more than ${MAX_PACK_MIB} MiB.`)
const tooMany = (): PackError => refusal(`The archive holds more than ${MAX_MEMBERS} files and folders.`)

/** macOS writes UTF-8 without saying so. */
function zipName({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(fileNameRaw)
  } catch {
    return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
  }
}

async function listZip(archive: Buffer): Promise<Member[]> {
  // The library stops unpacking an entry as soon as it outgrows the size that it declares.
  const zip = await yauzl.fromBufferPromise(archive, { decodeStrings: false, validateEntrySizes: true })
  if (zip.entryCount > MAX_MEMBERS) throw tooMany()
  const members: Member[] = []
  for await (const entry of zip.eachEntry()) {
    const path = zipName(entry)
    if (/[/\\]$/.test(path)) continue
    if (entry.isEncrypted()) throw refusal('The archive has a password. Make it again without one.')
    const unpack = async (): Promise<Buffer> => {
      const bytes = await buffer(await zip.openReadStreamPromise(entry))
      if (crc32(bytes) !== entry.crc32) throw new Error(`${path} has a wrong checksum`)
      return bytes
    }
    const unixType = (entry.externalFileAttributes >>> 16) & 0o170000
    const isFile = unixType === 0 || unixType === 0o100000
    members.push({ path, size: entry.uncompressedSize, unpack: isFile ? unpack : undefined })
  }
  return members
}

async function listTar(archive: Buffer): Promise<Member[]> {
  const members: Member[] = []
  const extract = tar.extract()
  extract.end(archive)
  let count = 0
  for await (const entry of extract) {
    if (++count > MAX_MEMBERS) throw tooMany()
    const { name: path, type } = entry.header
    const bytes = await buffer(entry)
    if (type === 'directory') continue
    members.push({ path, size: bytes.length, unpack: type === 'file' ? async () => bytes : undefined })
  }
  return members
}

async function listMembers(archive: Buffer): Promise<Member[]> {
  const start = archive.toString('latin1', 0, 2)
  if (start === 'PK') return listZip(archive)
  const plain =
    start === '\x1f\x8b' ? await promisify(gunzip)(archive, { maxOutputLength: MAX_UNPACKED_BYTES }) : archive
  if (plain.toString('latin1', 257, 262) === 'ustar') return listTar(plain)
  throw refusal('This is not a zip or a tar.gz archive.')
}

function partsOf(path: string): string[] {
  const parts = path.normalize().split(/[/\\]/)
  if (/^([/\\]|[a-z]:)/i.test(path) || parts.includes('..'))
    throw refusal(`${JSON.stringify(path.slice(0, 200))}: lies outside the archive's folder`)
  if (path.length > MAX_PATH_LENGTH || /\p{Cc}/u.test(path)) {
    throw refusal(
      `${JSON.stringify(path.slice(0, 200))}: a path has at most ${MAX_PATH_LENGTH} characters, and no control character`,
    )
  }
  return parts.filter((part) => part !== '' && part !== '.')
}

/** The members of the pack's folder, by their paths in it. That folder is the outermost one with a `pack.json`. */
function inPackFolder(members: Member[]): Member[] {
  const visible = members
    .map((member) => ({ ...member, parts: partsOf(member.path) }))
    .filter(({ parts }) => !parts.some(isIgnored))
  const manifests = visible.filter(({ parts }) => parts.at(-1) === 'pack.json')
  if (manifests.length === 0) throw refusal('pack.json: is missing, so this is not a pack')
  const depth = Math.min(...manifests.map(({ parts }) => parts.length - 1))
  const folderOf = (parts: string[]): string => parts.slice(0, depth).join('/')
  const folders = new Set(
    manifests.filter(({ parts }) => parts.length === depth + 1).map(({ parts }) => folderOf(parts)),
  )
  if (folders.size > 1)
    throw refusal(`The archive holds several packs (${[...folders].join(', ')}). Send one at a time.`)
  return visible
    .filter(({ parts }) => parts.length > depth && folders.has(folderOf(parts)))
    .map(({ parts, ...member }) => ({ ...member, path: parts.slice(depth).join('/') }))
}

async function unpackAll(members: Member[]): Promise<PackEntry[]> {
  const sizeOf = (some: Member[]): number => some.reduce((total, { size }) => total + size, 0)
  if (sizeOf(members) > MAX_UNPACKED_BYTES) throw tooLarge()
  if (sizeOf(members.filter(({ path }) => path.endsWith('.md'))) > MAX_MARKDOWN_MIB * 2 ** 20) {
    throw refusal(`The pack's Markdown files have more than ${MAX_MARKDOWN_MIB} MiB together.`)
  }
  const entries = new Map<string, PackEntry>()
  for (const { path, size, unpack } of members) {
    if (entries.has(path)) throw refusal(`${path}: is in the archive twice`)
    const bytes = await unpack?.()
    entries.set(path, { path, size, read: bytes && (() => bytes) })
  }
  return [...entries.values()]
}

/** The files of the pack in a zip, tar or tar.gz archive. Throws a `PackError`. */
export async function readArchive(archive: Buffer): Promise<PackEntry[]> {
  try {
    return await unpackAll(inPackFolder(await listMembers(archive)))
  } catch (error) {
    if (error instanceof PackError) throw error
    const { code, message } = error as NodeJS.ErrnoException
    throw code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : refusal(`The archive is damaged (${message}). Make it again.`)
  }
}
