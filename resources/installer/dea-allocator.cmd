@"%~dp0runtime\python.exe" -m main %*
@exit /b %errorlevel%
