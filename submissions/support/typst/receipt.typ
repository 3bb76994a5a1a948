// The receipt for a submission.
#import "style.typ": *
#show: frame

#v(12mm)
#banner(data.heading)
#text(size: 12pt, data.title)
#facts(data.facts)
