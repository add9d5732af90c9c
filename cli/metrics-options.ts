import { Option } from 'commander'
import { wholeNumber } from './options'

export function metricsPortOption(): Option {
  return new Option('--metrics-port <n>', 'serve Prometheus metrics at /metrics on this port').argParser(
    wholeNumber(0, 65535),
  )
}

export function metricsHostOption(): Option {
  return new Option('--metrics-host <host>', 'the address on which to serve them').default('127.0.0.1')
}
