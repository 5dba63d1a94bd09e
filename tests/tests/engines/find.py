"""Answers the jobs that drivers.rs describes, with `re`."""

import re
import sys
import warnings


def first_match(regex: re.Pattern[str], word: str) -> int:
    found = regex.search(word)
    return found.end() if found and found.start() == 0 else -1


def answer(regex: re.Pattern[str], scope: str, word: str) -> int:
    if not scope:
        return first_match(regex, word)
    found = regex.fullmatch(word) if scope == "Whole" else regex.search(word)
    return len(word) if found else -1


def main() -> None:
    for line in sys.stdin:
        fields = (bytes.fromhex(text).decode() for text in line.split(","))
        scope, flags, pattern, *words = fields
        # What people wrote may be doubtful. What we print may not.
        warnings.simplefilter("ignore" if scope else "default")
        try:
            regex = re.compile(pattern, sum(re.RegexFlag[it] for it in flags.upper()))
        except re.error as error:
            sys.exit(f"{pattern}: {error}")
        print(",".join(str(answer(regex, scope, word)) for word in words))


if __name__ == "__main__":
    main()
