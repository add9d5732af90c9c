import type { Replacement } from '@/server/coursework/work/replaced-drafts'
import { mayPass } from '@/ui/lib/connection'
import type { Failure } from '@/ui/lib/result'
import { randomId, type DraftClient } from './client'
import { localStore } from './local-store'
import { ReplacedDrafts } from './replaced-drafts'

const SAVE_AFTER_MS = 800
const RETRY_AFTER_MS = 4000
/** A click that wakes a tab can bring it a newer draft between the press and the release. */
const UNSEEN_MS = 1500

interface Version {
  source: string
  /** 0 until the server has a draft. */
  revision: number
}

/** Text that the server does not have yet, with the revision that it started from. */
interface Backup extends Version {
  time: number
  /** An earlier text that was on its way to the server. */
  unconfirmed?: string
}

export interface DraftState {
  source: string
  saved: boolean
  /** Whether the server has a draft at all. */
  begun: boolean
  /** Whether the browser holds what is not saved. */
  backedUp: boolean
  failure?: Failure
  /** What another tab or device saved meanwhile. Nothing is saved until the student chooses. */
  conflict?: Version
  /** The last change that was not typed here, until the student dismisses it. */
  change?: { kind: 'replaced'; before: string } | { kind: 'followed' }
}

/**
 * One language's draft. Each change goes to the browser's storage at once and to the server soon after. A save names
 * the revision that it started from, so the server refuses one that would overwrite another tab's. Each tab backs up
 * under a key of its own for the same reason.
 */
export class Draft {
  state: DraftState
  readonly replaced: ReplacedDrafts
  private readonly backupKey: string
  private readonly listeners = new Set<() => void>()
  private timer: ReturnType<typeof setTimeout> | undefined
  private saving = false
  private recovered = false
  private followedAt = -Infinity
  /** A save that has had no answer, and which the server may or may not have. */
  private unconfirmed: string | undefined

  constructor(
    private readonly client: DraftClient,
    private readonly scope: string,
    readonly language: string,
    private readonly starter: string,
    private base: Version = { source: starter, revision: 0 },
  ) {
    this.backupKey = `${this.backupPrefix()}${randomId()}`
    this.replaced = new ReplacedDrafts(client, `${scope} replaced ${language} `, language)
    this.state = { source: base.source, saved: true, begun: base.revision > 0, backedUp: true }
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  edit(source: string): void {
    if (source === this.state.source) return
    const { change } = this.state
    this.update({ source, change: change?.kind === 'followed' ? undefined : change })
    this.saveAfter(SAVE_AFTER_MS)
  }

  /** The only way, other than typing, for a text to leave the editor. It is kept. */
  replace(source: string, reason: Replacement): void {
    const before = this.state.source
    if (source !== before) {
      this.keep(before, reason)
      this.update({ source, change: reason === 'undo' ? undefined : { kind: 'replaced', before } })
      this.saveAfter(0)
    } else if (reason === 'undo') this.dismissChange()
  }

  dismissChange(): void {
    this.update({ change: undefined })
  }

  /** Once: takes up what a closed page left unsaved. The server then tells whether it conflicts with anything. */
  recover(): void {
    if (this.recovered) return
    this.recovered = true
    const backups = localStore.keys(this.backupPrefix()).flatMap((key) => {
      const backup = localStore.read<Backup>(key)
      return typeof backup?.source === 'string' && key !== this.backupKey ? [{ ...backup, key }] : []
    })
    for (const { key, source, revision, unconfirmed } of backups.sort((a, b) => b.time - a.time)) {
      const isNew = source !== this.base.source || unconfirmed !== undefined
      if (isNew && this.state.saved) {
        this.unconfirmed = unconfirmed ?? source
        // Release 0.1.0 marked an open conflict with -1.
        this.base = { source: this.base.source, revision: Math.max(0, revision) }
        this.update({ source })
        this.saveAfter(0)
      } else if (isNew && source !== this.state.source) this.keep(source, 'conflict')
      if (this.state.backedUp && this.replaced.backedUp) localStore.write(key, undefined)
    }
  }

  /** Follows the server's draft, unless there is typing here to lose. */
  receive(theirs: Version): void {
    const { source, saved } = this.state
    const newer = theirs.revision > this.base.revision
    const otherStarter = theirs.revision === 0 && this.base.revision === 0 && theirs.source !== source
    if (!saved || !(newer || otherStarter)) return
    this.base = theirs
    if (theirs.source === source || otherStarter) return this.update({ source: theirs.source })
    this.followedAt = performance.now()
    this.update({ source: theirs.source, change: { kind: 'followed' } })
  }

  /** Whether the text came from elsewhere so lately that the student cannot have meant to hand it in. */
  isUnseen(): boolean {
    return this.state.change?.kind === 'followed' && performance.now() - this.followedAt < UNSEEN_MS
  }

  resolve(winner: 'mine' | 'theirs'): void {
    const { conflict, source } = this.state
    if (!conflict) return
    this.keep(winner === 'mine' ? conflict.source : source, 'conflict')
    this.base = conflict
    this.update({ conflict: undefined, source: winner === 'mine' ? source : conflict.source })
    this.saveAfter(0)
  }

  /** Sends whatever waits, unless the server has refused it. */
  retry(): void {
    const { failure } = this.state
    if (!failure || mayPass(failure)) void this.save()
    void this.replaced.send()
  }

  async save(): Promise<void> {
    if (this.saving || this.state.saved || this.state.conflict) return
    // Repeating a lost save first settles whose the server's newer revision is.
    const source = this.unconfirmed ?? this.state.source
    this.unconfirmed = source
    this.saving = true
    this.update({})
    const result = await this.client.saveDraft({ language: this.language, source, revision: this.base.revision })
    this.saving = false
    if (!result.ok) {
      if (!mayPass(result)) this.unconfirmed = undefined
      this.update({ failure: result })
      // Once the page is left, the backup waits for the next visit.
      const worthRetrying = mayPass(result) || source !== this.state.source
      if (worthRetrying && this.listeners.size > 0) this.saveAfter(RETRY_AFTER_MS)
      return
    }
    this.unconfirmed = undefined
    const answer = result.data
    const theirs = answer.saved ? { source, revision: answer.revision } : answer.theirs
    const agreed = answer.saved || theirs.source === this.state.source
    if (agreed) this.base = theirs
    this.update({ failure: undefined, conflict: agreed ? undefined : theirs })
    this.saveAfter(0)
    void this.replaced.send()
  }

  private keep(source: string, reason: Replacement): void {
    if (source.trim() && source !== this.starter) this.replaced.keep(source, reason)
  }

  private saveAfter(delay: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.save(), delay)
  }

  private backupPrefix(): string {
    return `${this.scope} draft ${this.language} `
  }

  private update(changed: Partial<DraftState>): void {
    const { source, conflict, failure, change } = { ...this.state, ...changed }
    const { base, unconfirmed } = this
    const saved = source === base.source && !conflict && unconfirmed === undefined
    const backup: Backup = { source, revision: base.revision, time: Date.now() }
    if (unconfirmed !== source) backup.unconfirmed = unconfirmed
    const backedUp = localStore.write(this.backupKey, saved ? undefined : backup) || saved
    const begun = base.revision > 0
    this.state = { source, saved, begun, backedUp, conflict, change, failure: saved ? undefined : failure }
    for (const listener of this.listeners) listener()
  }
}
