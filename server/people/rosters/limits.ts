import { AppError } from '../../base/errors'

export const MAX_BYTES = 10 * 1024 * 1024
export const MAX_ROWS = 50_000
/** Room for empty rows between the people. A file with more is refused before it is parsed. */
export const MAX_LINES = 4 * MAX_ROWS

export function tooLarge(): AppError {
  return new AppError('roster-too-large', 'A roster may have at most 10 MB and 50,000 rows.')
}

export function unreadable(cause: string): AppError {
  return new AppError('roster-unreadable', `${cause} Save the roster as CSV or as an .xlsx workbook.`)
}
