// One drawing on a page of its own size, at 96 pixels to the inch.
#import "style.typ": data, drawing
#let pixels = float(xml(bytes(data.svg)).first().attrs.viewBox.split().at(2))
#set page(width: auto, height: auto, margin: 0pt)
#drawing(data.svg, width: pixels * 0.75pt)
