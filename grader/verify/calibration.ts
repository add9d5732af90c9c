import type { SampleResult } from './solutions'
import type { ExerciseVerification } from './verification'

function meanTime(results: SampleResult[]): number | undefined {
  const times = results.flatMap(({ gradings }) => gradings.map(({ milliseconds }) => milliseconds))
  return times.length > 0 ? times.reduce((sum, time) => sum + time) / times.length : undefined
}

/** The figures that an author sets budgets and case sizes by. */
export function calibration(
  results: SampleResult[],
): Pick<ExerciseVerification, 'peakShare' | 'peakMegabytes' | 'meanMilliseconds'> {
  const peakShare: ExerciseVerification['peakShare'] = Object.create(null)
  const peakMegabytes: ExerciseVerification['peakShare'] = Object.create(null)
  const meanMilliseconds: ExerciseVerification['meanMilliseconds'] = {}
  for (const language of new Set(results.map(({ sample }) => sample.language))) {
    const own = results.filter(({ sample }) => sample.language === language)
    const right = own.filter(({ sample }) => sample.verdict === 'accepted')
    meanMilliseconds[language] = { right: meanTime(right), wrong: meanTime(own.filter((one) => !right.includes(one))) }
    for (const { check, share, megabytes } of right.flatMap(({ gradings }) => gradings.flatMap(({ usage }) => usage))) {
      const shares = (peakShare[check] ??= {})
      shares[language] = Math.max(shares[language] ?? 0, share)
      if (megabytes === undefined) continue
      const peaks = (peakMegabytes[check] ??= {})
      peaks[language] = Math.max(peaks[language] ?? 0, megabytes)
    }
  }
  return { peakShare, peakMegabytes, meanMilliseconds }
}
