import { createReadStream } from 'node:fs'
import { open, stat } from 'node:fs/promises'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import type { z } from 'zod'
import { end, FORMAT, header, part, signature, type Header, type Part } from './format'

const NEWLINE = 10
const GZIP = Buffer.from([0x1f, 0x8b])

const damaged = (file: string, cause?: unknown): Error =>
  new Error(`${file} is damaged or cut short. Use another copy, or an earlier backup.`, { cause })
const foreign = (file: string): Error => new Error(`${file} is not a Pigeonhole backup, or its start is damaged.`)

function parse<T>(schema: z.ZodType<T>, line: Buffer | undefined): T | undefined {
  try {
    return schema.parse(JSON.parse(String(line)))
  } catch {
    return undefined
  }
}

/** Not `readline`, which also ends a line at U+2028, and JSON leaves that as it is. */
async function* lines(file: string): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = []
  try {
    for await (let chunk of pipeline(
      createReadStream(file),
      createGunzip({ chunkSize: 2 ** 17 }),
      () => {},
    ) as AsyncIterable<Buffer>) {
      for (let at; (at = chunk.indexOf(NEWLINE)) >= 0; chunk = chunk.subarray(at + 1)) {
        yield Buffer.concat([...pieces, chunk.subarray(0, at)])
        pieces = []
      }
      pieces.push(chunk)
    }
  } catch (cause) {
    throw damaged(file, cause)
  }
}

async function startsLikeGzip(file: string): Promise<boolean> {
  try {
    if (!(await stat(file)).isFile()) throw new Error('it is not an ordinary file.')
    const handle = await open(file)
    const { buffer } = await handle.read(Buffer.alloc(GZIP.length)).finally(() => handle.close())
    return buffer.equals(GZIP)
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    throw new Error(`Cannot read ${file}: ${code === 'ENOENT' ? 'there is no such file.' : message}`, { cause })
  }
}

/** Reads the whole file, since gzip's checksum comes last and nothing can be believed before it. */
export async function checkBackupFile(file: string): Promise<Header> {
  if (!(await startsLikeGzip(file))) throw foreign(file)
  let first: Buffer | undefined
  let last: Buffer | undefined
  let count = 0
  for await (last of lines(file)) {
    first ??= last
    count++
  }
  const format = parse(signature, first)?.format
  if (!format) throw foreign(file)
  if (format > FORMAT) {
    throw new Error(
      `${file} was written by a newer Pigeonhole (backup format ${format}; this one reads ${FORMAT}). Upgrade to restore it.`,
    )
  }
  const found = parse(header, first)
  if (!found || parse(end, last)?.end !== count - 2) throw damaged(file)
  return found
}

/** Throws unless the file ends as it should. */
export async function* readParts(file: string): AsyncGenerator<Part> {
  let count = -1
  let ended = false
  for await (const line of lines(file)) {
    if (count++ < 0) continue
    const found = parse(part, line)
    if (ended || (!found && parse(end, line)?.end !== count - 1)) throw damaged(file)
    if (found) yield found
    else ended = true
  }
  if (!ended) throw damaged(file)
}
