import { z } from 'zod'
import { MAX_SOURCE_BYTES } from '../../../grader/report'
import { exerciseRef } from '../assignments/find-assignment'
import { AppError } from '../../base/errors'

/** A written answer and its draft lie beside those of the code, under this language. */
export const ANSWER_LANGUAGE = 'markdown'
/** The draft of a written answer's pages has this one. */
export const PAGES_LANGUAGE = 'pages'

/** A student's code for one exercise. */
export const codeInput = exerciseRef.extend({ language: z.string(), source: z.string() })

export function requireSourceSize(source: string): void {
  const bytes = Buffer.byteLength(source)
  if (bytes > MAX_SOURCE_BYTES) {
    throw new AppError('source-too-large', `The source has ${bytes} bytes; the limit is ${MAX_SOURCE_BYTES} (256 KiB).`)
  }
}

/** JSON escapes NUL and half surrogate pairs, which a text column would refuse or change. */
export function encodeSource(source: string): string {
  return JSON.stringify(source)
}

export function decodeSource(row: { sourceJson: string }): string {
  return JSON.parse(row.sourceJson)
}
