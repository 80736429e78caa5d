Option Compatible
Option Explicit

Global KinewallProvider As Object
Global KinewallIdleScript As Object

Function KinewallCall(functionName As String, arguments As Variant) As Variant
    Dim result As Variant, script As Object
    On Error GoTo failed
    ' Reading a range may compute its cells, which call us in turn. Entering one script object twice crashes Basic.
    Set script = KinewallIdleScript
    Set KinewallIdleScript = Nothing
    If IsNull(script) Then Set script = KinewallNewScript()
    result = script.invoke(Array(functionName, arguments), Array(), Array())
    Set KinewallIdleScript = script
    If IsArray(result) Then
        KinewallCall = KinewallGrid(result)
    Else
        KinewallCall = result
    End If
    Exit Function
failed:
    KinewallCall = KinewallFailure()
End Function

Function KinewallNewScript() As Object
    Const FACTORY = "com.sun.star.script.provider.MasterScriptProviderFactory"
    Const ADDRESS = "vnd.sun.star.script:kinewall_calc.py$call?language=Python&location=user"
    If IsNull(KinewallProvider) Then Set KinewallProvider = CreateUnoService(FACTORY).createScriptProvider("")
    Set KinewallNewScript = KinewallProvider.getScript(ADDRESS)
End Function

' CVErr would reach the cell as text. An array of three dimensions reaches it as #VALUE!.
Function KinewallFailure() As Variant
    Dim unusable(0, 0, 0) As Variant
    KinewallFailure = unusable
End Function

Function KinewallGrid(rows As Variant) As Variant
    Dim grid(UBound(rows), UBound(rows(0))) As Variant
    Dim row As Variant, y As Long, x As Long
    For y = 0 To UBound(rows)
        row = rows(y)
        For x = 0 To UBound(row)
            grid(y, x) = row(x)
        Next x
    Next y
    KinewallGrid = grid
End Function

' Computes the array formulas of a workbook that calls Kinewall, before any edit. opening.py says why.
Sub KinewallLoaded(loading As Variant)
    Const ANY_RESULT = 7
    Dim sheets As Object, search As Object, n As Long, ours As Boolean
    On Error GoTo done
    If Not loading.Source.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    Set sheets = loading.Source.Sheets
    Set search = sheets.getByIndex(0).createSearchDescriptor()
    search.SearchString = "KW_"
    For n = 0 To sheets.Count - 1
        If Not ours Then ours = Not IsNull(sheets.getByIndex(n).findFirst(search))
    Next n
    For n = 0 To sheets.Count - 1
        ' To sort the formulas by their results, Calc has to compute them.
        If ours Then sheets.getByIndex(n).queryFormulaCells(ANY_RESULT)
    Next n
done:
End Sub
