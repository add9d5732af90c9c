import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { AnswerPage } from '@/server/coursework/files/answer-page'
import type { ComingFile } from '@/server/coursework/files/promised-answer'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { mayPass } from '@/ui/lib/connection'
import { post } from '@/ui/lib/post'
import type { ActionResult, Failure } from '@/ui/lib/result'
import type { Draft } from '@/ui/workbench/draft'
import { bytesOf, joinPages, readPages, writePages } from '../pages'
import { countPagesOf, prepareFile, refusal, type Prepared } from './prepare-file'
import { sendFile } from './send-file'

/** A phone that changes networks loses a connection without ever going offline. */
const RETRY_AFTER_MS = [1000, 3000]

export interface Upload {
  readonly id: number
  readonly file: File
  readonly cancelling: AbortController
  /** From 0 to 1. */
  sent: number
  /** While it is set, the upload waits for the student or for the network. */
  failure?: Failure
  announced?: Promise<ActionResult<Prepared>>
  /** It is kept for a retry, which then still counts from the first try. */
  ticket?: { text: string; runsOutAt: number }
}

/** Whether the same file may succeed later, or after the student has removed other pages. */
export function mayRetry(failure: Failure): boolean {
  return mayPass(failure) || ['answer-too-large', 'too-many-pages', 'storage-full'].includes(failure.code)
}

/**
 * The files on their way into one answer. Each is announced at once, which fixes its time for a deadline. They are then
 * sent one by one, so that their pages join the draft in the order in which they were chosen.
 */
export class UploadQueue {
  uploads: Upload[] = []
  /** As far as it is known, by the file's id. */
  readonly fileBytes: Record<string, number> = {}
  private readonly listeners = new Set<() => void>()
  private announcing: Promise<unknown> = Promise.resolve()
  private sending: Promise<unknown> = Promise.resolve()
  private lastId = 0

  constructor(
    private readonly user: string,
    private readonly place: ExerciseRef,
    private readonly draft: Draft,
    private readonly limits: OwnAnswer['limits'],
  ) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  learnSizes(fileBytes: Record<string, number>): void {
    Object.assign(this.fileBytes, fileBytes)
  }

  add(files: File[]): void {
    for (const file of files) {
      const upload = { id: ++this.lastId, file, cancelling: new AbortController(), sent: 0 }
      this.uploads = [...this.uploads, upload]
      this.retry(upload)
    }
  }

  retry(upload: Upload): void {
    this.update(upload, { failure: undefined, sent: 0 })
    const announced = this.announcing.then(() => this.announce(upload))
    this.announcing = announced
    upload.announced = announced
    this.sending = this.sending.then(async () => {
      const failure = await this.sendPatiently(upload, await announced)
      if (failure) this.update(upload, { failure })
      else this.remove(upload)
    })
  }

  /** For when the network or the session may be back. */
  resume(): void {
    for (const upload of this.uploads) if (upload.failure && mayPass(upload.failure)) this.retry(upload)
  }

  remove(upload: Upload): void {
    upload.cancelling.abort()
    this.uploads = this.uploads.filter((other) => other !== upload)
    this.update(upload, {})
  }

  isBusy(): boolean {
    return this.uploads.some(({ failure }) => !failure)
  }

  /** Waits until nothing is on its way. False if one of those that were has failed. */
  async settle(): Promise<boolean> {
    const failedBefore = this.uploads.filter(({ failure }) => failure)
    while (this.isBusy()) await this.sending
    return this.uploads.every((upload) => failedBefore.includes(upload) || upload.failure?.code === 'already-added')
  }

  /** Those that are on their way when this is called, or that wait for the network. */
  async coming(): Promise<ComingFile[]> {
    const files: ComingFile[] = []
    for (const upload of this.uploads.filter(({ failure }) => !failure || mayPass(failure))) {
      const prepared = await upload.announced
      if (!prepared?.ok) continue
      const counted = await countPagesOf(prepared.data)
      if (counted.ok) files.push({ sha256: prepared.data.sha256, pages: counted.data })
    }
    return files
  }

  private async announce(upload: Upload): Promise<ActionResult<Prepared>> {
    const prepared = await prepareFile(upload.file, this.limits.fileBytes)
    if (!prepared.ok || (upload.ticket && Date.now() < upload.ticket.runsOutAt)) return prepared
    const { sha256, content } = prepared.data
    const runsOutAt = Date.now() + this.limits.ticketMs
    const answer = await post('/api/answer/ticket', this.user, { ...this.place, sha256, bytes: content.size })
    if (!answer.ok) return answer
    upload.ticket = { text: answer.data.ticket, runsOutAt }
    return prepared
  }

  private async sendPatiently(upload: Upload, announced: ActionResult<Prepared>): Promise<Failure | undefined> {
    let failure = await this.send(upload, announced)
    for (const delay of RETRY_AFTER_MS) {
      if (failure?.code !== 'offline' || !navigator.onLine || upload.cancelling.signal.aborted) break
      await new Promise((resolve) => setTimeout(resolve, delay))
      failure = await this.send(upload, await this.announce(upload))
    }
    return failure
  }

  private async send(upload: Upload, prepared: ActionResult<Prepared>): Promise<Failure | undefined> {
    if (!prepared.ok) return prepared
    const counted = await countPagesOf(prepared.data)
    if (!counted.ok) return counted
    const { content } = prepared.data
    const { signal } = upload.cancelling
    if (this.pages().length + counted.data > this.limits.pages) return refusal('too-many-pages')
    if (bytesOf(this.pages(), this.fileBytes) + content.size > this.limits.answerBytes)
      return refusal('answer-too-large')
    if (signal.aborted) return undefined

    const stored = await sendFile({
      user: this.user,
      query: { ...this.place, ticket: upload.ticket?.text, opensWithoutPassword: 'true' },
      content,
      signal,
      onProgress: (sent) => this.update(upload, { sent }),
    })
    if (!stored.ok) return stored
    const { id: fileId, type, bytes } = stored.data
    this.fileBytes[fileId] = bytes
    const added = Array.from({ length: counted.data }, (_, index): AnswerPage => ({
      fileId,
      type,
      page: index + 1,
      turns: 0,
    }))
    const pages = joinPages(this.pages(), added)
    if (pages.length === this.pages().length) return refusal('already-added')
    this.draft.edit(writePages(pages))
    void this.draft.save()
  }

  private pages(): AnswerPage[] {
    return readPages(this.draft.state.source)
  }

  private update(upload: Upload, change: Partial<Upload>): void {
    Object.assign(upload, change)
    this.uploads = [...this.uploads]
    for (const listener of this.listeners) listener()
  }
}
