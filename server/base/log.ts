import { destination, pino, type DestinationStream, type Logger } from 'pino'

/** Leaves out what an error quotes of a query, a row or a text that did not parse, which may be source code or a hash. */
function safeMessage({ name, message }: Error): string {
  if (name === 'SyntaxError') return message.replace(/["'].*["']/s, '…')
  return name.startsWith('Prisma') ? message.trim().split('\n').at(-1)! : message
}

function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error).slice(0, 500) }
  return {
    type: error.name,
    code: (error as { code?: unknown }).code,
    message: safeMessage(error).slice(0, 500),
    stack: error.stack?.split(error.message).at(-1)?.trim(),
  }
}

/** Our own tokens and codes, JSON web tokens, and the password in a URL. No match can hold a quote or an escape. */
const SECRETS = /(?<!\\u?[\da-f]{0,3})[\da-f]{24,}|eyJ[\w-]+\.[\w-]+\.[\w-]*|(?<=:\/\/)[^\s/@"\\]+(?=@)/g

/** JSON lines on standard error. Log ids: never a source, a report, a secret, or a URL, which may hold one. */
export function createLog(level: string, stream: DestinationStream = standardError()): Logger {
  const options = { level: process.env.PIGEONHOLE_LOG_LEVEL || level, serializers: { err: describeError } }
  // A library's error may quote what we would not.
  const hooks = { streamWrite: (line: string) => line.replace(SECRETS, '…') }
  return pino({ ...options, hooks, timestamp: pino.stdTimeFunctions.isoTime }, stream)
}

/** The log may be on the disk that is full, and that must not end the server. */
function standardError(): DestinationStream {
  return destination({ dest: 2, sync: true, maxLength: 1 << 20 }).on('error', () => {})
}

/** Makes lines of the log out of the errors that Next and the queue print, and the failures that nobody handles. */
export function captureStrayErrors(log: Logger): void {
  // One must not take a whole class's server down.
  process.on('unhandledRejection', (err) => log.error({ err }, 'unhandled rejection'))
  for (const level of ['error', 'warn'] as const) {
    const print = console[level]
    console[level] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error)
      if (err) log[level]({ err }, 'a library printed an error')
      else print(...parts)
    }
  }
}
