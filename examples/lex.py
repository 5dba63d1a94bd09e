"""Lexes standard input with the table that `nfa2regex --emit dfa` printed.

nfa2regex src/lexer.rs --emit dfa > lexer.json
python3 lex.py lexer.json < input.txt
"""

import json
import sys
from pathlib import Path
from typing import Any


def longest_match(dfa: dict[str, Any], text: str, start: int) -> tuple[str, int]:
    """The tag and the end of the token at `start`."""
    state, longest = dfa["start"], None
    for end in range(start + 1, len(text) + 1):
        for byte in text[end - 1].encode():
            state = dfa["rows"][state][dfa["classes"][byte]]
        if state == 0:
            break
        after = ord(text[end]) if end < len(text) else -1
        ranges = dfa["followed_by"].get(str(state), [])
        tags = (tag for first, last, tag in ranges if first <= after <= last)
        if tag := next(tags, dfa["tags"][state]):
            longest = tag, end
    return longest or sys.exit(f"no token matches the input at {start}")


def main() -> None:
    dfa = json.loads(Path(sys.argv[1]).read_bytes())
    text, start = sys.stdin.buffer.read().decode(), 0
    while start < len(text):
        tag, end = longest_match(dfa, text, start)
        if tag != "skip":
            print(tag, json.dumps(text[start:end]))
        start = end


if __name__ == "__main__":
    main()
