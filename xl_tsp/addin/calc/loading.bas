Option Explicit

' LibreOffice 7.4 does not look up an add-in's names in an .xlsx, so enter such formulas again once it is loaded.
' This runs for every document. It is Basic because a LibreOffice whose Python is broken would crash in a Python job.
Sub ResolveNames(loaded)
    Dim document, sheet, formulas, cell
    Dim wasModified As Boolean, wasAutomatic As Boolean, paused As Boolean
    On Error GoTo done
    document = loaded.Source
    If Not IsExcelFile(document) Then Exit Sub
    wasModified = document.isModified()
    wasAutomatic = document.isAutomaticCalculationEnabled()
    For Each sheet In document.Sheets
        formulas = sheet.queryContentCells(com.sun.star.sheet.CellFlags.FORMULA)
        cell = Nothing
        If formulas.hasElements() Then cell = formulas.findFirst(UnknownCalls(sheet))
        Do Until IsNull(cell)
            If Not paused Then
                ' Or else each formula would recalculate all those after it.
                document.enableAutomaticCalculation(False)
                document.addActionLock()
                paused = True
            End If
            EnterAgain(sheet, cell)
            cell = formulas.findNext(cell, UnknownCalls(sheet))
        Loop
    Next
done:
    If Not paused Then Exit Sub
    On Error Resume Next
    document.removeActionLock()
    document.enableAutomaticCalculation(wasAutomatic)
    document.calculateAll()
    If Not wasModified Then MarkAsSaved(document)
End Sub

Private Function IsExcelFile(document) As Boolean
    Dim argument
    If Not document.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Function
    For Each argument In document.Args
        If argument.Name = "FilterName" Then IsExcelFile = InStr(argument.Value, "XML") > 0
    Next
End Function

' Calc shows a name that it does not know in lower case.
Private Function UnknownCalls(sheet)
    Dim search
    search = sheet.createSearchDescriptor()
    search.SearchRegularExpression = True
    search.SearchCaseSensitive = True
    search.SearchString = "\b(FUNCTION_NAMES)\("
    UnknownCalls = search
End Function

Private Sub EnterAgain(sheet, cell)
    Dim text As String, block
    text = cell.Formula
    If Left(text, 1) <> "{" Then
        cell.Formula = text
        Exit Sub
    End If
    block = sheet.createCursorByRange(cell)
    block.collapseToCurrentArray()
    block.setArrayFormula(Mid(text, 2, Len(text) - 2))
End Sub

' The user has changed nothing, so there is nothing to undo or to save. A chart counts its new data as a change.
Private Sub MarkAsSaved(document)
    Dim sheet, chart
    For Each sheet In document.Sheets
        For Each chart In sheet.Charts
            chart.EmbeddedObject.setModified(False)
        Next
    Next
    document.UndoManager.clear()
    document.setModified(False)
End Sub
