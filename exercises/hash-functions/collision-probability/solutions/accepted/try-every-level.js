// Counts ordered pairs, and tries each limit as the last one to be reached.
const add = (values, zero = 0) => values.reduce((a, b) => a + b, zero)

export function collisionChance(weights) {
  const all = add(weights.flatMap((a) => weights.map((b) => a * b)), 0n)
  return [add(weights.map((a) => a ** 2n), 0n), all]
}

export function flattest(limits) {
  for (let full = 0; ; full++) {
    const open = limits.filter((limit) => limit >= full)
    const left = 100 - add(limits) + add(open)
    if (open.every((limit) => limit * open.length >= left)) {
      return limits.map((limit) => (limit < full ? [limit, 100] : [left, 100 * open.length]))
    }
  }
}

export function expectedChain(family, keys, x) {
  const lengths = family.map((row) => keys.filter((key) => row[key] === row[x]).length - keys.includes(x))
  return [add(lengths), family.length]
}
