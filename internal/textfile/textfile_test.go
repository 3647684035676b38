package textfile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/textfile"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":             "ä 1\n2\n",
		"a mark":            "\xef\xbb\xbfä 1\r\n2\r\n",
		"joined files":      "\xef\xbb\xbfä 1\r\n\xef\xbb\xbf2\r\n",
		"CR":                "ä 1\r2\r",
		"CR CR LF":          "ä 1\r\r\n2\r\r\n",
		"Windows-1252, DOS": "\xe4 1\r\n2\r\n\x1a",
		"UTF-16 LE":         "\xff\xfe\xe4\x00 \x001\x00\n\x002\x00\n\x00",
		"UTF-16 BE":         "\xfe\xff\x00\xe4\x00 \x001\x00\n\x002\x00\n",
		"UTF-16 LE, bare":   "\xe4\x00 \x001\x00\n\x002\x00\n\x00",
		"UTF-16 BE, bare":   "\x00\xe4\x00 \x001\x00\n\x002\x00\n",
		"UTF-32":            "\xff\xfe\x00\x00\xe4\x00\x00\x00 \x00\x00\x001\x00\x00\x00\n\x00\x00\x002\x00\x00\x00\n\x00\x00\x00",
	} {
		if got, err := textfile.Decode([]byte(data)); err != nil || got != "ä 1\n2\n" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeAs(t *testing.T) {
	for _, c := range []struct {
		data, codePage, want string
		guessed              bool
	}{
		{"\xa3", "", "£", true},
		{"\xa3", "windows-1250", "Ł", false},
		{"\x84", "cp850", "ä", false},
		{"\xb9\xa4", "gbk", "工", false},
		{"ä", "gbk", "ä", false},
		{"äö\xff", "", "äö\uFFFD", false},
	} {
		if got, guessed, err := textfile.DecodeAs([]byte(c.data), c.codePage); err != nil || got != c.want || guessed != c.guessed {
			t.Errorf("%+v: got %q, %v, %v", c, got, guessed, err)
		}
	}
	if _, _, err := textfile.DecodeAs(nil, "klingon"); err == nil {
		t.Error("an unknown code page was accepted")
	}
	if _, err := textfile.Decode([]byte("\x7fELF\x02\x01\x00\x00\x00\x00\x03")); err == nil {
		t.Error("a binary file was accepted")
	}
}

func TestWriteThenRead(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	for _, text := range []string{"old and long", "new"} {
		if err := textfile.Write(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	if data, err := textfile.Read(path, 3); err != nil || string(data) != "new" {
		t.Errorf("got %q, %v", data, err)
	}
	if _, err := textfile.Read(path, 2); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v, want the limit", err)
	}
	if err := textfile.Write(filepath.Join(dir, "missing", "f"), nil); err == nil || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("got %v, want an error about the file itself", err)
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}
