function block(line: string) {
  const [, mark = '', rest] = /^(?:(#{1,6}|\*) )?(.*)$/.exec(line)!
  const tag = mark === '' ? 'p' : mark === '*' ? 'li' : `h${mark.length}`
  const text = rest.replace(/__(.+?)__/g, '<strong>$1</strong>').replace(/_(.+?)_/g, '<em>$1</em>')
  return `<${tag}>${text}</${tag}>`
}

export const parse = (markdown: string) =>
  markdown
    .split('\n')
    .map(block)
    .join('')
    .replace(/(<li>.*?<\/li>)+/g, '<ul>$&</ul>')
