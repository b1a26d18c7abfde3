@echo off
rem Install if need be, serve, and open the browser. Takes the options of `alignlab serve`.
rem No blocks in brackets here, since a path may hold a bracket.
setlocal DisableDelayedExpansion
set "installer=%~dp0install.py"
for %%F in ("%~dp0..\.venv\Scripts\python.exe") do set "venv_python=%%~fF"

rem Once installed, nothing is fetched, so later runs need no network.
"%venv_python%" -E "%installer%" --check >nul 2>&1
if "%errorlevel%"=="0" goto serve

rem Any Python that can run install.py, which makes its own choice for .venv. The Store's stub fails the trial.
set "PYTHON_MANAGER_AUTOMATIC_INSTALL=false"
set "found="
if not defined PYTHON goto search
set "PYTHON=%PYTHON:"=%"
call :try "%PYTHON%"
:search
call :try py
call :try python
call :try python3
call :try "%USERPROFILE%\.local\bin\python3.13.exe"
call :try "%venv_python%"
if defined found goto install
>&2 echo No recent Python was found, so install Python 3.13 from python.org ("Windows installer (64-bit)") and run this again.
goto failed

:install
call "%found%" -E "%installer%"
if not "%errorlevel%"=="0" goto failed

:serve
rem Not alignlab.exe, which is unsigned, and which a managed laptop may refuse.
"%venv_python%" -P -m app serve %*
if not "%errorlevel%"=="2" exit /b %errorlevel%
pause
exit /b 2

rem After a double click, the window would close before the message could be read.
:failed
pause
exit /b 1

:try
if defined found exit /b
call %1 -E -c "import sys; sys.exit(sys.version_info < (3, 7))" <nul >nul 2>&1
if "%errorlevel%"=="0" set "found=%~1"
exit /b
