// Reports the last repeat. fails: kit.outputDiffers
readline()
const seen = new Set<string>()
let answer = 'none'
for (const ticket of readline()!.split(' ')) {
  if (seen.has(ticket)) {
    answer = ticket
  }
  seen.add(ticket)
}
console.log(answer)
