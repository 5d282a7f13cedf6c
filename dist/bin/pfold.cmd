@echo off
rem Starts pfold. JAVA_HOME picks the runtime; PFOLD_JAVA_OPTS adds or overrides JVM flags.
setlocal

set "PFOLD_JAVA=java.exe"
if defined JAVA_HOME set "PFOLD_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%PFOLD_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo pfold: cannot find java.exe. Install Java 17 or later, or set JAVA_HOME to one. 1>&2
exit /b 1

:run
"%PFOLD_JAVA%" "@%~dp0jvm.args" %PFOLD_JAVA_OPTS% -cp "%~dp0..\lib\*" io.pfold.cli.Main %*
exit /b %ERRORLEVEL%
