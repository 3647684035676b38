// Package textfile turns text as editors and spreadsheets save it into UTF-8
// with \n line ends.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as UTF-8 with \n line ends and no byte-order mark. It
// knows UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252.
func Decode(data []byte) (string, error) {
	text, _, err := DecodeAs(data, "")
	return text, err
}

// DecodeAs is [Decode] with a choice of code page, such as "windows-1250" or
// "gbk", for data that is not Unicode. If it needed one and was given none, it
// reports that it guessed.
func DecodeAs(data []byte, codePage string) (text string, guessed bool, err error) {
	legacy, err := lookUp(codePage)
	if err != nil {
		return "", false, err
	}
	from := wideEncoding(data)
	if from == nil {
		if data = bytes.TrimPrefix(data, []byte("\uFEFF")); !utf8.Valid(data) {
			if from, guessed = legacy, codePage == ""; guessed && isMostlyUTF8(data) {
				from, guessed = unicode.UTF8, false
			}
		}
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", false, fmt.Errorf("cannot decode the text: %w", err)
		}
	}
	// DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
	text = strings.TrimRight(string(data), "\x1a\x00")
	if strings.Contains(text, "\x00") {
		return "", false, errors.New("this is not a text file: it holds zero bytes")
	}
	if strings.ContainsAny(text, "\r\uFEFF") {
		text = lineEnds.Replace(text)
	}
	return strings.TrimLeft(text, "\uFEFF"), guessed, nil
}

// CR CR LF is what Windows makes of CRLF written in text mode, and a byte-order
// mark after a line end is what remains of joining files.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n\uFEFF", "\n", "\n\uFEFF", "\n", "\r\n", "\n", "\r", "\n")

// isMostlyUTF8 tells UTF-8 with a stray byte from a legacy code page, in which
// few sequences are valid by chance.
func isMostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if data = data[size:]; size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance -= 2
		}
	}
	return balance >= 0
}

func lookUp(codePage string) (encoding.Encoding, error) {
	if codePage == "" {
		return charmap.Windows1252, nil
	}
	if found, err := htmlindex.Get(codePage); err == nil {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(codePage); err == nil && found != nil {
		return found, nil
	}
	return nil, fmt.Errorf("unknown encoding %q: try one such as windows-1250, cp850, macintosh, gbk or shift_jis", codePage)
}

// wideEncoding recognises UTF-16 and UTF-32, and returns nil for anything else.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	// Without a mark, UTF-16 shows in the zero half of each ASCII character.
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(sample) / 5; {
	case zeros[1] > many && zeros[1] > 8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > many && zeros[0] > 8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
