tm16_python_tests(package LONG test_manual)
