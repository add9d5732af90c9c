import type { ReactNode } from 'react'
import { getContext } from '@/server/base/context'
import { listAnnouncements } from '@/server/coursework/announcements/announcements'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getNewsStamp } from '@/server/coursework/assignments/get-news-stamp'
import { getWrittenItem } from '@/server/grades/overview/get-written-item'
import { WrittenItem } from '@/ui/answer/written-item'
import { News } from '@/ui/workbench/news'
import { load, requireActor } from './session'

/** What an item's address shows for written work. */
export async function writtenPage(place: ExerciseRef): Promise<ReactNode> {
  const view = await load(getWrittenItem, place)
  const user = (await requireActor()).id
  const assignment = { course: place.course, assignment: place.assignment }
  const news = (
    <News
      course={place.course}
      assignment={view.assignment}
      user={user}
      stamp={await load(getNewsStamp, assignment)}
      posts={await load(listAnnouncements, assignment)}
      now={getContext().now()}
    />
  )
  return <WrittenItem place={place} user={user} view={view} news={news} />
}
