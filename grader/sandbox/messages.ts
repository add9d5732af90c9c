import { makeMessage, type Message, storable } from '../message'
import catalogue from '../messages/guest.en.json'
import { Fault, type FaultDetail, type FaultKind, type FaultVerdict } from '../fault'

export type GuestMessageKey = keyof typeof catalogue

const MAX_DETAIL_LENGTH = 8000

export const guestMessage = (key: GuestMessageKey, params: Record<string, unknown>): Message =>
  makeMessage(key, catalogue[key], params)

export function guestFault(
  verdict: FaultVerdict,
  key: GuestMessageKey,
  params: Record<string, unknown> = {},
  detail: FaultDetail = {},
  kind?: FaultKind,
): Fault {
  const clean: FaultDetail = detail.location ? { location: detail.location } : {}
  for (const field of ['traceback', 'expected', 'seen'] as const) {
    if (detail[field]) clean[field] = storable(detail[field].slice(0, MAX_DETAIL_LENGTH))
  }
  return new Fault(verdict, guestMessage(key, params), clean, kind)
}
