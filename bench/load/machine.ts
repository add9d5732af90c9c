import { availableParallelism, cpus, loadavg } from 'node:os'
import { findBubblewrap } from '../../grader/process/launch'

export function describeMachine(): string {
  const jail = findBubblewrap().program ? 'with' : 'without'
  return (
    `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}, ${jail} bubblewrap. ` +
    `Load average at the start: ${loadavg()[0].toFixed(1)}.`
  )
}
