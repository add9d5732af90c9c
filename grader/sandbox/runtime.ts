import { type Guest, NO_AUTHOR_CODE, type Output } from './guest'
import type { Api } from '../shape'
import { MeteredGuest } from './metered-guest'
import { type Image, readGuest } from './image'
import type { Engine, Naming } from './interpreter'
import { normalizeSource } from './source'
import { PAGE } from './wasm/metered'
import type { EditableModule } from './wasm/module'
import type { Watcher } from './watcher'

export interface RuntimeOptions<V, Symbols> {
  /** Names the files in `dist/guests`. */
  id: string
  naming: Naming
  topLevelFuel: number
  instantiate(compiled: WebAssembly.Module, image: Image<Symbols>): Engine<V>
  /** For the runtime that traces. It must then be given a watcher. */
  addProbes?(target: EditableModule): void
}

/** Memory never shrinks, so an instance that a submission has swollen by this much is thrown away. */
const MAX_KEPT_GROWTH = 32 << 20

/** Keeps one instance of a language's image, and hands it to one submission after another. */
export class Runtime<V, Symbols> {
  private built: ReturnType<typeof readGuest<Symbols>> | undefined
  private engine: Engine<V> | undefined
  private guest: Guest | undefined
  private spare: Uint8Array | undefined

  constructor(private readonly options: RuntimeOptions<V, Symbols>) {}

  load(
    source: string,
    api: Api,
    output: Output,
    maxFuel: number = Infinity,
    author = NO_AUTHOR_CODE,
    watcher?: Watcher,
  ): Guest {
    this.guest?.close()
    const { id, naming } = this.options
    const topLevelFuel = Math.min(this.options.topLevelFuel, maxFuel)
    const { compiled, image } = (this.built ??= readGuest<Symbols>(id, this.options.addProbes))
    this.engine?.machine.scrub()
    this.engine ??= this.options.instantiate(compiled, image)
    this.engine.machine.reset(image.snapshot)
    const guest = new MeteredGuest(
      this.engine,
      { source: normalizeSource(source), api, output, author, watcher },
      {
        naming,
        topLevelFuel,
        extraFuel: maxFuel === Infinity,
        spare: this.spare,
        onClose: (spare) => this.reclaim(image, spare),
      },
    )
    this.guest = guest
    try {
      guest.start()
    } catch (error) {
      guest.close()
      throw error
    }
    return guest
  }

  private reclaim(image: Image<Symbols>, spare: Uint8Array | undefined): void {
    this.guest = undefined
    this.spare = spare
    if (!this.engine || this.engine.machine.bytes.length < 1.5 * image.snapshot.pages * PAGE + MAX_KEPT_GROWTH) return
    this.engine = undefined
    this.spare = undefined
    // The collector does not see how much a dead instance holds. By the next turn the caller has let go of the guest.
    setImmediate(() => {
      globalThis.gc?.()
      // The first only hands the memory to a background thread. The second waits for it, before the next guest grows.
      globalThis.gc?.()
    }).unref()
  }
}
