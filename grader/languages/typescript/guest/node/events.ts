import type { Callback } from './host'

type Name = string | symbol
type Listener = Callback & { listener?: Callback }

export class EventEmitter {
  /** A list is replaced, never changed, so that one being emitted to stays as it is. */
  #listeners = new Map<Name, Listener[]>()

  on(name: Name, listener: Listener): this {
    this.#listeners.set(name, [...this.listeners(name), listener])
    return this
  }

  addListener(name: Name, listener: Listener): this {
    return this.on(name, listener)
  }

  prependListener(name: Name, listener: Listener): this {
    this.on(name, listener)
    this.#listeners.set(name, [listener, ...this.listeners(name).slice(0, -1)])
    return this
  }

  once(name: Name, listener: Callback): this {
    const single: Listener = (...args) => {
      this.off(name, single)
      return listener.apply(this, args)
    }
    single.listener = listener
    return this.on(name, single)
  }

  off(name: Name, listener: Callback): this {
    const listeners = this.listeners(name)
    const at = listeners.findLastIndex((other) => other === listener || other.listener === listener)
    if (at >= 0) this.#listeners.set(name, listeners.toSpliced(at, 1))
    return this
  }

  removeListener(name: Name, listener: Callback): this {
    return this.off(name, listener)
  }

  removeAllListeners(name?: Name): this {
    if (name === undefined) this.#listeners.clear()
    else this.#listeners.delete(name)
    return this
  }

  emit(name: Name, ...args: unknown[]): boolean {
    const listeners = this.#listeners.get(name) ?? []
    if (name === 'error' && listeners.length === 0) throw args[0]
    for (let i = 0; i < listeners.length; i++) listeners[i].apply(this, args)
    return listeners.length > 0
  }

  listeners(name: Name): Listener[] {
    return this.#listeners.get(name) ?? []
  }

  listenerCount(name: Name): number {
    return this.listeners(name).length
  }

  eventNames(): Name[] {
    return [...this.#listeners.keys()].filter((name) => this.listenerCount(name) > 0)
  }

  setMaxListeners(): this {
    return this
  }
}

const once = (emitter: EventEmitter, name: Name) =>
  new Promise((resolve) => emitter.once(name, (...args) => resolve(args)))

function on(emitter: EventEmitter, name: Name): AsyncIterableIterator<unknown[]> {
  const waiting: unknown[][] = []
  let wake: (() => void) | undefined
  emitter.on(name, (...args) => {
    waiting.push(args)
    wake?.()
  })
  return (async function* () {
    for (;;) {
      if (waiting.length === 0) await new Promise<void>((resolve) => (wake = resolve))
      yield waiting.shift()!
    }
  })()
}

export const events = Object.assign(EventEmitter, { EventEmitter, once, on })
