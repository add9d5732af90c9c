import { readFileSync } from 'node:fs'

const [, ...tickets] = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number)
const places = tickets.map((_, i) => i).sort((i, j) => tickets[i] - tickets[j] || i - j)
const repeats = places.filter((place, k) => k > 0 && tickets[place] === tickets[places[k - 1]])
console.log(repeats.length > 0 ? tickets[Math.min(...repeats)] : 'none')
