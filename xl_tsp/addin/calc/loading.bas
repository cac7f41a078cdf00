Option Explicit

' LibreOffice 7.4 does not look up an add-in's names in an .xlsx, so enter such formulas again once it is loaded.
' This runs for every document. It is Basic because a LibreOffice whose Python is broken would crash in a Python job.
Sub ResolveNames(loaded)
    Dim document, sheet, wasModified As Boolean
    On Error GoTo done
    document = loaded.Source
    If Not IsExcelFile(document) Then Exit Sub
    wasModified = document.isModified()
    For Each sheet In document.Sheets
        ResolveSheet(sheet)
    Next
    If document.isModified() And Not wasModified Then
        document.UndoManager.clear()
        document.setModified(False)
    End If
done:
End Sub

Private Function IsExcelFile(document) As Boolean
    Dim argument
    If Not document.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Function
    For Each argument In document.Args
        If argument.Name = "FilterName" Then IsExcelFile = InStr(argument.Value, "XML") > 0
    Next
End Function

' Calc shows a name that it does not know in lower case.
Private Sub ResolveSheet(sheet)
    Dim formulas, search, found, cells
    formulas = sheet.queryContentCells(com.sun.star.sheet.CellFlags.FORMULA)
    If Not formulas.hasElements() Then Exit Sub
    search = formulas.createSearchDescriptor()
    search.SearchRegularExpression = True
    search.SearchCaseSensitive = True
    search.SearchString = "\b(FUNCTION_NAMES)\("
    found = formulas.findAll(search)
    If IsNull(found) Then Exit Sub
    cells = found.Cells.createEnumeration()
    Do While cells.hasMoreElements()
        EnterAgain(sheet, cells.nextElement())
    Loop
End Sub

Private Sub EnterAgain(sheet, cell)
    Dim text As String, block
    text = cell.Formula
    If Left(text, 1) <> "{" Then
        cell.Formula = text
        Exit Sub
    End If
    block = sheet.createCursorByRange(cell)
    block.collapseToCurrentArray()
    If block.RangeAddress.StartRow = cell.CellAddress.Row And block.RangeAddress.StartColumn = cell.CellAddress.Column Then
        block.setArrayFormula(Mid(text, 2, Len(text) - 2))
    End If
End Sub
