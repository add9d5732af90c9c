import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { extname, join } from 'node:path'
import { accepts } from '../api/send'

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
}
/** The build's compressed copies, the smallest first. */
const ENCODINGS = [
  { name: 'br', suffix: '.br' },
  { name: 'gzip', suffix: '.gz' },
]
const FOR_GOOD = 'public, max-age=31536000, immutable'

interface StaticFile {
  path: string
  encodings: typeof ENCODINGS
  cacheControl: string
}

function listFiles(folder: string, address: string, cacheControl: string): [string, StaticFile][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => extname(name) in TYPES)
    .map((name) => {
      const path = join(folder, name)
      const encodings = ENCODINGS.filter(({ suffix }) => existsSync(path + suffix))
      return [`${address}/${name.replaceAll('\\', '/')}`, { path, encodings, cacheControl }]
    })
}

/**
 * Serves the editor and Next's scripts, styles and fonts, as the build compressed them. An address changes with its
 * content, so browsers keep each for good. The returned function resolves to false for any other request.
 */
export function serveStaticFiles(
  root: string,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  const editor = join(root, 'public', 'monaco')
  const files = new Map([
    ...listFiles(join(root, '.next', 'static'), '/_next/static', FOR_GOOD),
    ...listFiles(editor, `/monaco/${readFileSync(join(editor, 'version'), 'utf8')}`, FOR_GOOD),
    // For a page that was opened before an upgrade, and asks under an earlier version or none.
    ...listFiles(editor, '/monaco', 'no-cache'),
  ])
  const contents = new Map<string, Promise<Buffer>>()

  function read(path: string): Promise<Buffer> {
    if (!contents.has(path)) {
      const reading = readFile(path)
      contents.set(path, reading)
      reading.catch(() => contents.delete(path))
    }
    return contents.get(path)!
  }

  return async (request, response) => {
    const address = request.url!.split('?')[0]
    const file = files.get(address) ?? files.get(address.replace(/^\/monaco\/\w+\//, '/monaco/'))
    if (!file || (request.method !== 'GET' && request.method !== 'HEAD')) return false
    const encoding = file.encodings.find(({ name }) => accepts(response, name))
    const body = await read(file.path + (encoding?.suffix ?? ''))
    if (encoding) response.setHeader('content-encoding', encoding.name)
    response.writeHead(200, {
      'content-type': TYPES[extname(file.path)],
      'content-length': body.length,
      'cache-control': file.cacheControl,
      vary: 'accept-encoding',
    })
    response.end(body)
    return true
  }
}
