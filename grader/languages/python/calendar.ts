import type { HostFunctions } from '../../sandbox/imports'
import type { Machine } from '../../sandbox/machine'

const DAY = 86_400
const DAYS_IN_400_YEARS = 146_097
const THURSDAY = 4
/** About 30,000 years. */
const MAX_SECONDS = 1e12
const CROSSING_FUEL = 100

/** Days since 1970. It looks 400 years ahead, since `Date.UTC` takes the years below 100 for the 1900s. */
const dayOf = (year: number, month = 0, day = 1): number =>
  Date.UTC(year + 400, month, day) / 1000 / DAY - DAYS_IN_400_YEARS

/** What the C library leaves to JavaScript of turning seconds into dates and back. Local time is UTC. */
export function calendar(machine: () => Machine): HostFunctions {
  /** Fills a `struct tm`. Returns 1 if the time is out of range. */
  function toFields(time: bigint | number, out: number): number {
    machine().charge(CROSSING_FUEL)
    const seconds = Number(time)
    if (!(Math.abs(seconds) <= MAX_SECONDS)) return 1
    const day = Math.floor(seconds / DAY)
    let year = 1971 + Math.floor((400 * day) / DAYS_IN_400_YEARS)
    while (dayOf(year) > day) year--
    let month = 11
    while (dayOf(year, month) > day) month--
    const second = seconds - day * DAY
    const clock = [second % 60, Math.floor(second / 60) % 60, Math.floor(second / 3600)]
    const weekday = (((day + THURSDAY) % 7) + 7) % 7
    const date = [day - dayOf(year, month) + 1, month, year - 1900, weekday, day - dayOf(year)]
    const summerTimeAndOffset = [0, 0]
    const fields = [...clock, ...date, ...summerTimeAndOffset]
    fields.forEach((field, i) => (machine().words[(out >> 2) + i] = field))
    return 0
  }

  function toSeconds(fields: number): bigint {
    const [second, minute, hour, day, month, year] = machine().words.subarray(fields >> 2, (fields >> 2) + 6)
    const seconds = dayOf(year + 1900, month, day) * DAY + hour * 3600 + minute * 60 + second
    return toFields(seconds, fields) ? -1n : BigInt(seconds)
  }

  return {
    _gmtime_js: toFields,
    _localtime_js: toFields,
    _mktime_js: toSeconds,
    _timegm_js: toSeconds,
    _tzset_js(offset: number, hasSummerTime: number, winterName: number, summerName: number) {
      const { bytes, words } = machine()
      words[offset >> 2] = words[hasSummerTime >> 2] = 0
      for (const name of [winterName, summerName]) bytes.set(Buffer.from('UTC\0'), name)
    },
  }
}
