import { destination, pino, type DestinationStream, type Logger } from 'pino'

/** Leaves out what a database error says of the query and its rows, which may be source code or a hash. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) }
  const message = error.name.startsWith('Prisma') ? error.message.trim().split('\n').at(-1)! : error.message
  return {
    type: error.name,
    code: (error as { code?: unknown }).code,
    message: message.slice(0, 500),
    stack: error.stack?.split(error.message).at(-1)?.trim(),
  }
}

/** JSON lines on standard error. Log ids: never a source, a report, a secret, or a URL, which may hold one. */
export function createLog(level: string, stream: DestinationStream = destination({ dest: 2, sync: true })): Logger {
  const options = { level: process.env.PIGEONHOLE_LOG_LEVEL || level, serializers: { err: describeError } }
  return pino({ ...options, timestamp: pino.stdTimeFunctions.isoTime }, stream)
}
