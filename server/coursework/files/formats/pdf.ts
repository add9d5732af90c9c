// A PDF is stored as it came. Reading one takes the whole file and a large parser, which is left to the browser. Only
// what shows in passing is checked here.
import { AppError } from '../../../base/errors'
import { damaged, type ByteReader, type Write } from './byte-reader'

const END = '%%EOF'
/** Readers look this far from the end for the end marker. Some scanners add blank padding beyond that. */
const MAX_AFTER_END = 1024
const PADDING = /[\0\s]+/g
/** A trailer's entry, which is never compressed: a reference to a dictionary, or the dictionary itself. */
const ENCRYPTION = /\/Encrypt(\s{1,8}\d{1,10}\s{1,8}\d{1,5}\s{1,8}R|\s{0,8}<<)/
/** Longer than either of the two, so that they are found across two pieces. */
const OVERLAP = 64

export interface PdfOptions {
  /** An encrypted PDF often has no password, and only forbids printing or copying. The sender vouches for that. */
  opensWithoutPassword?: boolean
}

export async function checkPdf(input: ByteReader, write: Write, options: PdfOptions): Promise<Buffer> {
  const head = Buffer.from(await input.read('%PDF-'.length))
  let before = ''
  let afterEnd = Infinity
  await input.copyRest((piece) => {
    const text = before + piece.toString('latin1')
    if (!options.opensWithoutPassword && ENCRYPTION.test(text)) {
      throw new AppError('file-encrypted', 'The PDF is encrypted. Save a copy without a password, and upload that.')
    }
    const end = text.lastIndexOf(END)
    if (end >= 0) afterEnd = 0
    const rest = text.slice(end >= 0 ? end + END.length : before.length)
    if (afterEnd <= MAX_AFTER_END) afterEnd += rest.replace(PADDING, '').length
    before = text.slice(-OVERLAP)
    return write(piece)
  })
  if (afterEnd > MAX_AFTER_END) throw damaged('it is cut short, or something else follows the PDF')
  return head
}
