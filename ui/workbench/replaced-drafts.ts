import type { Replacement } from '@/server/coursework/work/replaced-drafts'
import { mayPass } from '@/ui/lib/connection'
import type { Failure } from '@/ui/lib/result'
import { randomId, type DraftClient } from './client'
import { localStore } from './local-store'

export interface EarlierDraft {
  id: string
  source: string
  reason: Replacement
  replacedAt: Date | string
  /** Set while only this browser has it. */
  unsent?: true
}

/** The texts that one draft held before they were replaced. Each waits in the browser until the server has it. */
export class ReplacedDrafts {
  /** Those that the browser's storage would not take. */
  private readonly inMemory = new Map<string, EarlierDraft>()
  private readonly refused = new Set<string>()
  private sending = Promise.resolve()

  constructor(
    private readonly client: DraftClient,
    private readonly prefix: string,
    private readonly language: string,
  ) {}

  /** Whether closing the tab would lose none. */
  get backedUp(): boolean {
    return this.inMemory.size === 0
  }

  keep(source: string, reason: Replacement): void {
    const id = this.prefix + randomId()
    const draft: EarlierDraft = { id, source, reason, replacedAt: new Date().toISOString(), unsent: true }
    if (!localStore.write(id, draft)) this.inMemory.set(id, draft)
    void this.send()
  }

  /** One at a time and the oldest first, so that the server has them in their order. */
  send(): Promise<void> {
    this.sending = this.sending.then(async () => {
      for (const { id, source, reason } of this.unsent().toReversed()) {
        if (this.refused.has(id)) continue
        const result = await this.client.keepReplaced({ language: this.language, source, reason })
        if (result.ok) {
          localStore.write(id, undefined)
          this.inMemory.delete(id)
        } else if (mayPass(result)) return
        else this.refused.add(id)
      }
    })
    return this.sending
  }

  /** The newest first. After a failure, only those in this browser. */
  async list(): Promise<{ drafts: EarlierDraft[]; failure?: Failure }> {
    await this.send()
    const result = await this.client.listReplaced(this.language)
    return result.ok ? { drafts: [...this.unsent(), ...result.data] } : { drafts: this.unsent(), failure: result }
  }

  private unsent(): EarlierDraft[] {
    const stored = localStore.keys(this.prefix).flatMap((key) => localStore.read<EarlierDraft>(key) ?? [])
    const time = ({ replacedAt }: EarlierDraft): number => new Date(replacedAt).getTime()
    return [...stored, ...this.inMemory.values()].sort((a, b) => time(b) - time(a))
  }
}
