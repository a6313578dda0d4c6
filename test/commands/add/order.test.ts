import { expect, it } from 'vitest'
import { positionIn } from '../../../src/commands/add/order.ts'

/** `2:b` has difficulty 2 and slug b. `2:b=Z` also has the name Z, and a final `*` means deprecated. */
function entry(text: string) {
  const [, difficulty, slug, name = slug, star] = /^(\d+):([\w-]+)(?:=(\w+))?(\*)?$/.exec(text)
  return { slug, name, difficulty: Number(difficulty), status: star && 'deprecated' }
}

it.each([
  ['difficulty, then name', '1:b 1:d 2:a 2:e', '2:c', 3],
  ['names in any case', '1:z=a 1:y=C 1:x=d 2:w=A', '1:v=B', 1],
  ['difficulty, then slug', '1:b=z 1:d=y 2:a=x 2:e=w', '1:c=a', 1],
  ['easy, medium and hard, then name', '3:b 1:d 7:a 4:e 8:a', '5:c', 3],
  ['name alone', '5:a 1:c 9:d', '9:b', 1],
  ['difficulty alone', '1:z 1:a 2:y 2:b 3:c', '2:a', 4],
  ['hello-world at the top', '1:hello-world 1:b 1:c 2:a', '1:a', 1],
  ['hello-world at the top, and in order by chance', '1:hello-world 1:k 1:l 1:m', '1:a', 1],
  ['hello-world as the new one', '1:a 1:b 1:c', '1:hello-world', 0],
  ['deprecated exercises in order', '1:a 1:c* 1:d 1:e', '1:b', 1],
  ['deprecated exercises at the end', '1:a 2:b 3:c 1:d*', '4:e', 3],
  ['no order', '1:d 9:a 2:c 1:b', '1:a', 4],
  ['one difficulty and no order', '2:d 2:a 2:c', '1:b', 3],
  ['too few exercises to tell', '1:b 1:c', '1:a', 2],
])('places an exercise in a list with %s', (_, list, added, index) => {
  expect(positionIn(list.split(' ').map(entry), entry(added)).index).toBe(index)
})
