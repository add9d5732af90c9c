/** P(X >= hits) for X ~ Binomial(trials, rate): the tail's own terms, summed in log space so that none underflows early. */
export function binomialAtLeast(hits: number, trials: number, rate: number): number {
  if (hits <= 0) return 1
  if (hits > trials || rate <= 0) return 0
  if (rate >= 1) return 1
  const logOdds = Math.log(rate) - Math.log1p(-rate)
  let logTerm = trials * Math.log(rate)
  let tail = 0
  for (let k = trials; k >= hits; k--) {
    tail += Math.exp(logTerm)
    logTerm += Math.log(k / (trials - k + 1)) - logOdds
  }
  return Math.min(1, tail)
}

/** P(X <= hits) for X ~ Binomial(trials, rate). */
export function binomialAtMost(hits: number, trials: number, rate: number): number {
  return binomialAtLeast(trials - hits, trials, 1 - rate)
}
