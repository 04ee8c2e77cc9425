#let theme = rgb("1d4e89")
#let tint = rgb("f1f5fa")
#let quiet = luma(40%)
#let alert = rgb("a3410b")
#let course = << course >>
#let byline = << byline >>

#set document(title: << plain_title >>, author: << author >>, date: none)
#set text(font: "New Computer Modern", size: << options.page.type_size >>pt, lang: "en")
#set par(leading: 0.6em, spacing: 0.8em)
#set list(indent: 0.4em)
#set page(
  width: << options.page.width >>mm, height: << options.page.height >>mm,
  margin: (x: << options.page.margin >>mm, top: 20mm, bottom: 22mm),
  footer: context {
    let titles = query(selector(<title>).before(here()))
    set text(0.8em, fill: quiet)
    grid(columns: (1fr, auto), column-gutter: 2em,
      box(height: 1.1em, clip: true, inset: (top: 0.2em), if titles != () { titles.last().value }),
      pad(top: 0.2em, counter(page).display()))
  },
)
#show heading: set block(above: 1.3em, below: 0.7em)
#show heading: set text(size: << options.page.type_size >>pt)

// What is wider than its room, and can't be broken, is scaled to fit.
#let fit(body) = layout(room => {
  let size = measure(body)
  if size.width <= room.width { body } else { scale(room.width / size.width * 100%, reflow: true, box(width: size.width, body)) }
})
// Two lines are made of like length, so that no word is left alone on the second.
#let balanced(body) = layout(room => {
  let lines = measure(body).width / room.width
  block(width: if 1 < lines and lines < 1.6 { (lines / 2 + 0.15) * 100% } else { auto }, body)
})
#let gap = box(width: 5em, stroke: (bottom: 0.4pt + quiet))
#let stage(level, body) = {
  show heading: set text(size: 1.18em, fill: theme) if level == 1
  heading(level: level + << 2 if book else 1 >>, outlined: false, bookmarked: << "false" if book else "true" >>, body)
}
#let run-in(body) = text(fill: theme, strong[#body.]) + h(0.6em)
// As many of the paragraphs stand beside the figures as makes the whole shortest.
#let beside(width, figures, ..paragraphs) = {
  let paragraphs = paragraphs.pos()
  let split(count) = {
    block(above: 1em, below: 0.9em, grid(columns: (1fr, calc.max(width, 180pt)), column-gutter: 1.2em, paragraphs.slice(0, count).join(parbreak()), figures))
    paragraphs.slice(count).join(parbreak())
  }
  let ways = ((..paragraphs, figures).join(parbreak()), ..range(paragraphs.len()).map(count => split(count + 1)))
  context ways.sorted(key: way => measure(way, width: page.width - 2 * << options.page.margin >>mm).height).first()
}
// Equations start at one indent where they can, and a short sentence shares the line of its equation.
#let step(lead, mark, number, boxed: false, blank: false, room: 0em, sticky: false, body) = block(breakable: false, sticky: sticky, width: 100%, above: 0.9em, below: 0.9em, layout(area => {
  let frame = if boxed { (stroke: 0.6pt + theme, inset: 0.55em, fill: if not blank { tint }) } else { (:) }
  let line = box(..frame, body)
  let margin = box(text(0.62em, fill: quiet, par(leading: 0.3em, mark)), width: if mark.len() > 12 { 4.6em } else { auto })
  let edge = if number == [] { margin } else { grid(columns: (auto, 2.2em), align: right + horizon, margin, number) }
  let free = area.width - measure(edge).width - 0.8em.to-absolute() - measure(line).width
  let indent = calc.max(0pt, calc.min(0.31 * area.width, free))
  let words = par(leading: 0.4em, lead)
  let column = indent - 0.9em.to-absolute()
  let lines = calc.max(measure(line).height, 2.3em.to-absolute())
  let shares = not blank and column > 0.2 * area.width and measure(words, width: column).height <= lines and not measure(lead).width > 2.6 * column
  if lead != [] and not shares { block(below: 0.8em, lead) }
  grid(columns: (if blank { 2.7em } else { indent }, 1fr, auto), align: (left + horizon, left + horizon, right + horizon),
    if shares { block(width: column, words) },
    if blank {
      block(width: 100%, stroke: (bottom: (thickness: 0.5pt, dash: "dotted")), ..frame, inset: (x: 0.65em, y: room / 2 + if boxed { 1.2em } else { 0.9em }), align(left, fit(box(body))))
    } else { fit(line) },
    pad(left: 0.7em, edge))
}))
#let ruled(columns, aligns, header, ..cells) = {
  set par(leading: 0.45em)
  table(columns: columns, align: aligns, stroke: none, inset: (x: 0.6em, top: 0.3em, bottom: 0.45em),
    table.header(table.hline(stroke: 0.8pt), ..header, table.hline(stroke: 0.4pt)), ..cells)
}
#let tabular(columns, aligns, header, ..cells) = align(center, block(above: 0.9em, below: 1.1em,
  breakable: cells.pos().len() > 14 * columns.len(),
  if header == () {
    block(stroke: 0.6pt + theme, fill: tint, inset: 0.35em, table(columns: columns, align: aligns, stroke: none, inset: (x: 0.6em, y: 0.42em), ..cells))
  } else {
    text(0.94em, ruled(columns, aligns, header, ..cells, table.hline(stroke: 0.8pt)))
  }))
