import { AppError } from '../errors'

/** No connection, or none in time. */
const PRISMA_CODES = /^P(1001|1002|1008|1017|2024|2028|2037)$/
/** A lost connection; no disk, memory or connections left; a shutdown; an I/O error; a standby that takes no writes. */
const SQL_STATES = /^(08...|53...|57P0.|58...|25006)$/
/** `pg` gives these no code. */
const MESSAGES =
  /Connection terminated|not queryable|timeout exceeded when trying to connect|database (stopped answering|cannot be opened)|^(connect|read|write) E[A-Z]+\b|^getaddrinfo /

interface DatabaseFailure extends Error {
  code?: unknown
  meta?: { driverAdapterError?: unknown }
}

const ADAPTER_KINDS = ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout', 'TooManyConnections']

/** Whether the database failed, rather than the query. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false
  const { name, code, message, meta, cause } = error as DatabaseFailure
  const { kind, originalCode = code } = error as { kind?: string; originalCode?: string }
  return (
    PRISMA_CODES.test(String(code)) ||
    // Prisma passes on a socket's error, such as ENOENT or EPIPE, by its code alone.
    (String(name).startsWith('Prisma') && /^E[A-Z_]+$/.test(String(code))) ||
    SQL_STATES.test(String(originalCode)) ||
    ADAPTER_KINDS.includes(String(kind)) ||
    MESSAGES.test(String(message).trim()) ||
    isOutage(meta?.driverAdapterError ?? cause)
  )
}

/** What an operator is told of an error that ends a command. Prisma's words for a full disk hide the cause. */
export function explainToOperator({ message }: Error): string {
  const detail = /Code: `53100`\. Message: `(.*)`/.exec(message)?.[1]
  return detail ? `The database's disk is full. Free some space. (${detail})` : message
}

/** What a user is told of an error that is no refusal. */
export function explainFailure(error: unknown): AppError {
  if (!isOutage(error)) return new AppError('internal', 'The server could not complete the request. Try again.')
  const message = 'The request was not received: the database is away, or its disk is full. Send it again.'
  return new AppError('unavailable', message, { retryAfterSeconds: 2 })
}
