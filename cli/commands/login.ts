import { createInterface } from 'node:readline'
import { Writable } from 'node:stream'
import type { Command } from 'commander'
import { inert } from '../terminal'

/** Not an argument, which the shell's history and the list of processes would keep, and not echoed. */
async function readToken(origin: string): Promise<string> {
  const terminal = Boolean(process.stdin.isTTY)
  if (terminal) process.stderr.write(`Create a token at ${origin}/account and paste it here: `)
  const output = new Writable({ write: (_chunk, _encoding, done) => done() })
  const lines = createInterface({ input: process.stdin, output, terminal })
  const { value = '' } = await lines[Symbol.asyncIterator]().next()
  lines.close()
  if (terminal) process.stderr.write('\n')
  const token = value.trim()
  if (!/^[\x21-\x7e]+$/.test(token)) throw new Error(`That is not a token. Create one at ${origin}/account`)
  return token
}

async function login(address: string): Promise<void> {
  const { call, originOf } = await import('../client/api')
  const { saveToken } = await import('../client/credentials')
  const origin = originOf(address)
  const token = await readToken(origin)
  const { name } = await call<{ name: string }>({ origin, token }, '/me')
  const path = saveToken(origin, token)
  console.log(inert(`Logged in to ${origin} as ${name}. The token is in ${path}\nNext: pigeonhole pull`))
}

export function addLogin(program: Command): void {
  program
    .command('login')
    .description('log in to a server with an API token, read from the prompt or standard input')
    .argument('<address>', 'the server, such as https://pigeonhole.example.edu')
    .action(login)
}
