import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getWrittenItem } from '@/server/grades/overview/get-written-item'
import { WrittenItem } from '@/ui/answer/written-item'
import { loadNews } from './load-news'
import { load, requireActor } from './session'

/** What an item's address shows for written work. */
export async function writtenPage(place: ExerciseRef): Promise<ReactNode> {
  const view = await load(getWrittenItem, place)
  const user = (await requireActor()).id
  const news = await loadNews(place.course, view.assignment)
  return <WrittenItem place={place} user={user} view={view} news={news} />
}
