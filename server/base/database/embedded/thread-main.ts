// The embedded database's thread. The build makes dist/database-thread.js of it.
import { on } from 'node:events'
import { parentPort, workerData } from 'node:worker_threads'
import { openPGlite } from './open-pglite'
import type { FromThread, ThreadOptions, ToThread } from './protocol'
import { Session } from './session'

const port = parentPort!

function post(message: FromThread): void {
  port.postMessage(message, message.type === 'answer' ? [message.bytes.buffer] : [])
}

/** In a thread, `process.exit` ends only the thread, and no `catch` can hold it up. */
function fail(reason: string): never {
  post({ type: 'failed', reason })
  process.exit(1)
}

const database = await openPGlite(workerData as ThreadOptions, fail)
const session = new Session(database, (connection, bytes) => post({ type: 'answer', connection, bytes }))
post({ type: 'ready' })

for await (const [message] of on(port, 'message') as AsyncIterable<[ToThread]>) {
  if (message.type === 'request') await session.request(message.connection, message.bytes)
  else if (message.type === 'disconnect') await session.disconnect(message.connection)
  else break
}
await database.close()
process.exit(0)
