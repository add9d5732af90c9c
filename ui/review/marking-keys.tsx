'use client'

// A key does what a click on the control does that names it in `aria-keyshortcuts`. So a key is announced where it
// acts, and meets the same guards as the mouse, such as the question about unsaved marks.
import { useEffect, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { Checkbox } from '@/ui/components/fields'
import { localStore } from '@/ui/workbench/local-store'
import { useModifier } from '@/ui/workbench/use-modifier'

const SINGLE_KEYS_OFF = 'marking keys off'
const TEXT_FIELD = 'textarea, select, input:not([type=number], [type=radio], [type=checkbox])'
/** They act on the criterion that has the focus, and on no other. */
const CRITERION_KEYS = ['F', 'Z']

/** With a Cyrillic layout, the Latin letter of the same key. */
function keyName({ key, code }: KeyboardEvent): string {
  if (/^\p{Script=Cyrillic}$/u.test(key)) return code.replace('Key', '')
  return key === '=' ? '+' : key.length === 1 ? key.toUpperCase() : key
}

function shortcutOf(event: KeyboardEvent, target: Element): string | null {
  if (event.altKey || event.isComposing) return null
  const name = keyName(event)
  if (event.ctrlKey || event.metaKey) return `Control+${name}`
  if (target.matches(TEXT_FIELD) || localStore.read(SINGLE_KEYS_OFF)) return null
  return target.matches('[type=number]') && !/^[A-Z?]$/.test(name) ? null : name
}

function controlFor(shortcut: string, target: Element): HTMLElement | null | undefined {
  const form = target.closest('form')
  const selector = `[aria-keyshortcuts="${CSS.escape(shortcut)}"]`
  if (shortcut === 'Control+Enter' && form && !form.querySelector(selector)) return form.querySelector('[type=submit]')
  if (target.closest('dialog')) return null
  return (CRITERION_KEYS.includes(shortcut) ? target.closest('[data-criterion]') : document)?.querySelector(selector)
}

function onKeyDown(event: KeyboardEvent): void {
  const { target } = event
  if (!(target instanceof HTMLElement)) return
  if (event.key === 'Escape' && target.matches(TEXT_FIELD) && !target.closest('dialog')) return target.blur()
  const shortcut = shortcutOf(event, target)
  const control = shortcut && controlFor(shortcut, target)
  if (!control) return
  event.preventDefault()
  if (event.repeat) return
  if (control.matches('input, textarea')) control.focus()
  else control.click()
  if (control instanceof HTMLInputElement) control.select()
}

/** Listens to the keys of the page for marking, and lists them. */
export function MarkingKeys(): ReactNode {
  const t = useTranslations('marking.keys')
  const modifier = useModifier()
  const [open, setOpen] = useState(false)
  useEffect(() => {
    document.addEventListener('keydown', onKeyDown)
    return () => document.removeEventListener('keydown', onKeyDown)
  }, [])
  const keys = {
    students: ['N', 'P'],
    waiting: ['W'],
    pages: ['J', 'K'],
    zoom: ['+', '-', '0'],
    turn: ['T'],
    comment: ['C'],
    marks: ['M'],
    fullOrNone: ['F', 'Z'],
    remark: ['R'],
    saved: ['Tab', '↓', 'Enter'],
    leave: ['Esc'],
    save: [`${modifier}+S`],
    saveAndNext: [`${modifier}+Enter`],
    help: ['?'],
  }
  return (
    <>
      <Button
        variant="quiet"
        aria-keyshortcuts="?"
        className="not-any-pointer-fine:any-pointer-coarse:hidden"
        onClick={() => setOpen(true)}
      >
        {t('title')}
      </Button>
      {open && (
        <Dialog title={t('title')} onClose={() => setOpen(false)}>
          <dl className="mb-4 grid grid-cols-[auto_1fr] items-baseline gap-x-4 gap-y-1.5 text-sm">
            {Object.entries(keys).map(([action, names]) => (
              <div key={action} className="contents">
                <dt className="flex gap-1">
                  {names.map((name) => (
                    <kbd
                      key={name}
                      className="min-w-6 rounded border bg-sunken px-1.5 text-center font-sans font-medium"
                    >
                      {name}
                    </kbd>
                  ))}
                </dt>
                <dd>{t(`actions.${action}`)}</dd>
              </div>
            ))}
          </dl>
          <Checkbox
            name="singleKeys"
            label={t('singleKeys')}
            defaultChecked={!localStore.read(SINGLE_KEYS_OFF)}
            onChange={({ target }) => localStore.write(SINGLE_KEYS_OFF, !target.checked)}
          />
        </Dialog>
      )}
    </>
  )
}
