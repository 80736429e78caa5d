"""A macro that edits a workbook as an engineer might, and saves it. It runs inside LibreOffice."""

import os

import uno


def main(*_):
    desktop = XSCRIPTCONTEXT.getDesktop()  # noqa: F821
    try:
        book = desktop.loadComponentFromURL(os.environ["BOOK"], "_blank", 0, ())
        sheet = book.Sheets.getByName("M1")
        for row in (int(os.environ["ROW"]), 5, 5):
            sheet.Rows.insertByIndex(row, 1)
        sheet.getCellRangeByName("A7").String = "Seen on site"
        book.Sheets.copyByName("M1", "Copy", book.Sheets.Count)
        sheet.Name = "Street's wall"
        xlsx = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
        xlsx.Name, xlsx.Value = "FilterName", "Calc MS Excel 2007 XML"
        book.storeToURL(os.environ["SAVED"], (xlsx,))
        book.close(True)
    finally:
        desktop.terminate()
