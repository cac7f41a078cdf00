' Changed by xl-tsp: settings come from the add-in alone, so no open workbook can name the program to run.
Function GetConfig(configKey As String, Optional default As String = "", Optional source As String = "") As Variant
    Dim settings, i As Long
    settings = ThisWorkbook.Worksheets(PROJECT_NAME & ".conf").UsedRange.Value2
    GetConfig = default
    For i = 1 To UBound(settings, 1)
        If UCase(settings(i, 1)) = UCase(configKey) Then GetConfig = CStr(settings(i, 2))
    Next i
End Function
