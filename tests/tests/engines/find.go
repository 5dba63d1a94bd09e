// Answers the jobs that drivers.rs describes, with Go's regexp.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"log"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

func decode(field string) string {
	text, err := hex.DecodeString(field)
	if err != nil {
		log.Fatal(err)
	}
	return string(text)
}

func firstMatch(regex *regexp.Regexp, word string) int {
	found := regex.FindStringIndex(word)
	if found == nil || found[0] != 0 {
		return -1
	}
	return utf8.RuneCountInString(word[:found[1]])
}

func answer(regex *regexp.Regexp, scope, word string) int {
	length := utf8.RuneCountInString(word)
	switch {
	case scope == "":
		return firstMatch(regex, word)
	case scope == "Whole" && firstMatch(regex, word) == length, scope != "Whole" && regex.MatchString(word):
		return length
	default:
		return -1
	}
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, math.MaxInt32)
	for lines.Scan() {
		fields := strings.Split(lines.Text(), ",")
		scope, flags, pattern := decode(fields[0]), decode(fields[1]), decode(fields[2])
		if flags != "" {
			pattern = "(?" + flags + ")" + pattern
		}
		regex := regexp.MustCompile(pattern)
		if scope == "Whole" {
			regex.Longest()
		}
		var answers []string
		for _, field := range fields[3:] {
			answers = append(answers, strconv.Itoa(answer(regex, scope, decode(field))))
		}
		fmt.Println(strings.Join(answers, ","))
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
}