#let halves(rows, ..tables) = block(above: 0.9em, below: 1.1em, breakable: rows > 16, text(0.84em,
  grid(columns: (1fr, 1fr), grid.vline(x: 1, stroke: 0.3pt + quiet), ..tables, grid.hline(stroke: 0.8pt))))
#let picture(svg, width, alt, number, caption) = block(breakable: false, width: 100%, above: 1.2em, below: 1.3em, {
  align(center, fit(image(bytes(svg), format: "svg", width: width, alt: alt)))
  align(center, text(0.9em, balanced[*Figure #number.* #caption]))
})
// Where the first plot would leave the foot of a page empty, the next section goes before the plots.
#let plots(mark, first, others, section) = {
  block(height: 0pt, above: 0pt, below: 0pt)[#metadata(none)#mark]
  v(-0.9em)
  context {
    let foot = page.height - 22mm
    let room = query(mark).map(found => foot - found.location().position().y).at(0, default: foot)
    let needed = measure(first, width: page.width - 2 * << options.page.margin >>mm).height + 0.3em.to-absolute()
    if 25mm < room and room < needed { section; parbreak(); first; others } else { first; others; section }
  }
}
#let callout(kind, body) = {
  let colour = if kind == "Warning" { alert } else { quiet }
  block(stroke: (left: 2pt + colour), inset: (left: 0.7em, y: 0.3em))[#text(fill: colour, strong(kind + ".")) #body]
}
#let opening(title, over: none, under: none) = block(width: 100%, stroke: (bottom: 1.2pt + theme), inset: (bottom: 0.8em), below: 1.1em, sticky: true, {
  [#metadata(title) <title>]
  if over != none { block(below: 0.9em, text(0.9em, fill: theme, over)) }
  show heading: it => block(above: 0pt, text(1.65em, { set par(leading: 0.4em); balanced(it.body) }))
  heading(level: 1, outlined: false, title)
  if under != none { block(above: 0.9em, text(fill: quiet, under)) }
})
<% block style %><% endblock %>

<% if book %>
<% block cover %>
#page(footer: none, align(horizon, {
  if course != none { text(1.2em, fill: theme, course) }
  block(width: 100%, stroke: (bottom: 1.5pt + theme), inset: (bottom: 1em), text(2.6em, weight: "bold", balanced[<< title >>]))
  text(1.2em, fill: quiet, byline)
}))
<% endblock %>
#let listed(level, title) = place(hide(heading(level: level, title)))
#let formula(name, sentence, source, body) = block(breakable: false, above: 1em, below: 1em, text(0.8em, sentence) + grid(
  columns: (8.5em, 1fr, 3em), column-gutter: 0.9em, align: (left + horizon, left + horizon, right + horizon),
  text(0.8em, par(leading: 0.4em, name)), fit(box(text(0.95em, body))),
  context link(source, text(0.8em, fill: quiet)[p. #counter(page).at(source).first()])))
#show outline.entry.where(level: 1): it => block(above: 1.2em, sticky: true, strong(it))
#opening[Contents]
#outline(title: none, depth: 2, indent: 1.2em)
<% else %>
<% block header %>
#opening(over: course, under: byline)[<< title >>]
<% endblock %>
<% endif %>

<< body >>
<% block footer %><% endblock %>
