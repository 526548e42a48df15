package scan

import (
	"bytes"
	"encoding/binary"
	"iter"
	"math/bits"
)

// These functions work on part of a line and give back the rest, so that reading allocates nothing.

func IsSpace(c byte) bool { return c <= ' ' }

func IsDigit(c byte) bool { return c-'0' <= 9 }

func SkipSpace(text []byte) []byte {
	for len(text) > 0 && IsSpace(text[0]) {
		text = text[1:]
	}
	return text
}

func TrimSpace(text []byte) []byte {
	for text = SkipSpace(text); len(text) > 0 && IsSpace(text[len(text)-1]); {
		text = text[:len(text)-1]
	}
	return text
}

// AtEnd tells whether nothing follows but a comment.
func AtEnd(text []byte) bool {
	text = SkipSpace(text)
	return len(text) == 0 || text[0] == '#'
}

func NextWord(text []byte) (word, rest []byte) {
	text = SkipSpace(text)
	end := 0
	for end < len(text) && !IsSpace(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

// CountWords takes eight bytes at a step: it decides how soon a file that is too large is refused.
func CountWords(text []byte) (count int) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	var inWord uint64 // the top bit of the byte before
	for ; len(text) >= 8; text = text[8:] {
		eight := binary.LittleEndian.Uint64(text)
		letters := ((eight&^tops + (0x7F-' ')*ones) | eight) & tops
		count += bits.OnesCount64(letters &^ (letters<<8 | inWord))
		inWord = letters >> 56
	}
	for _, c := range text {
		if IsSpace(c) {
			inWord = 0
		} else if inWord == 0 {
			count, inWord = count+1, 1
		}
	}
	return count
}

// Is compares a word, in any letter case, with a keyword in lower case.
func Is(word []byte, keyword string) bool {
	return len(word) == len(keyword) && HasPrefix(word, keyword)
}

func HasPrefix(text []byte, keyword string) bool {
	if len(text) < len(keyword) {
		return false
	}
	for i := range len(keyword) {
		if c := text[i]; c != keyword[i] && (c-'A' >= 26 || c+'a'-'A' != keyword[i]) {
			return false
		}
	}
	return true
}

// Name gives the name that takes up the rest of a line. A comment after it needs a blank on both sides of its #,
// since 3ds Max calls materials "Material #25".
func Name(text []byte) string {
	for i := 1; i < len(text); i++ {
		if text[i] == '#' && IsSpace(text[i-1]) && (i+1 == len(text) || IsSpace(text[i+1])) {
			text = text[:i]
		}
	}
	return string(TrimSpace(text))
}

// Lines gives each line with its number from 0. One that ends in a backslash is joined with the next, in place.
func Lines(data []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		mayContinue := bytes.IndexByte(data, '\\') >= 0
		for row := 0; len(data) > 0; row++ {
			first, end := row, bytes.IndexByte(data, '\n')
			if end < 0 {
				end = len(data)
			}
			line, rest := data[:end], data[min(end+1, len(data)):]
			if mayContinue {
				var joined int
				line, rest, joined = join(line, rest)
				row += joined
			}
			if data = rest; !yield(first, line) {
				return
			}
		}
	}
}

// join pulls up the lines that continue one. The line's capacity must reach over rest.
func join(line, rest []byte) (whole, after []byte, joined int) {
	for piece := TrimSpace(line); continues(piece); joined++ {
		line = TrimSpace(line)
		line = TrimSpace(line[:len(line)-1])
		if len(rest) == 0 {
			break
		}
		piece, rest, _ = bytes.Cut(rest, []byte("\n"))
		piece = TrimSpace(piece)
		line = append(append(line, ' '), piece...)
		piece = line[len(line)-len(piece):]
	}
	return line, rest, joined
}

// continues is false for a comment that ends in a Windows folder, and for the second byte of a Shift-JIS character.
func continues(line []byte) bool {
	n := len(line)
	return n > 0 && line[n-1] == '\\' && (n == 1 || line[n-2] < 0x80) && bytes.IndexByte(line, '#') < 0
}
