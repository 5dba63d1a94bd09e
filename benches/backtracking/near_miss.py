"""Prints the milliseconds that a pattern takes to fail on a text."""

import re
import sys
import time


def main(pattern: str, text: str) -> None:
    regex = re.compile(pattern)
    began = time.perf_counter()
    found = regex.search(text)
    elapsed = time.perf_counter() - began
    if found:
        sys.exit("the text is no near miss: it matches")
    print(elapsed * 1e3)


if __name__ == "__main__":
    main(*sys.argv[1:])
