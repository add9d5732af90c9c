// Picks keys from the top down, keeping the functions that still count.
export function refuteUniversal(family, n, k, keys = [], rows = family) {
  if (keys.length === k) return rows.length / family.length > 1 / n ** (k - 1) ? keys : null
  for (let key = (keys.at(-1) ?? family[0].length) - 1; key >= 0; key--) {
    const found = refuteUniversal(family, n, k, [...keys, key], rows.filter((row) => row[key] === row[keys[0] ?? key]))
    if (found) return found
  }
  return null
}

export function refuteStrong(family, n, k, keys = [], slots = [], rows = family) {
  if (keys.length === k) return rows.length * n ** k === family.length ? null : { keys, slots }
  for (let key = (keys.at(-1) ?? family[0].length) - 1; key >= 0; key--) {
    for (let slot = n - 1; slot >= 0; slot--) {
      const found = refuteStrong(family, n, k, [...keys, key], [...slots, slot], rows.filter((row) => row[key] === slot))
      if (found) return found
    }
  }
  return null
}
