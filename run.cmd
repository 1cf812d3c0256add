@echo off
rem Starts Pintle: run [--home DIR] [--port N] [FILE...]
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1
if errorlevel 1 (
  echo Pintle needs Java 17 or later. Install it, or point JAVA_HOME at it. 1>&2
  exit /b 1
)
if not exist "%~dp0lib\pintle-launcher.jar" goto checkout
"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -jar "%~dp0lib\pintle-launcher.jar" %*
exit /b %errorlevel%

:checkout
"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 "%~dp0launcher\src\main\java\dev\pintle\launcher\Checkout.java" "%~dp0." %*
exit /b %errorlevel%
