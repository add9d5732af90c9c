// Loaded with `--import` into every thread of a measured process. It writes what it finds to standard error.
import { writeSync } from 'node:fs'
import { BroadcastChannel, isMainThread } from 'node:worker_threads'

const channel = new BroadcastChannel('memory-probe')

function reportHeap() {
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, external, rss } = process.memoryUsage()
  writeSync(2, `probe ${JSON.stringify({ isMainThread, heapUsed, external, rss })}\n`)
}

channel.onmessage = reportHeap
channel.unref()

if (isMainThread) {
  process.on('SIGUSR2', () => {
    reportHeap()
    channel.postMessage('report')
  })
  process.on('exit', () => writeSync(2, `peak ${process.resourceUsage().maxRSS * 1024}\n`))
}
