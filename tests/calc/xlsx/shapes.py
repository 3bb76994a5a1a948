"""A workbook in the shape that Excel saves, which no Python library writes."""

from zipfile import ZipFile

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
DROP_DOWNS = (
    '<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}" '
    'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main">'
    '<x14:dataValidations count="1" xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main">'
    '<x14:dataValidation type="list" prompt="One&#10;Two"><x14:formula1><xm:f>lists!$A$1:$A$2</xm:f></x14:formula1>'
    "<xm:sqref>A2:A9</xm:sqref></x14:dataValidation></x14:dataValidations></ext></extLst>"
)
ROWS = (
    '<row r="1" spans="1:3" x14ac:dyDescent="0.25"><c r="A1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>'
    '<row r="2"><c r="A2" s="1"><v>2</v></c><c r="B2"><f t="shared" ref="B2:B4" si="0">A2*10</f><v>20</v></c></row>'
    '<row r="4"><c r="A4"><v>4</v></c><c r="B4"><f t="shared" si="0"/><v>40</v></c>'
    '<c r="C4" t="inlineStr"><is><t>{{date}}</t></is></c></row>'
)


def links(*targets):
    entries = (
        f'<Relationship Id="rId{number}" Type="{LINKS}/{kind}" Target="{target}"'
        + (' TargetMode="External"/>' if "Path" in kind else "/>")
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{"".join(entries)}</Relationships>'


def as_excel_saves(path, rows=ROWS, *, book="xl/workbook.xml", sheet="worksheets/sheet1.xml", settings="", change=str):
    """`change` rewrites the first sheet's XML."""
    folder, name = book.split("/")
    own = [
        ("worksheet", sheet),
        ("worksheet", "worksheets/sheet2.xml"),
        ("styles", "styles.xml"),
        ("sharedStrings", "sharedStrings.xml"),
        ("externalLink", "externalLinks/externalLink1.xml"),
        ("calcChain", "calcChain.xml"),
    ]
    types = "".join(f'<Override PartName="/{folder}/{part}" ContentType="{TYPE}.{kind}+xml"/>' for kind, part in own)
    parts = {
        "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/{book}" ContentType="{TYPE}.sheet.main+xml"/>{types}</Types>',
        "_rels/.rels": links(("officeDocument", book)),
        f"{folder}/_rels/{name}.rels": links(*own),
        book: f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}">{settings}<bookViews><workbookView/></bookViews><sheets>'
        '<sheet name="form" sheetId="1" r:id="rId1"/><sheet name="lists" sheetId="2" r:id="rId2"/></sheets>'
        '<externalReferences><externalReference r:id="rId5"/></externalReferences><definedNames>'
        '<definedName name="_xlnm.Print_Area" localSheetId="0">form!$A$1:$F$9</definedName></definedNames></workbook>',
        f"{folder}/{sheet}": change(
            f'<worksheet xmlns="{MAIN}" xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
            'mc:Ignorable="x14ac" xmlns:x14ac="http://schemas.microsoft.com/office/spreadsheetml/2009/9/ac">'
            '<dimension ref="A1:C4"/><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>'
            f'<cols><col min="5" max="5" width="12" style="1"/></cols><sheetData>{rows}</sheetData>{DROP_DOWNS}</worksheet>'
        ),
        f"{folder}/worksheets/sheet2.xml": f'<worksheet xmlns="{MAIN}"><sheetData><row r="1"><c r="A1"><v>2</v></c></row>'
        "</sheetData></worksheet>",
        f"{folder}/styles.xml": f'<styleSheet xmlns="{MAIN}"><fonts count="2"><font><sz val="11"/></font><font><b/></font></fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>'
        '<cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="4" fontId="1"/></cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
        f"{folder}/sharedStrings.xml": f'<sst xmlns="{MAIN}"><si><t>ทุน_x000A_{{{{tca}}}}</t></si>'
        '<si><r><t>{{car</t></r><r><rPr><b/></rPr><t>_pct}}</t></r><rPh sb="0" eb="1"><t>guide</t></rPh></si></sst>',
        f"{folder}/externalLinks/externalLink1.xml": f'<externalLink xmlns="{MAIN}" xmlns:r="{LINKS}">'
        '<externalBook r:id="rId2"><sheetNames><sheetName val="prices"/></sheetNames></externalBook></externalLink>',
        f"{folder}/externalLinks/_rels/externalLink1.xml.rels": links(*[("externalLinkPath", "prices.xlsx")] * 2),
        f"{folder}/calcChain.xml": f'<calcChain xmlns="{MAIN}"><c r="B2" i="1"/><c r="B4"/></calcChain>',
    }
    with ZipFile(path, "w") as archive:
        for part, xml in parts.items():
            archive.writestr(part, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n{xml}')
    return path


def parts_of(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def changed(before, after):
    """The parts of `before` that `after` lacks, or has with other bytes."""
    old, new = parts_of(before), parts_of(after)
    return {name for name in old if old[name] != new.get(name)}
