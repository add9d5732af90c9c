import type { Context } from '../../base/context'
import { requiresBubblewrap } from '../../coursework/packs/own-pack-rules'
import { claimUpload, isHeld, verifyUpload, type Claim } from '../../coursework/packs/uploads/verify-upload'

/** Verifies instructors' packs, one at a time. That takes minutes, so it runs beside the queue and in none of its slots. */
export class PackVerifier {
  private inHand?: { claim: Claim; stop: AbortController; done: Promise<void> }

  constructor(private readonly ctx: Context) {}

  /** At each heartbeat. Takes an upload, or drops one that is no longer this worker's. */
  async look(workerId: string): Promise<void> {
    const { ctx, inHand } = this
    if (inHand) {
      if (!(await isHeld(ctx, inHand.claim))) inHand.stop.abort()
      return
    }
    const claim = requiresBubblewrap() ? await claimUpload(ctx, workerId) : undefined
    if (!claim) return
    const stop = new AbortController()
    const done = verifyUpload(ctx, claim, stop.signal)
      .catch((err) => ctx.log.error({ err, uploadId: claim.id }, 'verifying a pack broke off'))
      .finally(() => (this.inHand = undefined))
    this.inHand = { claim, stop, done }
  }

  /** Hands the upload back. */
  async stop(): Promise<void> {
    this.inHand?.stop.abort()
    await this.inHand?.done
  }
}
