package items

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEncodings(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for _, text := range []string{"7\r\n2.5\r\n", "7\r2.5", "[7,\r\n2.5]", "Größe\tsize\r\né\t7\r\nö\t2,5\r\n"} {
		for _, e := range encodings {
			data, err := e.NewEncoder().String(text)
			require.NoError(t, err)
			assertReads(t, Options{}, map[string]string{data: "7 2.5"})
		}
	}
}

func TestInputThatIsNoText(t *testing.T) {
	assertRefuses(t, Options{}, map[string]string{
		"\xff\xfe1\x002":     "UTF-16 text ends within a character",
		"PK\x03\x04\x14\x00": "save the items as CSV",
		"\x1f\x8b\x08":       "gzip",
		"1 2\x003":           `"2\x003" is not a number`,
	})
}

func TestEndlessInput(t *testing.T) {
	assertRefuses(t, Options{}, map[string]string{strings.Repeat("\n", maxLines+1): "more than 4000000 lines"})
	_, err := Decode(rand.NewChaCha8([32]byte{}))
	assert.ErrorContains(t, err, "longer than 64 MiB")
}
