import { availableParallelism } from 'node:os'
import { Option } from 'commander'
import { wholeNumber } from './options'

export function dataOption(): Option {
  return new Option('--data <dir>', 'the folder of the embedded database; unused when DATABASE_URL is set').default(
    'data',
  )
}

export function workersOption(least: number): Option {
  return new Option('--workers <n>', 'how many submissions to grade at once')
    .argParser(wholeNumber(least, 256))
    .default(Math.min(availableParallelism(), 8))
}

export function runnersOption(): Option {
  return new Option('--runners <n>', 'how many processes serve the Run button; half of them take the long runs')
    .argParser(wholeNumber(1, 64))
    .default(Math.max(2, Math.min(Math.floor(availableParallelism() / 2), 8)))
}

/** An empty variable counts as none. */
export function databaseUrl(): string | undefined {
  return process.env.DATABASE_URL?.trim() || undefined
}
