readline()
const seen = new Set<string>()
let answer = 'none'
for (const ticket of readline()!.split(' ')) {
  if (seen.has(ticket)) {
    answer = ticket
    break
  }
  seen.add(ticket)
}
console.log(answer)
