' Hands cells to Python as plain values: one call across processes, with times and money as numbers.
Private Function Plain(argument)
    If TypeName(argument) <> "Range" Then
        Plain = argument
    ElseIf argument.Areas.Count > 1 Then
        Plain = "#The range has several parts. Select one block of cells."
    ElseIf argument.Rows.Count <= LONGEST_SIDE And argument.Columns.Count <= LONGEST_SIDE Then
        Plain = argument.Value2
    Else
        Plain = UsedPart(argument)
    End If
End Function

' Whole columns have a million rows, so read only as far as the sheet is used.
Private Function UsedPart(block)
    Dim used, part
    Dim tall As Long, wide As Long, side As Long
    Set used = block.Worksheet.UsedRange
    tall = block.Rows.Count
    wide = block.Columns.Count
    If tall > LONGEST_SIDE Then tall = used.Row + used.Rows.Count - block.Row
    If wide > LONGEST_SIDE Then wide = used.Column + used.Columns.Count - block.Column
    side = Application.WorksheetFunction.Min(LONGEST_SIDE, Application.WorksheetFunction.Max(tall, wide, 0) + 1)
    If block.Rows.Count > LONGEST_SIDE Then tall = side
    If block.Columns.Count > LONGEST_SIDE Then wide = side
    Set part = block.Resize(tall, wide)
    If Application.WorksheetFunction.CountA(part) < Application.WorksheetFunction.CountA(block) Then
        UsedPart = "#The range has cells filled far past any matrix. Select the matrix alone."
    Else
        UsedPart = part.Value2
    End If
End Function

' A failure here is one of set-up. xlwings' DLL turns a traceback round, so the first line has the cause.
Private Function Failure(ByVal cause As String) As String
    cause = Replace(cause, vbCr, vbLf) & vbLf
    cause = Trim(Left(cause, InStr(cause, vbLf) - 1))
    If InStr(cause, "Traceback") > 0 Then cause = "it raised an error"
    Failure = "#Python did not answer (" & Left(cause, 150) & "). Run xl-tsp addin status."
End Function
