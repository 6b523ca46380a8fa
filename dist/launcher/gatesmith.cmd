@echo off
rem Runs Gatesmith from a package on Windows.
rem   JAVA_HOME            the Java to use; otherwise the java on the PATH
rem   GATESMITH_JAVA_OPTS  more JVM options, such as -Xmx8g
setlocal DisableDelayedExpansion
set "LIB=%~dp0..\lib"
set "JAVA=java"
set "MODEL="
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Without these two, DJL asks the network about its host and downloads native libraries.
set "OPT_OUT_TRACKING=true"
set OPTIONS=-Dai.djl.offline=true -XX:MaxRAMPercentage=70 %GATESMITH_JAVA_OPTS%

rem Java fails to start with status 1, which a script would read as "not equivalent".
rem An older Java than 17 does not know --enable-native-access.
"%JAVA%" %OPTIONS% --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo gatesmith: needs Java 17 or newer; check JAVA_HOME and GATESMITH_JAVA_OPTS 1>&2
  exit /b 2
)

for %%C in (optimize generate approx train finetune) do if "%~1"=="%%C" set "MODEL=--add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED"
"%JAVA%" %OPTIONS% %MODEL% -cp "%LIB%\gatesmith.jar;%LIB%\jars\*" dev.gatesmith.cli.Main %*
exit /b %ERRORLEVEL%
