@echo off
rem Runs the command. JAVA_HOME picks the JDK, KINOPAX_OPTS gives it flags, and KINOPAX_CLASSPATH adds backends.
setlocal
set "LIB_DIR=%~dp0..\lib"
set "JAR=%LIB_DIR%\kinopax-cli.jar"

set "JAVA="
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not exist "%JAVA%" goto noJava

set FLAGS=-XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable "-Xlog:all=warning,cds*=off:stderr"

rem An archive of classes fits one JVM and one copy of the jars, so the first run makes it.
rem If that fails, an empty file keeps later runs from trying again.
for %%J in ("%JAVA%") do for %%K in ("%JAR%") do set "KEY=%%~zJ-%%~tJ-%%~zK-%%~tK"
set "KEY=%KEY::=%"
set "KEY=%KEY:/=%"
set "KEY=%KEY: =%"
set "CACHE=%LOCALAPPDATA%\kinopax"
set "ARCHIVE=%CACHE%\classes-%KEY%.jsa"
if exist "%ARCHIVE%" goto archived
mkdir "%CACHE%" 2>nul
set "DRAFT=%CACHE%\draft-%RANDOM%%RANDOM%"
mkdir "%DRAFT%" 2>nul
"%JAVA%" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=%DRAFT%\list" "-Dkinopax.rehearsal=%DRAFT%" -jar "%JAR%" <nul >nul 2>&1
if not errorlevel 1 "%JAVA%" -Xshare:dump "-XX:SharedClassListFile=%DRAFT%\list" "-XX:SharedArchiveFile=%DRAFT%\jsa" -cp "%JAR%" >nul 2>&1
if not errorlevel 1 move /y "%DRAFT%\jsa" "%ARCHIVE%" >nul 2>&1
rmdir /s /q "%DRAFT%" >nul 2>&1
if not exist "%ARCHIVE%" copy nul "%ARCHIVE%" >nul 2>&1
:archived
for %%A in ("%ARCHIVE%") do if exist "%%~A" if not "%%~zA"=="0" set FLAGS=%FLAGS% "-XX:SharedArchiveFile=%%~A"

rem The optimising compiler waits longer than usual; the Unix launcher says why.
if "%~1"=="plan" set FLAGS=%FLAGS% -XX:Tier4InvocationThreshold=150000 -XX:Tier4MinInvocationThreshold=18000 -XX:Tier4CompileThreshold=450000 -XX:Tier4BackEdgeThreshold=1200000 -XX:C1MaxInlineSize=12 -XX:CompileCommand=quiet "-XX:CompileCommand=CompileThresholdScaling,*.Lanes*::*,0.03"

if defined KINOPAX_CLASSPATH goto withClassPath
"%JAVA%" %FLAGS% %KINOPAX_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:withClassPath
"%JAVA%" %FLAGS% %KINOPAX_OPTS% --add-exports java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED -cp "%JAR%;%KINOPAX_CLASSPATH%" io.github.kinopax.cli.internal.Main %*
exit /b %ERRORLEVEL%

:noJava
echo kinopax: there is no java; install Java 17 or later, and point JAVA_HOME at it 1>&2
exit /b 3
