package table

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// symbols come out right under any font encoding. Brackets and stars are braced
// since after \\ they would be read as its options.
var symbols = map[rune]string{
	'\\': `$\backslash$`, '{': `$\{$`, '}': `$\}$`, '$': `$\$$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\^{}`, '~': `\~{}`, '<': `$<$`, '>': `$>$`, '|': `$|$`, '"': `\texttt{\char34}`, '`': "\\`{}",
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '-': `-{}`,
	'−': `$-$`, '–': `--{}`, '—': `---{}`, '†': `$\dagger$`, '‡': `$\ddagger$`, '×': `$\times$`, '±': `$\pm$`, '·': `$\cdot$`,
	'≤': `$\leq$`, '≥': `$\geq$`, '→': `$\rightarrow$`, '²': `$^2$`, '…': `\dots{}`, '°': `$^\circ$`,
	'‘': "`{}", '’': `'{}`, '“': "``{}", '”': `''{}`,
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\epsilon$`, 'η': `$\eta$`, 'θ': `$\theta$`,
	'λ': `$\lambda$`, 'μ': `$\mu$`, 'µ': `$\mu$`, 'π': `$\pi$`, 'ρ': `$\rho$`, 'σ': `$\sigma$`, 'τ': `$\tau$`,
	'φ': `$\phi$`, 'χ': `$\chi$`, 'ω': `$\omega$`, 'Δ': `$\Delta$`,
}

// accents are the commands for combining marks.
var accents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// latex turns text into ASCII that pdflatex sets without further packages. A
// character that it has no glyph for is given by its code point.
func latex(text string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(Plain(text)) {
		if symbol, ok := symbols[r]; ok {
			b.WriteString(symbol)
		} else if r < utf8.RuneSelf {
			b.WriteRune(r)
		} else if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && 'A' <= parts[0] && parts[0] <= 'z' && accents[parts[1]] != "" {
			fmt.Fprintf(&b, `\%s{%c}`, accents[parts[1]], parts[0])
		} else {
			fmt.Fprintf(&b, "{[}U+%04X{]}", r)
		}
	}
	return b.String()
}
