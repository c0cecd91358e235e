@echo off
rem Runs kinscore on Windows, from the unpacked archive or from a checkout that "mvn package" has built.
setlocal DisableDelayedExpansion
set "root=%~dp0."
set "java=java"
if not defined JAVA_HOME goto jars
rem JAVA_HOME is often set with quotes around it.
set "jdk=%JAVA_HOME:"=%"
set "java=%jdk%\bin\java"

:jars
set "cli=%root%\lib\cli\kinscore-cli.jar"
set "cluster=%root%\lib\cluster\quarkus-run.jar"
if exist "%root%\pom.xml" set "cli=%root%\cli\target\kinscore-cli.jar"
if exist "%root%\pom.xml" set "cluster=%root%\services\standalone\target\quarkus-app\quarkus-run.jar"
if not exist "%cli%" (
  echo kinscore: It is not built. Run: mvn package -Dquick -DskipTests 1>&2
  exit /b 1
)

"%java%" -XX:+UseParallelGC -XX:MaxRAMPercentage=60 %KINSCORE_JAVA_OPTS% "-Dkinscore.root=%root%" "-Dkinscore.cluster=%cluster%" -jar "%cli%" %*
set "code=%ERRORLEVEL%"
if "%code%"=="9009" (
  echo kinscore: Java was not found. Install Java 17 or later, or correct JAVA_HOME. 1>&2
  exit /b 1
)
exit /b %code%
