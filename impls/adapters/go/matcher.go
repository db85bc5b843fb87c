// Your matcher. rxcheck_adapter.go lists the functions that it may have.

package main

import "regexp"

func compile(pattern, flags string) (Compiled, error) {
	if flags != "" {
		pattern = "(?" + flags + ")" + pattern
	}
	regex, err := regexp.Compile(pattern)
	if err != nil {
		return Compiled{}, err
	}
	return Compiled{
		Match:   func(subject string) bool { return matchesWhole(pattern, subject) },
		Search:  regex.MatchString,
		Find:    regex.FindStringSubmatchIndex,
		FindAll: func(subject string) [][]int { return regex.FindAllStringIndex(subject, -1) },
	}, nil
}

func matchesWhole(pattern, subject string) bool {
	longest := regexp.MustCompile(pattern)
	longest.Longest()
	span := longest.FindStringIndex(subject)
	return span != nil && span[0] == 0 && span[1] == len(subject)
}

func main() {
	Serve(compile)
}
