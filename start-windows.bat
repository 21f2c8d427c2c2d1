@echo off
rem Double-click this to start Anchorsite. It needs no Python and no administrator's rights.
rem With arguments it runs that command instead: start-windows.bat backup site.zip
rem There are no blocks in brackets, since a bracket in a folder's name would end one.
setlocal
set "program=%LOCALAPPDATA%\anchorsite-program"
set "python=%program%\environment\Scripts\python.exe"

set "fault=Extract the whole ZIP file first, and start this from the extracted folder."
if not exist "%~dp0constraints.txt" goto fail

set "uv=uv"
call uv --version >nul 2>&1
if not errorlevel 1 goto install
set "uv=%program%\uv\uv.exe"
if exist "%uv%" goto install
echo Getting uv, which installs Python and the libraries for you alone. 1>&2
rem Unmanaged, so that it does not change the PATH.
set "UV_UNMANAGED_INSTALL=%program%\uv"
rem Started from PowerShell 7, Windows PowerShell would look for its modules in the wrong place.
set "PSModulePath="
call powershell -NoProfile -ExecutionPolicy Bypass -Command "irm https://astral.sh/uv/install.ps1 | iex" 1>&2
set "fault=uv could not be installed. Check the connection, or see docs\install.md for another way."
if not exist "%uv%" goto fail

:install
rem An office's proxy may sign with a certificate that only the system knows.
set "UV_SYSTEM_CERTS=true"
if not defined UV_PYTHON set "UV_PYTHON=3.13"
set "fault=Anchorsite could not be installed. The first start needs the internet, and the lines above say what failed."
if not exist "%python%" goto environment
"%python%" -c "pass" >nul 2>&1
if not errorlevel 1 goto libraries

:environment
echo Installing Anchorsite in "%program%". This takes a minute or two, once. 1>&2
call "%uv%" venv --quiet --clear --no-project --python "%UV_PYTHON%" "%program%\environment"
if errorlevel 1 goto fail

:libraries
rem With nothing new to install, this takes a moment and no network.
call "%uv%" pip install --quiet --directory "%~dp0." --python "%python%" --constraints constraints.txt --editable .
if errorlevel 1 goto fail

if "%~1"=="" goto serve
"%python%" -P -m anchorsite %*
exit /b %errorlevel%

:serve
"%python%" -P -m anchorsite serve
set "fault=Anchorsite has stopped. The lines above say why."
if errorlevel 1 goto fail
exit /b 0

:fail
echo %fault% 1>&2
rem A window that was opened by a double click would close before it could be read.
if "%~1"=="" pause
exit /b 2
