import type { PlotView } from '../picture'
import { range } from './numbers'
import type { AnyTester, KitFailureDetail } from './tester'

export interface Growth {
  small: number
  large: number
  /** How many times the small size's fuel the large size may take. */
  ratio: number
  /**
   * For randomized code: the small size counts its costliest of `smallTries` runs, and the large size passes if any of
   * `largeTries` runs fits. Both default to 1.
   */
  smallTries?: number
  largeTries?: number
  /** Calls the submission at size n and checks its answer. Use `stream` for `t.rng`. */
  run: (n: number, stream: string) => void
}

/** Tells one rate of growth from another by the fuel at two sizes, so that a large constant factor does no harm. */
export function expectGrowth(t: AnyTester, { small, large, ratio, smallTries = 1, largeTries = 1, run }: Growth): void {
  const measure = (n: number, attempt: number): number => {
    const before = t.fuelUsed
    t.restartReplay()
    run(n, `growth ${n} ${attempt}`)
    return t.fuelUsed - before
  }
  // A cache filled by an earlier run would make the small size look cheaper than it is.
  t.forget()
  const smallFuel = Math.ceil(Math.max(...range(smallTries).map((attempt) => measure(small, attempt))))
  const limit = Math.ceil(smallFuel * ratio)
  if (range(largeTries).some((attempt) => t.finishesWithin(limit, () => measure(large, attempt)))) return

  const points: [number, number][] = [[small, smallFuel]]
  for (let n = 2 * small; n < large; n *= 2) {
    if (!t.finishesWithin(limit, () => points.push([n, Math.ceil(measure(n, 0))]))) break
  }
  t.restartReplay()
  const budget: [number, number][] = [points[0], [large, limit]]
  const views = (): PlotView[] => [budgetPlot(t, 'fuel', points, budget)]
  const detail: KitFailureDetail = { views, faultKind: 'grows-too-fast' }
  t.overBudget('kit.growsTooFast', { small, large, ratio: Number(ratio.toPrecision(3)) }, detail)
}

/** Fuel or counted operations against n, beside the budget. */
export function budgetPlot(
  t: AnyTester,
  measure: 'fuel' | 'operations',
  used: [number, number][],
  budget: [number, number][],
): PlotView {
  const log = [...used, ...budget].every(([n, cost]) => n > 0 && cost > 0)
  return {
    kind: 'plot',
    title: t.say(`kit.${measure}AgainstSize`),
    x: { label: 'n', log },
    y: { label: t.say(`kit.${measure}`), log },
    series: [
      { label: t.say('kit.yourCode'), points: used },
      { label: t.say('kit.budget'), points: budget, limit: true },
    ],
  }
}
