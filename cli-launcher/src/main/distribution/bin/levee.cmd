@echo off
rem Runs Levee. JAVA_HOME chooses the Java runtime, and JAVA_OPTS reaches it.
setlocal
for %%F in ("%~dp0..") do set "LEVEE_HOME=%%~fF"
set "LEVEE_JAVA=java"
if defined JAVA_HOME set "LEVEE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME (if not exist "%LEVEE_JAVA%" goto missing) else (where /q java || goto missing)

"%LEVEE_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr "-Dlevee.home=%LEVEE_HOME%" %JAVA_OPTS% -cp "%LEVEE_HOME%\lib\*" org.levee.internal.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo levee: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 3
