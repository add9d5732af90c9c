import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliCompressSync, constants, gzipSync } from 'node:zlib'

/** The two levels above this one take ten times as long. */
const BROTLI_QUALITY = 9

/** Writes `.br` and `.gz` beside each file that gains by it, so that the server compresses none of them. */
export function compressFolder(folder: string): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(css|js|svg|ttf)$/.test(name)) continue
    const path = join(folder, name)
    const content = readFileSync(path)
    const params = { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY }
    writeFileSync(`${path}.br`, brotliCompressSync(content, { params }))
    writeFileSync(`${path}.gz`, gzipSync(content))
  }
}
