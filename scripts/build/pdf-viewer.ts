import { createHash } from 'node:crypto'
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { compressFolder } from './compress'

const PACKAGE = 'node_modules/pdfjs-dist'
const FOLDER = 'public/pdfjs'

/**
 * What drawing a page needs, by its name here. The sandbox that would run a PDF's scripts is not among them. The
 * "legacy" build also works on phones whose browser is a year or two old.
 */
const COPIES = {
  'pdf.js': 'legacy/build/pdf.min.mjs',
  'pdf.worker.js': 'legacy/build/pdf.worker.min.mjs',
  cmaps: 'cmaps',
  iccs: 'iccs',
  standard_fonts: 'standard_fonts',
  wasm: 'wasm',
  LICENSE: 'LICENSE',
}

/** The package is to stay under 20 MB. */
function isNeeded(path: string): boolean {
  // Every browser that runs the viewer has WebAssembly.
  if (path.endsWith('_nowasm_fallback.js')) return false
  // These four lead from East Asian glyphs to Unicode. The other maps take 0.9 MB, for encodings that few PDFs still use.
  return !path.endsWith('.bcmap') || /Adobe-\w+-UCS2\.bcmap$/.test(path)
}

export function buildPdfViewer(): void {
  rmSync(FOLDER, { recursive: true, force: true })
  for (const [name, source] of Object.entries(COPIES)) {
    cpSync(join(PACKAGE, source), join(FOLDER, name), { recursive: true, filter: isNeeded })
  }

  // The version is part of the viewer's address.
  const version = createHash('sha256')
  for (const name of readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).sort()) {
    const path = join(FOLDER, name)
    if (statSync(path).isFile()) version.update(readFileSync(path))
  }
  compressFolder(FOLDER)
  writeFileSync(join(FOLDER, 'version'), version.digest('hex').slice(0, 16))
}
