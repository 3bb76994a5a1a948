// Which of these letters no font has. Such a letter measures the same as one that is sure to be missing.
#import "style.typ": data, typeface
#set text(font: typeface, top-edge: "bounds", bottom-edge: "bounds")
#context [#metadata(data.filter(letter => measure(letter) == measure("\u{10fffd}"))) <lacking>]
