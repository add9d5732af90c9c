const tickets = require('fs').readFileSync(0, 'utf8').trim().split(/\s+/).slice(1).map(Number)
const order = tickets.map((_, i) => i).sort((i, j) => tickets[i] - tickets[j] || i - j)
let first = Infinity
for (let i = 1; i < order.length; i++) {
  if (tickets[order[i]] === tickets[order[i - 1]]) first = Math.min(first, order[i])
}
process.stdout.write(first === Infinity ? 'none' : String(tickets[first]))
