"""Answers the jobs that drivers.rs describes, with `re`."""

import re
import sys


def first_match(regex: re.Pattern[str], word: str) -> int:
    found = regex.search(word)
    return found.end() if found and found.start() == 0 else -1


def main() -> None:
    for line in sys.stdin:
        pattern, *words = (bytes.fromhex(text).decode() for text in line.split(","))
        regex = re.compile(pattern)
        print(",".join(str(first_match(regex, word)) for word in words))


if __name__ == "__main__":
    main()
