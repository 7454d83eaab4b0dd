; Installs for one user, with no administrator. The build defines VERSION, SOURCE, ICON, PYTHON_DLL, KILOBYTES and TARGET.
; The user's settings (HKCU\Software\wimp) and recovery copies (%LOCALAPPDATA%\wimp) are never touched.

!if /FileExists "${NSISDIR}\Stubs\zlib_solid-amd64-unicode"
  Target amd64-unicode
!else
  Unicode true
!endif
SetCompressor /SOLID zlib ; LZMA saves some 20 MB, but takes minutes to pack
RequestExecutionLevel user
ManifestDPIAware true
Name "Wimp ${VERSION}"
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\Wimp"

!include MUI2.nsh
!include LogicLib.nsh
!include WinMessages.nsh

!define LISTED "Software\Microsoft\Windows\CurrentVersion\Uninstall\Wimp"
!define CLASSES "Software\Classes"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\Wimp.exe"
InstallDirRegKey HKCU "${LISTED}" "InstallLocation"

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A program that is running cannot be opened for writing.
!macro WaitUntilClosed
  ${DoWhile} ${FileExists} "$INSTDIR\wimp-runtime\${PYTHON_DLL}"
    ClearErrors
    FileOpen $0 "$INSTDIR\wimp-runtime\${PYTHON_DLL}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Wimp is running. Close it, and try again." /SD IDCANCEL IDCANCEL`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Only what was installed goes: the user may have saved graphs in this folder.
!macro RemoveFiles
  RMDir /r "$INSTDIR\wimp-runtime"
  Delete "$INSTDIR\bin\wimp.exe"
  RMDir "$INSTDIR\bin"
  Delete "$INSTDIR\Wimp.exe"
  Delete "$INSTDIR\Licenses.txt"
!macroend

!macro EditPath ACTION
  ExecWait '"$INSTDIR\wimp-runtime\pythonw.exe" -I -B "$INSTDIR\wimp-runtime\user_path.py" ${ACTION} "$INSTDIR\bin"'
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)' ; the file types have changed
!macroend

Section
  !insertmacro WaitUntilClosed
  !insertmacro RemoveFiles
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}\*"
  WriteUninstaller "$INSTDIR\Uninstall Wimp.exe"
  SetOutPath "$DOCUMENTS" ; where the shortcut starts
  CreateShortcut "$SMPROGRAMS\Wimp.lnk" "$INSTDIR\Wimp.exe"

  WriteRegStr HKCU "${CLASSES}\.wimp" "" "Wimp.Graph"
  WriteRegStr HKCU "${CLASSES}\Wimp.Graph" "" "Wimp graph"
  WriteRegStr HKCU "${CLASSES}\Wimp.Graph\DefaultIcon" "" "$INSTDIR\Wimp.exe,0"
  WriteRegStr HKCU "${CLASSES}\Wimp.Graph\shell\open\command" "" '"$INSTDIR\Wimp.exe" "%1"'

  WriteRegStr HKCU "${LISTED}" "DisplayName" "Wimp"
  WriteRegStr HKCU "${LISTED}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${LISTED}" "DisplayIcon" "$INSTDIR\Wimp.exe,0"
  WriteRegStr HKCU "${LISTED}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${LISTED}" "UninstallString" '"$INSTDIR\Uninstall Wimp.exe"'
  WriteRegStr HKCU "${LISTED}" "QuietUninstallString" '"$INSTDIR\Uninstall Wimp.exe" /S'
  WriteRegDWORD HKCU "${LISTED}" "EstimatedSize" ${KILOBYTES}
  WriteRegDWORD HKCU "${LISTED}" "NoModify" 1
  WriteRegDWORD HKCU "${LISTED}" "NoRepair" 1
  !insertmacro EditPath add
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed
  ReadRegStr $0 HKCU "${CLASSES}\.wimp" ""
  ${If} $0 == "Wimp.Graph"
    DeleteRegKey HKCU "${CLASSES}\.wimp"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\Wimp.Graph"
  DeleteRegKey HKCU "${LISTED}"
  !insertmacro EditPath remove
  Delete "$SMPROGRAMS\Wimp.lnk"
  !insertmacro RemoveFiles
  Delete "$INSTDIR\Uninstall Wimp.exe"
  SetOutPath "$TEMP"
  RMDir "$INSTDIR"
SectionEnd
