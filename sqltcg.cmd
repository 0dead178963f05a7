@echo off
rem Runs sqltcg from this checkout on Windows, building it first if the sources have changed.
setlocal
set "ROOT=%~dp0"
set "JAR=%ROOT%target\launcher\sqltcg.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; Set-Location -LiteralPath $env:ROOT; exit @(@(Get-Item pom.xml) + @(Get-ChildItem -Recurse src\main, templates) | Where-Object LastWriteTime -gt $built).Count" <nul
if not errorlevel 1 goto run

:build
echo sqltcg: building; this happens once after each change 1>&2
call mvn --batch-mode --quiet --file "%ROOT%pom.xml" "-Dlauncher=%ROOT%target\launcher" package 1>&2 <nul
if errorlevel 1 exit /b 2

:run
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC %SQLTCG_OPTS% -cp "%JAR%" io.sqltcg.cli.Main %*
exit /b %ERRORLEVEL%
