import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { connect, type AddressInfo } from 'node:net'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { expect, it, onTestFinished, vi } from 'vitest'
import { hashingThreads } from '../../server/base/hashing-threads'
import { Turns } from '../../server/base/turns'
import { Uploads } from '../../server/operations/http/uploads'
import { hashNewPassword, passwordMatches } from '../../server/people/accounts/passwords'

const PASSWORD = 'a long password'
const hashing = { deriveKey: hashingThreads(2) }

it('reads and compresses a file ahead of the password hashes that were asked for first', async () => {
  let hashed = 0
  const hashes = Array.from({ length: 12 }, () => hashNewPassword(hashing, PASSWORD).then(() => hashed++))
  await promisify(gzip)(await readFile('package.json'))
  // On Node's four shared threads, at least nine would have ended before the file was even opened.
  expect(hashed).toBeLessThan(6)
  await Promise.all(hashes)
})

it('hashes at a setting of OWASP, and still knows a password that release 0.1.0 stored', async () => {
  const released = 'scrypt$32768$8$3$qL18boeNS/gyDvDkud+oRA==$lUhWcq2zvnf6DuSLVAnDVOvWEPqJQOvFWv3dZIQkD5I='
  const current = await hashNewPassword(hashing, PASSWORD)
  expect(current).toMatch(/^argon2id\$12288\$3\$1\$/)
  expect(await passwordMatches(hashing, PASSWORD, released)).toBe(true)
  expect(await passwordMatches(hashing, 'ａ long password', current)).toBe(true)
  expect(await passwordMatches(hashing, '', current)).toBe(false)

  for (const stored of [released, current, null]) {
    const deriveKey = vi.fn(hashing.deriveKey)
    expect(await passwordMatches({ deriveKey }, 'another password', stored)).toBe(false)
    expect(deriveKey.mock.calls.map(([, , { kind }]) => kind).sort()).toEqual(['argon2id', 'scrypt'])
  }
})

it('goes on hashing after a stored hash that cannot be computed', async () => {
  const alone = { deriveKey: hashingThreads(1) }
  await expect(passwordMatches(alone, PASSWORD, 'scrypt$3$8$1$AAAA$AAAA')).rejects.toThrow()
  expect(await hashNewPassword(alone, PASSWORD)).toMatch(/^argon2id/)
})

it('gives turns in order, also after a failure, and refuses when the line is full', async () => {
  const turns = new Turns(1, 2)
  const order: number[] = []
  const outcomes = await Promise.allSettled([0, 1, 2, 3].map((n) => turns.take(() => Promise.reject(order.push(n)))))
  expect(order).toEqual([0, 1, 2])
  expect(outcomes[3]).toMatchObject({ reason: { code: 'unavailable' } })
})

it.each([
  ['bytes', { totalBytes: 3500, count: 100 }],
  ['number', { totalBytes: 100_000, count: 3 }],
])('cuts off the longest silent uploads when their %s pass the cap, and takes a new one', async (_, limits) => {
  const uploads = new Uploads({ bodyBytes: 5000, bodyMs: 600_000, ...limits })
  let received = 0
  const server = createServer((request, response) => {
    uploads.watch(request)
    request.on('data', (chunk) => (received += chunk.length)).on('end', () => response.end('whole'))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const { port } = server.address() as AddressInfo
  const cutOff: number[] = []
  for (let n = 0; n < 5; n++) {
    const socket = connect(port, '127.0.0.1').on('error', () => {})
    socket.resume().on('close', () => cutOff.push(n))
    socket.write(`POST / HTTP/1.1\r\nhost: test\r\ncontent-length: 2000\r\n\r\n${'x'.repeat(1000)}`)
    await vi.waitUntil(() => received === 1000 * (n + 1), { timeout: 30_000 })
  }
  const response = await fetch(`http://127.0.0.1:${port}`, { method: 'POST', body: 'x'.repeat(1000) })
  expect(await response.text()).toBe('whole')
  await vi.waitUntil(() => cutOff.length >= 3, { timeout: 30_000 })
  expect(cutOff.sort()).toEqual([0, 1, 2])
})

it('cuts off a body that takes too long, but not a streamed file, nor a connection whose body has ended', async () => {
  const uploads = new Uploads({ bodyBytes: 5000, bodyMs: 60_000, totalBytes: 5000, count: 10 })
  const sockets = new Map()
  const server = createServer((request) => {
    uploads.watch(request, request.url === '/file' ? 5000 : undefined)
    request.once('data', () => setImmediate(() => sockets.set(request.url, request.socket)))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  onTestFinished(() => server.close().closeAllConnections())
  const bodies = { '/slow': 'x', '/file': 'x', '/whole': 'xx' }
  for (const [path, body] of Object.entries(bodies)) {
    connect((server.address() as AddressInfo).port, '127.0.0.1')
      .on('error', () => {})
      .write(`POST ${path} HTTP/1.1\r\nhost: test\r\ncontent-length: 2\r\n\r\n${body}`)
  }
  while (sockets.size < 3) await new Promise(setImmediate)
  vi.advanceTimersByTime(60_000)
  expect(Object.keys(bodies).filter((path) => sockets.get(path).destroyed)).toEqual(['/slow'])
})
