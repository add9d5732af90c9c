import { AppError } from '../../base/errors'

/** The binary megabyte, so that a file which any system calls "20 MB" fits. */
const MB = 2 ** 20

export const MAX_FILE_BYTES = 20 * MB
/** Of an answer's files together. */
export const MAX_ANSWER_BYTES = 50 * MB
export const MAX_PAGES = 200
/** Of all that one person has uploaded to one course, earlier versions included. */
export const MAX_STORED_BYTES = 1024 * MB
/** The largest phone cameras stay within this. A small file can claim more, to exhaust the browser that shows it. */
export const MAX_PIXELS = 210_000_000

export function requireFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new AppError('file-too-large', `A file may have 20 MB (${MAX_FILE_BYTES} bytes).`)
}
