package dot

import (
	"math"
	"strconv"
	"strings"
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

func trimBlanks(s string) string {
	for s != "" && isBlank(s[0]) {
		s = s[1:]
	}
	return s
}

// scanNumber reads the decimal number that s begins with, after any white space.
func scanNumber(s string) (v float64, rest string, ok bool) {
	const exactDigits = 15
	s = trimBlanks(s)
	i, digits, point := 0, 0, -1
	if s != "" && (s[0] == '-' || s[0] == '+') {
		i++
	}
	var whole int64
	for ; i < len(s); i++ {
		if c := s[i]; isDigit(c) {
			whole, digits = whole*10+int64(c-'0'), digits+1
		} else if c == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if digits == 0 {
		return 0, s, false
	}
	if end := i + exponentLength(s[i:]); end > i || digits > exactDigits {
		v, _ = strconv.ParseFloat(s[:end], 64) // out of range is infinite, which callers bound
		return v, s[end:], true
	}
	// Both terms are exact, so the quotient is the correctly rounded value.
	if v = float64(whole); point >= 0 {
		v /= math.Pow10(digits - point)
	}
	if s[0] == '-' {
		v = -v
	}
	return v, s[i:], true
}

func exponentLength(s string) int {
	if len(s) < 2 || s[0]|0x20 != 'e' {
		return 0
	}
	sign := 1
	if s[1] == '-' || s[1] == '+' {
		sign++
	}
	end := sign
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	if end == sign {
		return 0
	}
	return end
}

// scanNumbers fills into from numbers parted by commas, and returns how many there were.
func scanNumbers(s string, into []float64) (n int, rest string) {
	for rest = s; n < len(into); n++ {
		v, after, ok := scanNumber(s)
		if !ok {
			break
		}
		if into[n], rest = v, after; !strings.HasPrefix(after, ",") {
			return n + 1, rest
		}
		s = after[1:]
	}
	return n, rest
}
