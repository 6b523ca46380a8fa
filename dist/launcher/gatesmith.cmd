@echo off
rem Runs Gatesmith from a package on Windows.
rem   JAVA_HOME            the Java to use; otherwise the java on the PATH
rem   GATESMITH_JAVA_OPTS  more JVM options, such as -Xmx8g
setlocal DisableDelayedExpansion
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

set "OPT_OUT_TRACKING=true"
if not defined PYTORCH_LIBRARY_PATH set "PYTORCH_VERSION="

rem The JVM's options depend on the command's name alone.
set OPTIONS="@%LIB%\jvm.options"
if exist "%LIB%\jvm\%~1.options" set OPTIONS=%OPTIONS% "@%LIB%\jvm\%~1.options"

rem Java refuses two collectors, so the user's takes the place of the command's.
(set GATESMITH_JAVA_OPTS & set JAVA_TOOL_OPTIONS & set JDK_JAVA_OPTIONS) 2>nul | findstr /l "+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul
if not errorlevel 1 set OPTIONS=%OPTIONS% -XX:-UseSerialGC
set OPTIONS=%OPTIONS% %GATESMITH_JAVA_OPTS%

rem Java fails to start with status 1, which a script would read as "not equivalent".
rem An older Java than 17 does not know --enable-native-access.
"%JAVA%" %OPTIONS% --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo gatesmith: needs Java 17 or newer; check JAVA_HOME and GATESMITH_JAVA_OPTS 1>&2
  exit /b 2
)

"%JAVA%" %OPTIONS% -cp "%LIB%\gatesmith.jar;%LIB%\jars\*" dev.gatesmith.cli.Main %*
exit /b %ERRORLEVEL%
