// Searches an array. fails: kit.secretFailed
readline()
const seen: number[] = []
let answer = 'none'
for (const ticket of readline()!.split(' ')) {
  if (seen.includes(Number(ticket))) {
    answer = ticket
    break
  }
  seen.push(Number(ticket))
}
console.log(answer)
