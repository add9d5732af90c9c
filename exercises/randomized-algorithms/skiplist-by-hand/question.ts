import { cell, question, range, type Label, type TableView } from 'pigeonhole/kit'
import { searchPlaces, towersView, type Place, type Tower } from '../towers'

interface Params {
  keys: number[]
  heights: number[]
  x: number
}

const LEVELS = [3, 2, 1, 0]

const towersOf = ({ keys, heights }: Params): Tower[] =>
  keys.map((key, i) => ({ key: BigInt(key), height: heights[i] }))

const pathOf = (params: Params): Place[] => searchPlaces(towersOf(params), BigInt(params.x))

/** For each level from the top, its last key below x. `null` is the head. */
const exitsOf = ({ keys, heights, x }: Params): (number | null)[] =>
  LEVELS.map((level) => keys.findLast((key, i) => key < x && heights[i] >= level) ?? null)

const movesOf = (params: Params): number => pathOf(params).length - 1

const movesRight = (params: Params): number => movesOf(params) - LEVELS[0]

function listView(labels: [Label, Label], params: Params, path: Place[]): TableView {
  const [view] = towersView(labels, towersOf(params), LEVELS[0], ({ tower, level }) => {
    const isVisited = path.some((place) => place.tower === tower && place.level === level)
    return cell(tower < 0 ? '•' : params.keys[tower], isVisited && 'active')
  })
  return view
}

export default question({
  title: 'A skip list search by hand',
  difficulty: 'easy',
  messages: {
    list: 'The skip list, one row for each level',
    path: 'The path of the search',
    head: 'head',
    ontoKey: 'This search steps onto the key that it seeks. It moves right only to a key that is strictly less.',
    rightOnly: 'These are the moves to the right. The moves down count too.',
    oneMore:
      'Count the moves, not the places. The search neither moves down from level 0 nor steps onto the key itself.',
  },
  params: (random): Params => {
    const heights = random.shuffled([0, 0, 0, 0, 1, 1, 1, 2, random.int(2, 3), 3])
    const keys = heights.map((_, i) => 8 * i + random.int(10, 17))
    return { keys, heights, x: keys[random.pick(range(5, keys.length))] }
  },
  where: (params) => !exitsOf(params).includes(null) && new Set(exitsOf(params)).size >= 3,
  values: (params, say) => ({
    picture: listView([say('list'), say('head')], params, []),
    walked: listView([say('path'), say('head')], params, pathOf(params)),
    lastKeys: exitsOf(params),
    right: movesRight(params),
    total: movesOf(params),
  }),
})
  .table({
    id: 'exits',
    title: 'The last key visited on each level',
    points: 2,
    columns: LEVELS,
    answer: (params) => exitsOf(params),
    mistakes: { ontoKey: (params) => exitsOf({ ...params, x: params.x + 1 }) },
  })
  .number({
    id: 'moves',
    title: 'The number of moves',
    points: 1,
    answer: (params) => movesOf(params),
    mistakes: { rightOnly: (params) => movesRight(params), oneMore: (params) => movesOf(params) + 1 },
  })
