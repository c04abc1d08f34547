from qacluster._command import main

main()
