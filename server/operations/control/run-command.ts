import type { Socket } from 'node:net'
import { existingDataFolder, prepareDataFolder } from '../../base/database/data-folder'
import { withCleanup } from '../../base/cleanup'
import type { Storage } from '../context/open'
import type { Commands } from './commands'
import { serverOrLock } from './folder-lock'
import { receive, type CommandAnswer, type CommandRequest } from './wire'

export interface CommandTarget {
  data: string
  databaseUrl?: string
  /** Whether the command makes sense on a data folder that does not exist yet. */
  create?: boolean
}

async function runHere(storage: Storage, request: CommandRequest): Promise<unknown> {
  // Loaded only now: asking a running server needs none of it.
  const { openContext } = await import('../context/open')
  const { executeCommand } = await import('./commands')
  const { createLog } = await import('../../base/log')
  return withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage, log: createLog('warn') })
    return executeCommand(ctx, request)
  })
}

export async function askServer(socket: Socket, request: CommandRequest): Promise<unknown> {
  socket.end(JSON.stringify(request))
  const answer = await receive<CommandAnswer>(socket)
  if (!answer) throw new Error('The server stopped before it answered. Try again.')
  if ('error' in answer) throw new Error(answer.error)
  return answer.result
}

async function run({ data, databaseUrl, create }: CommandTarget, request: CommandRequest): Promise<unknown> {
  if (databaseUrl) return runHere({ databaseUrl }, request)
  const folder = create ? prepareDataFolder(data) : existingDataFolder(data)
  const owner = await serverOrLock(folder)
  return 'server' in owner ? askServer(owner.server, request) : runHere({ folder }, request).finally(owner.unlock)
}

/** Runs a command in the server that owns the data folder, or in this process when none does. */
export function runCommand<Name extends keyof Commands>(
  target: CommandTarget,
  name: Name,
  input: Parameters<Commands[Name]>[1],
): ReturnType<Commands[Name]> {
  return run(target, { name, input }) as ReturnType<Commands[Name]>
}
