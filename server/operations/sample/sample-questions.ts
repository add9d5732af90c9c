import type { Criterion } from '../../coursework/assignments/rubric'

/** The written answers that the sample course asks for, by exercise. */
export const SAMPLE_QUESTIONS: Record<string, { question: string; rubric: Criterion[] }> = {
  'hash-functions/ceil-inequality': {
    question: String.raw`Prove that $\lceil p/n \rceil - 1 \le (p-1)/n$ for all positive integers $p$ and $n$, and say exactly when equality holds.`,
    rubric: [
      { id: 'division', title: 'Writes p = kn − r with 0 ≤ r < n, so that n | p is covered', points: 2 },
      { id: 'inequality', title: 'Derives the inequality', points: 2 },
      { id: 'equality', title: 'Shows that equality holds exactly when n divides p − 1', points: 1 },
    ],
  },
}
