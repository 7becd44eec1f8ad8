@echo off
rem Runs Shoal from wherever this folder's parent was unpacked. It writes nothing there.
setlocal EnableExtensions DisableDelayedExpansion
for %%D in ("%~dp0..") do set "root=%%~fD"

set "java="
set "major="
set "vectors=--add-modules=jdk.incubator.vector"
set "collector="
for %%J in (java.exe) do set "java=%%~$PATH:J"
if not defined JAVA_HOME goto check
set "java=%JAVA_HOME:"=%\bin\java.exe"

:check
if not defined java goto missing
if not exist "%java%" goto missing

rem A Java's "release" file saves starting it just to ask. Without one, try the module that came with Java 16.
for %%J in ("%java%") do set "release=%%~dpJ..\release"
if not exist "%release%" goto ask
for /f "usebackq tokens=1,2 delims==.-" %%A in ("%release%") do if "%%A"=="JAVA_VERSION" set "major=%%B"
if not defined major goto ask
set "major=%major:"=%"
if %major% LSS 17 goto old
rem On these Shoal loads the vector module by itself, which spares the JVM's warning.
if %major% LEQ 25 set "vectors="
goto run

:ask
"%java%" --add-modules jdk.incubator.vector -version >nul 2>&1
if errorlevel 1 goto old

:run
rem Java refuses to start with two collectors.
set | findstr /r /i /c:"^[A-Z_]*JAVA_[A-Z_]*=.*-XX:+Use[GPZ][a-z1]*GC" /c:"^[A-Z_]*JAVA_[A-Z_]*=.*-XX:+UseShenandoahGC" >nul
if not errorlevel 1 set "collector=-XX:-UseSerialGC"
"%java%" "@%root%\config\jvm.options" -cp "%root%\lib\*" %vectors% %collector% %SHOAL_JAVA_OPTS% dev.shoal.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo shoal: there is no java.exe in JAVA_HOME\bin or on the PATH. Install Java 17 or later, or set JAVA_HOME to one. 1>&2
exit /b 1

:old
echo shoal: "%java%" is too old. Install Java 17 or later, or set JAVA_HOME to one. 1>&2
exit /b 1
