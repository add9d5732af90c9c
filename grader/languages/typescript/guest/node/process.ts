import { SERVICE } from '../../../../sandbox/service'
import { EventEmitter } from './events'
import { host } from './host'
import { nextTick } from './loop'
import { InputStream, OutputStream } from './streams'

export const FILE_NAME = '/submission.js'

export function makeProcess() {
  let isExiting = false
  const process = Object.assign(new EventEmitter(), {
    stdin: new InputStream(),
    stdout: new OutputStream(1),
    stderr: new OutputStream(2),
    // A file of functions is not the main one, so its tests under a guard stay unrun.
    argv: ['/node', host.isProgram ? FILE_NAME : '/grader.js'],
    execArgv: [],
    env: {},
    platform: 'linux',
    arch: 'x64',
    pid: 1,
    version: 'v20.0.0',
    versions: { node: '20.0.0' },
    exitCode: 0,
    nextTick,
    cwd: () => '/',
    uptime: () => 0,
    hrtime: Object.assign(() => [0, 0], { bigint: () => 0n }),
    cpuUsage: () => ({ user: 0, system: 0 }),
    memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
    emitWarning: (warning: unknown) => host.log(`${warning}\n`),
    openStdin: (): InputStream => process.stdin.resume(),
    exit(status?: number): void {
      process.exitCode = status ?? process.exitCode ?? 0
      if (!isExiting) {
        isExiting = true
        process.emit('exit', process.exitCode)
      }
      host.serve(SERVICE.exit, Number(process.exitCode))
    },
  })
  return process
}
