import { createCipheriv, createHash } from 'node:crypto'
import { once } from 'node:events'
import { request, type IncomingMessage } from 'node:http'
import { buffer, text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { COURSE, ITEM } from './course'

export const FILE_BYTES = 10 * 2 ** 20
const PIECE_BYTES = 2 ** 16
const HEAD = Buffer.from('%PDF-1.4\n')
const TAIL = Buffer.from('\n%%EOF\n')

export interface SentFile {
  id: string
  token: string
}

/** Noise between a PDF's first and last line. It is the same for the same student, and cannot be compressed. */
async function* contentOf(token: string): AsyncGenerator<Buffer> {
  const noise = createCipheriv('aes-256-ctr', createHash('sha256').update(token).digest(), Buffer.alloc(16))
  yield HEAD
  for (let left = FILE_BYTES - HEAD.length - TAIL.length; left > 0; left -= PIECE_BYTES) {
    yield noise.update(Buffer.alloc(Math.min(left, PIECE_BYTES)))
  }
  yield TAIL
}

export async function uploadAndHandIn(url: string, token: string): Promise<SentFile> {
  const authorization = `Bearer ${token}`
  const sending = request(`${url}${ITEM}/files`, {
    method: 'POST',
    headers: { authorization, 'content-length': FILE_BYTES },
  })
  const [[response]] = await Promise.all([once(sending, 'response'), pipeline(contentOf(token), sending)])
  const answer = await text(response)
  if ((response as IncomingMessage).statusCode !== 201) throw new Error(`An upload was refused: ${answer}`)
  const { id } = JSON.parse(answer)

  const body = JSON.stringify({ pages: [{ fileId: id }] })
  const handedIn = await fetch(`${url}${ITEM}/answer`, { method: 'POST', headers: { authorization }, body })
  if (!handedIn.ok) throw new Error(`An answer was refused: ${await handedIn.text()}`)
  return { id, token }
}

/** Whether the server gives back every byte that was sent. */
export async function isIntact(url: string, { id, token }: SentFile): Promise<boolean> {
  const response = await fetch(`${url}${COURSE}/files/${id}`, { headers: { authorization: `Bearer ${token}` } })
  return Buffer.from(await response.arrayBuffer()).equals(await buffer(contentOf(token)))
}
