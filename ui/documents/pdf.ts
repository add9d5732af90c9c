import type * as PdfJs from 'pdfjs-dist'

const FOLDER = process.env.PDF_VIEWER_FOLDER
/** A PDF with more pages is not opened. */
export const MAX_PDF_PAGES = 200
/** A larger image inside a PDF is not decoded. A page of A4 scanned at 1,200 dpi has 139 million pixels. */
const MAX_IMAGE_PIXELS = 150_000_000
/** A file that nobody shows stays open this long, for scrolling back to it. */
const KEEP_MS = 20_000
const OPENING_MS = 60_000

export type DocumentProblem = 'damaged' | 'encrypted' | 'tooManyPages' | 'unavailable'

/** `problem` is a key of the messages `documents.problems`. */
export class DocumentError extends Error {
  constructor(readonly problem: DocumentProblem) {
    super(`The document cannot be shown: ${problem}`)
  }
}

export function problemOf(error: unknown): DocumentProblem {
  if (error instanceof DocumentError) return error.problem
  return error instanceof Error && error.name === 'PasswordException' ? 'encrypted' : 'damaged'
}

async function loadLibrary(): Promise<typeof PdfJs> {
  const library: typeof PdfJs = await import(/* turbopackIgnore: true */ `${FOLDER}/pdf.js`)
  library.GlobalWorkerOptions.workerSrc = `${FOLDER}/pdf.worker.js`
  return library
}

async function readBytes(source: string | Blob, signal: AbortSignal): Promise<ArrayBuffer> {
  if (typeof source !== 'string') return source.arrayBuffer()
  const response = await fetch(source, { signal })
  if (!response.ok) throw new DocumentError('unavailable')
  return response.arrayBuffer()
}

/** Each file has a worker of its own, so one that never finishes holds up no other. `signal` ends that worker. */
async function openPdf(source: string | Blob, signal: AbortSignal): Promise<PdfJs.PDFDocumentProxy> {
  const [library, data] = await Promise.all([loadLibrary(), readBytes(source, signal)]).catch(() => {
    throw new DocumentError('unavailable')
  })
  signal.throwIfAborted()
  const folder = new URL(`${FOLDER}/`, location.href).href
  const worker = new library.PDFWorker()
  const task = library.getDocument({
    data,
    worker,
    isEvalSupported: false,
    enableXfa: false,
    maxImageSize: MAX_IMAGE_PIXELS,
    useWorkerFetch: true,
    // So that a marker and a student see a pin beside the same letters.
    useSystemFonts: false,
    cMapUrl: `${folder}cmaps/`,
    iccUrl: `${folder}iccs/`,
    standardFontDataUrl: `${folder}standard_fonts/`,
    wasmUrl: `${folder}wasm/`,
    verbosity: library.VerbosityLevel.ERRORS,
  })
  signal.addEventListener('abort', () => {
    task.destroy().catch(() => {})
    // Not after the task's end, for which a busy worker would never find time.
    setTimeout(() => worker.destroy(), 1000)
  })
  const tooSlow = new Promise<never>((_, reject) => setTimeout(reject, OPENING_MS, new DocumentError('damaged')))
  const pdf = await Promise.race([task.promise, tooSlow])
  if (pdf.numPages > MAX_PDF_PAGES) throw new DocumentError('tooManyPages')
  return pdf
}

interface OpenFile {
  pdf: Promise<PdfJs.PDFDocumentProxy>
  users: number
  closing?: ReturnType<typeof setTimeout>
  close(): void
}

const openFiles = new Map<string | Blob, OpenFile>()

function startOpening(source: string | Blob): OpenFile {
  const controller = new AbortController()
  const file: OpenFile = {
    pdf: openPdf(source, controller.signal),
    users: 0,
    close() {
      if (openFiles.get(source) === file) openFiles.delete(source)
      controller.abort()
    },
  }
  // The next to ask tries again.
  file.pdf.catch(file.close)
  openFiles.set(source, file)
  return file
}

/** All pages of a file share one copy of it. Call `release` once, when the page is no longer drawn. */
export function holdPdf(source: string | Blob): { pdf: Promise<PdfJs.PDFDocumentProxy>; release(): void } {
  const file = openFiles.get(source) ?? startOpening(source)
  clearTimeout(file.closing)
  file.users++
  return {
    pdf: file.pdf,
    release() {
      if (--file.users === 0) file.closing = setTimeout(file.close, KEEP_MS)
    },
  }
}

/** Of a PDF at an address of ours, or one that the user has just chosen. Rejects with a `DocumentError`. */
export async function countPages(source: string | Blob): Promise<number> {
  const { pdf, release } = holdPdf(source)
  try {
    return (await pdf).numPages
  } catch (error) {
    throw new DocumentError(problemOf(error))
  } finally {
    release()
  }
}
