@echo off
rem Runs sqltcg from this checkout on Windows, building it first if the sources have changed.
rem JAVA_HOME picks the JDK, and SQLTCG_OPTS adds JVM options, such as -Xmx512m.
rem Paths may hold spaces and brackets, so they are always quoted and never stand in a block.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
for %%I in ("%~dp0.") do set "ROOT=%%~fI"
set "BUILT=%ROOT%\target\launcher"
set "JAR=%BUILT%\sqltcg.jar"
set "ARCHIVE=%BUILT%\classes.jsa"
rem Most runs end before the optimising compiler or a parallel collector would pay off.
set "FLAGS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xshare:auto -Xlog:disable"
set "FLAGS=%FLAGS% --enable-native-access=ALL-UNNAMED"

set "JAVA="
for %%I in (java.exe) do set "JAVA=%%~$PATH:I"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "PROBLEM=no java found; install a JDK, version 17 or later"
if not exist "%JAVA%" goto fail

if not exist "%JAR%" goto build
call :mirror /L
if not errorlevel 1 goto run

:build
set "PROBLEM=no mvn found; install Maven, which builds sqltcg on first use"
where /q mvn
if errorlevel 1 goto fail
>&2 echo sqltcg: building; this happens once after each change
if exist "%BUILT%" rmdir /s /q "%BUILT%" 2>nul
set "PROBLEM=cannot build while another sqltcg is running"
if exist "%JAR%" goto fail
rem The copy comes first, so that a file saved during the build counts as changed.
set "PROBLEM=cannot build: the folder target\launcher is not writable"
call :mirror
if errorlevel 8 goto fail
set "PROBLEM=the build failed"
call mvn --batch-mode --quiet --file "%ROOT%\pom.xml" "-Dlauncher=%BUILT%\build" package >&2 <nul
if errorlevel 1 goto fail
move /y "%BUILT%\build\sqltcg.jar" "%JAR%" >nul
if errorlevel 1 goto fail
rmdir /s /q "%BUILT%\build"
rem Without the archive, or with that of another JVM, the tool only starts more slowly.
"%JAVA%" %FLAGS% "-XX:ArchiveClassesAtExit=%ARCHIVE%" -cp "%JAR%" io.sqltcg.cli.Main generate "%ROOT%\sql-samples\shop.sql" >nul 2>&1 <nul

:run
set "SHARE="
if exist "%ARCHIVE%" set SHARE="-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" %FLAGS% %SHARE% %SQLTCG_OPTS% -cp "%JAR%" io.sqltcg.cli.Main %*
exit /b %ERRORLEVEL%

:fail
>&2 echo sqltcg: %PROBLEM%
exit /b 2

rem Copies the sources beside the jar; with /L, only compares the two by names, sizes and times.
rem Like robocopy, it gives 0 if nothing differs, and 8 or more for a failure.
:mirror
set "QUIETLY=/R:0 /NFL /NDL /NJH /NJS /NP %1"
robocopy "%ROOT%\." "%BUILT%\sources\pom" pom.xml %QUIETLY% >nul
set "FOUND=%ERRORLEVEL%"
robocopy "%ROOT%\src" "%BUILT%\sources\src" /MIR /XD "%ROOT%\src\test" %QUIETLY% >nul
set /a "FOUND|=%ERRORLEVEL%"
robocopy "%ROOT%\templates" "%BUILT%\sources\templates" /MIR %QUIETLY% >nul
set /a "FOUND|=%ERRORLEVEL%"
exit /b %FOUND%
