import { expect, test } from 'vitest'
import { grade, summing, total } from './support'

test.each(['kit.checkOutOfFuel', 'kit.numbersTooLong', 'kit.growsTooFast'])(
  'a failure that is worded as %s is shrunk and replayed like any other',
  (key) => {
    const failing = (messageKey: string) =>
      summing({
        test({ items }, t) {
          if (t.code.total({ items }) > 100) t.overBudget(messageKey)
        },
      })
    const { counterexample } = grade(failing('other'), total()).checks[0]
    expect(counterexample).toHaveProperty('replay')
    expect(grade(failing(key), total()).checks[0].counterexample).toEqual(counterexample)
  },
)
