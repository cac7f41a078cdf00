"""`python -m xl_tsp`."""

from xl_tsp.cli import main

if __name__ == "__main__":
    main()
