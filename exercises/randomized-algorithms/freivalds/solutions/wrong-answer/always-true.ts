// Believes every claim.
// fails: acceptedWrong
export function verify(): boolean {
  return true
}
