// The page, and the parts that the report and the receipt share. Strings from `data` are shown, never evaluated.
#let data = json(bytes(sys.inputs.data))
#let typeface = "Sarabun"
#let (ink, muted, rule, navy, teal, alarm) = ("#16232f", "#556573", "#d9e0e6", "#12344d", "#0b7a75", "#b3261e").map(rgb)

#let hint(words) = text(fill: muted, size: 0.9em, words)

#let frame(body) = {
  set document(title: data.company + " · " + data.title)
  set text(font: typeface, size: 10pt, fill: ink, lang: data.language)
  // Thai stacks marks above and below the line.
  set par(leading: 0.85em, spacing: 1.3em)
  // "Public" in a company's name is one word, which the dictionary takes for two.
  show "(มหาชน)": box
  set page(
    paper: "a4",
    margin: (x: 20mm, top: 26mm, bottom: 22mm),
    header: text(size: 8pt, grid(
      columns: (1fr, auto),
      gutter: 1em,
      text(fill: muted, data.company + " · " + data.title), text(fill: alarm, weight: 700, data.mark),
    )),
    footer: context text(size: 8pt, fill: muted)[
      #data.reference #h(1fr) #counter(page).display("1 / 1", both: true)
      #if data.lacking != none { block(above: 0.9em, text(fill: alarm, data.lacking)) }
    ],
    background: rotate(-35deg, text(size: 72pt, weight: 700, fill: alarm.transparentize(93%), data.mark)),
  )
  set table(stroke: (x: none, top: none, bottom: 0.5pt + rule))
  show heading: set text(fill: navy, weight: 600)
  show heading.where(level: 1): set text(size: 16pt)
  show heading.where(level: 1): set block(above: 1.8em, below: 1em)
  show heading.where(level: 2): set text(size: 11.5pt)
  show heading.where(level: 2): set block(above: 1.9em, below: 0.9em)
  // A word too long for any column may break anywhere. A SHA-256, at 64 letters, stays whole.
  show regex("[!-~]{65,}"): word => word.text.clusters().map(box).join()
  body
}

#let banner(title) = {
  text(size: 13pt, fill: teal, weight: 600, data.company)
  block(above: 1.2em, below: 2em, text(size: 22pt, fill: navy, weight: 600, title))
}

#let facts(pairs) = table(
  columns: (32%, 1fr),
  inset: (x: 0pt, y: 7pt),
  ..pairs.map(((name, value)) => (pad(right: 8pt, hint(name)), text(size: 9pt, value))).flatten(),
)

#let prose(words) = for paragraph in words.replace("\r\n", "\n").split(regex("\n\s*\n")) { par(paragraph) }

// In an SVG, typst sets the next letter on top of the Thai vowel sara am, unless that is written as its two parts.
#let spaced(svg) = svg.replace(regex("([\u{e48}-\u{e4b}]?)\u{e33}"), found => "\u{e4d}" + found.captures.first() + "\u{e32}")
#let drawing(svg, ..size) = image(bytes(spaced(svg)), format: "svg", ..size)
