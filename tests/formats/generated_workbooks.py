"""Workbooks written as XML, for what no library would write."""

import io
import struct
import zipfile

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def row(*texts):
    return "<row>" + "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts) + "</row>"


ROADS = row("From", "To", "Time (min)") + row("A", "B", "30")


def parts_of(sheets, strings="", after_rows="", calculation=""):
    """The files of a workbook. `sheets` maps each name to the XML of its rows."""
    listed = "".join(f'<sheet name="{name}" sheetId="{at}" r:id="s{at}"/>' for at, name in enumerate(sheets, 1))
    related = "".join(
        f'<Relationship Id="s{at}" Type="{RELATIONS}/worksheet" Target="s{at}.xml"/>'
        for at in range(1, len(sheets) + 1)
    )
    parts = {
        "[Content_Types].xml": f'<Types><Override PartName="/xl/workbook.xml" ContentType="{TYPES}.sheet.main+xml"/>'
        f'<Override PartName="/xl/sharedStrings.xml" ContentType="{TYPES}.sharedStrings+xml"/></Types>',
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATIONS}"><sheets>{listed}</sheets>{calculation}</workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{related}</Relationships>",
        "xl/sharedStrings.xml": f"<sst {MAIN}>{strings}</sst>",
    }
    for at, rows in enumerate(sheets.values(), 1):
        parts[f"xl/s{at}.xml"] = f"<worksheet {MAIN}><sheetData>{rows}</sheetData>{after_rows}</worksheet>"
    return parts


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for path, text in parts.items():
            archive.writestr(path, text)
    return data.getvalue()


def understated(data, path, size):
    """The zip archive, with a directory that claims this size for one file."""
    size_at = data.rindex(path.encode()) - 22
    return data[:size_at] + struct.pack("<I", size) + data[size_at + 4 :]
