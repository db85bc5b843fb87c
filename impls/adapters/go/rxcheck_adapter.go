// Serves a matcher to rxcheck. Call Serve from main. What the matcher prints goes to standard error.

package main

import (
	"bufio"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"
)

// Compiled is one pattern. Each function brings a feature, and any may be nil. Offsets count bytes.
type Compiled struct {
	Match   func(subject string) bool             // Match: does the whole subject match
	Search  func(subject string) bool             // Search: does some part of it match
	Find    func(subject string) []int            // Span, Groups: as regexp's FindStringSubmatchIndex
	FindAll func(subject string) [][]int          // FindAll: as regexp's FindAllStringIndex
	Replace func(subject, template string) string // Replace: as regexp's ReplaceAllString
	Split   func(subject string) []string         // Split: the pieces
	Prefix  func(subject string) bool             // Prefix: can the subject be extended to a whole match
}

// An error refuses the pattern as malformed, unless it wraps one of these.
var (
	ErrLimit       = errors.New("too large")
	ErrUnsupported = errors.New("not supported") // a valid pattern that is refused on purpose
)

func spansText(offsets []int, separator string) string {
	var spans []string
	for i := 0; i < len(offsets); i += 2 {
		spans = append(spans, fmt.Sprintf("%d,%d", offsets[i], offsets[i+1]))
	}
	if spans == nil {
		return "\t-"
	}
	return "\t" + strings.Join(spans, separator)
}

func (regex Compiled) answer(op, template, subject string) string {
	switch op {
	case "replace":
		return "\t" + url.PathEscape(regex.Replace(subject, template))
	case "split":
		text := "\t"
		for _, piece := range regex.Split(subject) {
			text += url.PathEscape(piece) + ";"
		}
		return text
	case "find":
		return spansText(regex.Find(subject), ";")
	case "find-all":
		var offsets []int
		for _, span := range regex.FindAll(subject) {
			offsets = append(offsets, span[:2]...)
		}
		return spansText(offsets, " ")
	}
	if test := map[string]func(string) bool{"match": regex.Match, "search": regex.Search, "prefix": regex.Prefix}[op]; test != nil && test(subject) {
		return "1"
	}
	return "0"
}

func hello(plainest Compiled) string {
	text := "ok\tprotocol=2\twithout=Offset,Parsing,Simplify"
	for features, isLacking := range map[string]bool{"Match": plainest.Match == nil, "Search": plainest.Search == nil,
		"Span,Groups": plainest.Find == nil, "FindAll": plainest.FindAll == nil, "Replace": plainest.Replace == nil,
		"Split": plainest.Split == nil, "Prefix": plainest.Prefix == nil} {
		if isLacking {
			text += "," + features
		}
	}
	return text
}

func reply(compile func(pattern, flags string) (Compiled, error), fields []string) string {
	op, flags, _ := strings.Cut(fields[0], "/")
	regex, err := compile(fields[1], flags)
	switch {
	case errors.Is(err, ErrLimit):
		return "limit\t" + url.PathEscape(err.Error())
	case errors.Is(err, ErrUnsupported):
		return "unsupported\t" + url.PathEscape(err.Error())
	case err != nil:
		return "error\t" + url.PathEscape(err.Error())
	case op == "hello":
		return hello(regex)
	}
	text := "ok"
	template, subjects := "", fields[2:]
	if op == "replace" {
		template, subjects = fields[2], fields[3:]
	} else if op != "split" && !strings.HasPrefix(op, "find") {
		text += "\t"
	}
	for _, subject := range subjects {
		text += regex.answer(op, template, subject)
	}
	return text
}

// Serve answers requests until there are no more. With IgnoreCase, Multiline, DotAll or Bytes, flags has any of
// i, m, s and b.
func Serve(compile func(pattern, flags string) (Compiled, error)) {
	replies := os.Stdout
	os.Stdout = os.Stderr
	requests := bufio.NewScanner(os.Stdin)
	requests.Buffer(nil, 1<<30)
	for requests.Scan() {
		fields := strings.Split(requests.Text(), "\t")
		for i, field := range fields {
			fields[i], _ = url.PathUnescape(field)
		}
		fmt.Fprintln(replies, reply(compile, fields))
	}
}
