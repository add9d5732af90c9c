import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { createRequire } from 'node:module'
import { extname, join } from 'node:path'
import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'
import { accepts } from '../api/send'

const TYPES: Record<string, string> = {
  '.bcmap': 'application/octet-stream',
  '.css': 'text/css; charset=utf-8',
  '.icc': 'application/vnd.iccprofile',
  '.js': 'text/javascript; charset=utf-8',
  '.pfb': 'application/octet-stream',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.wasm': 'application/wasm',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
}

interface Encoding {
  name: string
  /** Of the build's compressed copy. */
  suffix: string
  /** For an installed package, which leaves those copies out to stay small. */
  compress(content: Buffer): Promise<Buffer>
}

const QUICK_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }
/** The smallest first. */
const ENCODINGS: Encoding[] = [
  { name: 'br', suffix: '.br', compress: (content) => promisify(brotliCompress)(content, QUICK_BROTLI) },
  { name: 'gzip', suffix: '.gz', compress: (content) => promisify(gzip)(content) },
]
const FOR_GOOD = 'public, max-age=31536000, immutable'

interface StaticFile {
  path: string
  encodings: Encoding[]
  cacheControl: string
}

function listFiles(folder: string, address: string, cacheControl: string): [string, StaticFile][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => extname(name) in TYPES)
    .map((name) => {
      const path = join(folder, name)
      const encodings = extname(name).startsWith('.woff') ? [] : ENCODINGS
      return [`${address}/${name.replaceAll('\\', '/')}`, { path, encodings, cacheControl }]
    })
}

/** A library that the build has put in `public/`, with its version. */
function listLibrary(root: string, name: string): [string, StaticFile][] {
  const folder = join(root, 'public', name)
  return [
    ...listFiles(folder, `/${name}/${readFileSync(join(folder, 'version'), 'utf8')}`, FOR_GOOD),
    // For a page that was opened before an upgrade, and asks under an earlier version or none.
    ...listFiles(folder, `/${name}`, 'no-cache'),
  ]
}

/** Ruff is too large for our own package, so it comes from its own. */
function listRuff(root: string): [string, StaticFile][] {
  const path = createRequire(join(root, 'package.json')).resolve('@astral-sh/ruff-wasm-web/ruff_wasm_bg.wasm')
  const version = readFileSync(join(root, 'public', 'editor-help', 'version'), 'utf8')
  return [
    [`/editor-help/${version}/ruff.wasm`, { path, encodings: ENCODINGS, cacheControl: FOR_GOOD }],
    ['/editor-help/ruff.wasm', { path, encodings: ENCODINGS, cacheControl: 'no-cache' }],
  ]
}

/**
 * Serves the editor, the PDF viewer and Next's scripts, styles and fonts, each compressed only once. An address
 * changes with its content, so browsers keep each for good. The returned function resolves to false for any other
 * request.
 */
export function serveStaticFiles(
  root: string,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  const files = new Map([
    ...listFiles(join(root, '.next', 'static'), '/_next/static', FOR_GOOD),
    ...listLibrary(root, 'monaco'),
    ...listLibrary(root, 'editor-help'),
    ...listRuff(root),
    ...listLibrary(root, 'pdfjs'),
  ])
  const contents = new Map<string, Promise<Buffer>>()

  function read(path: string, encoding?: Encoding): Promise<Buffer> {
    const copy = path + (encoding?.suffix ?? '')
    if (!contents.has(copy)) {
      const reading = encoding && !existsSync(copy) ? readFile(path).then(encoding.compress) : readFile(copy)
      contents.set(copy, reading)
      reading.catch(() => contents.delete(copy))
    }
    return contents.get(copy)!
  }

  return async (request, response) => {
    const address = request.url!.split('?')[0]
    const file = files.get(address) ?? files.get(address.replace(/^\/(monaco|editor-help|pdfjs)\/\w+\//, '/$1/'))
    if (!file || (request.method !== 'GET' && request.method !== 'HEAD')) return false
    const encoding = file.encodings.find(({ name }) => accepts(response, name))
    const body = await read(file.path, encoding)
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
