// The report: a cover, the kind's sections, the two appendices, then the annexes that every kind has.
#import "style.typ": *
#show: frame

#let ratio(part) = block(breakable: false, width: 100%, inset: 14pt, radius: 6pt, stroke: 0.5pt + rule, grid(
  columns: (2fr, 3fr),
  gutter: 16pt,
  align: horizon,
  ..if part.shortfall != none { (grid.cell(colspan: 2, text(weight: 600, fill: alarm, part.shortfall)),) },
  stack(
    spacing: 12pt,
    ..part.ratios.slice(0, -1).map(((title, value)) => (hint(title), text(size: 16pt, fill: muted, value))).flatten(),
    hint(part.ratios.last().first()),
    text(size: 28pt, weight: 600, fill: if part.shortfall == none { navy } else { alarm }, part.ratios.last().last()),
    text(weight: 600, fill: rgb(part.colour), part.status),
    hint(part.verdict),
  ),
  {
    drawing(part.svg, width: 100%)
    grid(
      columns: (1fr, auto),
      gutter: 10pt,
      ..part.beside.map(((name, value)) => (hint(name), align(right, strong(value)))).flatten(),
    )
  },
))

#let grid-row(row) = row.cells.enumerate().map(((column, words)) => table.cell(
  breakable: words.len() > 600,
  ..if row.total { (stroke: (top: 0.7pt + navy)) },
  pad(left: if column == 0 { calc.min(row.depth, 8) * 9pt } else { 0pt }, text(
    weight: if row.total { 600 } else { 400 },
    words,
  )),
))

#let grid-of(part) = {
  set text(size: if part.headings.len() > 11 { 7pt } else if part.headings.len() > 5 { 8pt } else { 9pt })
  // A long code may break anywhere. A number never does.
  show regex("[A-Za-z][!-~]{17,}"): word => word.text.clusters().map(box).join()
  show: block.with(breakable: not part.short)
  table(
    columns: part.numeric.zip(part.shares).map(((numeric, share)) => if numeric { auto } else { share * 1fr }),
    align: part.numeric.map(numeric => if numeric { right } else { left }),
    inset: (x: 4pt, y: 5.5pt),
    fill: (_, y) => if y == 0 { rule.transparentize(55%) },
    table.header(..part.headings.zip(part.numeric).map(((words, numeric)) => layout(_ => {
      let title = text(fill: muted, weight: 600, words)
      // A long heading wraps, or a column of short numbers would crowd out the words beside it.
      if numeric { box(width: calc.min(measure(title).width, 7.5em.to-absolute()), title) } else { title }
    }))),
    ..part.rows.map(grid-row).flatten(),
  )
}

#let part-of(part) = if part.type == "ratio" { ratio(part) } else {
  if part.title != "" { heading(level: 2, part.title) }
  if part.at("note", default: "") != "" { block(sticky: true, hint(part.note)) }
  // As wide as an upright page, so that a landscape one holds two.
  if part.type == "chart" { drawing(part.svg, width: 170mm) }
  if part.type == "grid" { grid-of(part) }
  if part.type == "prose" { prose(part.text) }
}

#let section(each) = {
  set page(flipped: true) if each.wide
  heading(each.title)
  each.blocks.map(part-of).join()
}

#let certificate(each) = page({
  heading(each.title)
  text(weight: 600, fill: if each.signed { teal } else { alarm }, each.state)
  block(width: 100%, inset: 18pt, radius: 6pt, stroke: 0.5pt + rule, {
    set text(size: 11pt)
    prose(each.wording)
    if each.seal != none { align(right, drawing(each.seal, width: 35mm)) }
  })
  facts(each.facts)
})

#v(12mm)
#banner(data.title)
#facts(data.facts)
#heading(level: 2, outlined: false, data.contents)
#outline(title: none, depth: 1)
#pagebreak(weak: true)

#data.opening.map(certificate).join()
#data.sections.map(section).join(pagebreak(weak: true))
#data.certificates.map(certificate).join()
#data.annexes.map(section).join()
