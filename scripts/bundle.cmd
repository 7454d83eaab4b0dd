@"%~dp0run.cmd" bundle %*
