// Go's regexp package behind the line protocol.
package main

import (
	"bufio"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"runtime"
	"strings"
)

func spansText(offsets []int, separator string) string {
	if len(offsets) == 0 {
		return "-"
	}
	var spans []string
	for i := 0; i < len(offsets); i += 2 {
		spans = append(spans, fmt.Sprintf("%d,%d", offsets[i], offsets[i+1]))
	}
	return strings.Join(spans, separator)
}

func answer(op string, regex *regexp.Regexp, template, subject string) string {
	switch {
	case op == "replace":
		return "\t" + url.PathEscape(regex.ReplaceAllString(subject, template))
	case op == "split":
		text := "\t"
		for _, piece := range regex.Split(subject, -1) {
			text += url.PathEscape(piece) + ";"
		}
		return text
	case op == "find":
		return "\t" + spansText(regex.FindStringSubmatchIndex(subject), ";")
	case op == "find-all":
		var offsets []int
		for _, span := range regex.FindAllStringIndex(subject, -1) {
			offsets = append(offsets, span...)
		}
		return "\t" + spansText(offsets, " ")
	case regex.MatchString(subject):
		return "1"
	}
	return "0"
}

// Counts in the wrong order get the same message as those that are too large.
func hasReversedCount(message string) bool {
	var low, high int
	_, count, _ := strings.Cut(message, "{")
	read, _ := fmt.Sscanf(count, "%d,%d", &low, &high)
	return read == 2 && low > high
}

func reply(fields []string) string {
	op, flags, hasFlags := strings.Cut(fields[0], "/")
	if op == "hello" {
		return "ok\tprotocol=2\tafter-empty=drop\tversion=" + runtime.Version()
	}
	if hasFlags {
		fields[1] = "(?" + flags + ")" + fields[1]
	}
	regex, refusal := regexp.Compile(fields[1])
	if refusal != nil {
		message := strings.Join(strings.Fields(refusal.Error()), " ")
		if regexp.MustCompile("invalid repeat count|too (large|deeply)").MatchString(message) && !hasReversedCount(message) {
			return "limit\t" + message
		}
		return "error\t" + message
	}
	text := "ok"
	if op == "search" {
		text += "\t"
	}
	template, subjects := "", fields[2:]
	if op == "replace" {
		template, subjects = fields[2], fields[3:]
	}
	for _, subject := range subjects {
		text += answer(op, regex, template, subject)
	}
	return text
}

func main() {
	requests := bufio.NewScanner(os.Stdin)
	requests.Buffer(nil, 1<<30)
	for requests.Scan() {
		fields := strings.Split(requests.Text(), "\t")
		for i, field := range fields {
			fields[i], _ = url.PathUnescape(field)
		}
		fmt.Println(reply(fields))
	}
}
