// Running initdb in WebAssembly takes several seconds and nearly 1 GB. So the build does it, and a first start or a
// restore only unpacks the result.
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { brotliCompressSync, constants } from 'node:zlib'
import { PGlite } from '@electric-sql/pglite'
import { zipSync } from 'fflate'

export async function buildEmptyDatabase(): Promise<void> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'pigeonhole-initdb-'))
  try {
    await (await PGlite.create(folder)).close()
    const entries: Record<string, Uint8Array> = {}
    for (const name of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      const path = join(folder, name)
      if (fs.statSync(path).isDirectory()) entries[`${name}/`] = new Uint8Array()
      else entries[name] = fs.readFileSync(path)
    }
    fs.mkdirSync('dist', { recursive: true })
    // Compressed as a whole and not file by file, since it holds three databases that are nearly the same.
    const params = { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 }
    fs.writeFileSync('dist/empty-database.zip.br', brotliCompressSync(zipSync(entries, { level: 0 }), { params }))
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}
