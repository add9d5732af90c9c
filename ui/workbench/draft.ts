import type { Failure } from '@/ui/lib/result'
import { randomId, type WorkbenchClient } from './client'
import { localStore } from './local-store'

const SAVE_AFTER_MS = 800
const RETRY_AFTER_MS = 4000

interface Version {
  source: string
  /** 0 until the server has a draft. */
  revision: number
}

/** Text that the server does not have yet, with the revision that it started from. */
interface Backup extends Version {
  time: number
}

export interface DraftState {
  source: string
  saved: boolean
  /** Whether the browser holds what is not saved. */
  backedUp: boolean
  failure?: Failure
  /** What another tab or device saved meanwhile. Nothing is saved until the student chooses. */
  conflict?: Version
}

/**
 * One language's draft. Each change goes to the browser's storage at once and to the server soon after. A save names
 * the revision that it started from, so the server refuses one that would overwrite another tab's. Each tab backs up
 * under a key of its own for the same reason.
 */
export class Draft {
  state: DraftState
  private readonly backupKey: string
  private readonly listeners = new Set<() => void>()
  private timer: ReturnType<typeof setTimeout> | undefined
  private saving = false
  /** A save whose answer was lost, and which the server may or may not have. */
  private unconfirmed: string | undefined

  constructor(
    private readonly client: Pick<WorkbenchClient, 'saveDraft'>,
    private readonly scope: string,
    readonly language: string,
    private base: Version,
  ) {
    this.backupKey = `${this.backupPrefix()}${randomId()}`
    this.state = { source: base.source, saved: true, backedUp: true }
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  edit(source: string): void {
    if (source === this.state.source) return
    this.update({ source })
    this.saveAfter(SAVE_AFTER_MS)
  }

  /** Takes up what a closed page left unsaved, the newest first. */
  recover(): void {
    const backups = localStore.keys(this.backupPrefix()).flatMap((key) => {
      const backup = localStore.read<Backup>(key)
      return typeof backup?.source === 'string' && key !== this.backupKey ? [{ ...backup, key }] : []
    })
    for (const { key, source, revision } of backups.sort((a, b) => b.time - a.time)) {
      if (!this.state.saved) return
      if (source !== this.base.source)
        this.update({ source, conflict: revision === this.base.revision ? undefined : this.base })
      if (this.state.backedUp) localStore.write(key, undefined)
      this.saveAfter(0)
    }
  }

  /** Follows the server's draft, unless there is typing here to lose. */
  receive(theirs: Version): void {
    if (theirs.revision <= this.base.revision || !this.state.saved || this.saving) return
    this.base = theirs
    this.update({ source: theirs.source })
  }

  resolve(keep: 'mine' | 'theirs'): void {
    const { conflict, source } = this.state
    if (!conflict) return
    this.base = conflict
    this.update({ conflict: undefined, source: keep === 'mine' ? source : conflict.source })
    this.saveAfter(0)
  }

  async save(): Promise<void> {
    if (this.saving || this.state.saved || this.state.conflict) return
    // Repeating a lost save first settles whose the server's newer revision is.
    const source = this.unconfirmed ?? this.state.source
    this.saving = true
    const result = await this.client.saveDraft({ language: this.language, source, revision: this.base.revision })
    this.saving = false
    if (!result.ok) {
      if (result.code === 'offline') this.unconfirmed = source
      else if (result.code === 'source-too-large') this.unconfirmed = undefined
      this.update({ failure: result })
      if (result.code !== 'source-too-large' || source !== this.state.source) this.saveAfter(RETRY_AFTER_MS)
      return
    }
    this.unconfirmed = undefined
    if (result.data.saved) this.base = { source, revision: result.data.revision }
    this.update({ failure: undefined, conflict: result.data.saved ? undefined : result.data.theirs })
    this.saveAfter(0)
  }

  private saveAfter(delay: number): void {
    clearTimeout(this.timer)
    // Once the page is left, the backup waits for the next visit.
    if (this.listeners.size > 0) this.timer = setTimeout(() => this.save(), delay)
  }

  private backupPrefix(): string {
    return `${this.scope} draft ${this.language} `
  }

  private update(change: Partial<DraftState>): void {
    const { source, conflict, failure } = { ...this.state, ...change }
    const saved = source === this.base.source && !conflict && !this.saving && this.unconfirmed === undefined
    // A revision that no draft has makes the next visit ask again about a conflict that was left open.
    const backup: Backup = { source, revision: conflict ? -1 : this.base.revision, time: Date.now() }
    const backedUp = localStore.write(this.backupKey, saved ? undefined : backup) || saved
    this.state = { source, saved, backedUp, conflict, failure: saved ? undefined : failure }
    for (const listener of this.listeners) listener()
  }
}
