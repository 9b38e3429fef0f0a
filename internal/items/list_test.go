package items

import "testing"

func TestLists(t *testing.T) {
	assertReads(t, Options{}, map[string]string{
		"1, 2; 3\t4\n\n5 , 6\u00a07,": "1 2 3 4 5 6 7",
		"# sizes, 3\n1 # was 9\n2#3":  "1 2",
		"1,2,3\n4,5":                  "1 2 3 4 5",
		"100,200,300":                 "100 200 300",
		"0.5,0.25":                    "0.5 0.25",
		"1/2,3":                       "0.5 3",
		`"1","2"`:                     "1 2",
		"1;2;;;\n;;;\n3":              "1 2 3",
		"1\n\ufeff2":                  "1 2",
	})
	assertRefuses(t, Options{}, map[string]string{
		"":               "no items",
		"# nothing\n":    "no items",
		"1 2\n3 x 4":     `line 2: "x" is not a number`,
		"7 5 x\n4":       `line 1: "x" is not a number`,
		"x 7 5\n4":       `line 1: "x" is not a number`,
		"sizes=7,5,3\n4": "line 1",
		".\n5":           `line 1: "." is not a number`,
		"1 2 3\nsize\n4": `line 2: "size" is not a number`,
		"1O\n5":          `line 1: "1O" is not a number`,
		"NaN\n5":         `line 1: "NaN" is not a number`,
		"5\n#N/A\n7":     `line 2: "#N/A" is not a number`,
		"5\n#DIV/0!\n7":  "line 2",
		"5\nsize\n7":     `line 2: "size" is not a number`,
		"1,,2":           "no item between",
		"1; ;2":          "no item between",
		"1\u202f200 5":   "no-break space",
		"1 \x1b[31m2\n3": `"\x1b[31m2"`,
	})
}

func TestCommasThatLeaveNoDoubt(t *testing.T) {
	assertReads(t, Options{}, map[string]string{
		"1,5;2,25;3":   "1.5 2.25 3",
		"1,5\t2,5":     "1.5 2.5",
		"0,5\n2,5":     "0.5 2.5",
		"0,125 1,250":  "0.125 1.25",
		"1,05 2,5":     "1.05 2.5",
		"0,5, 0,25":    "0.5 0.25",
		"1.234,5; 2":   "1234.5 2",
		"1,234.5;2.25": "1234.5 2.25",
	})
}

func TestAmbiguousCommas(t *testing.T) {
	const separatorOrDecimal = "say which with --comma separator or --comma decimal"
	assertRefuses(t, Options{}, map[string]string{
		"3\n7,5":      `line 2: "7,5" is ambiguous`,
		"1,5 2,5":     separatorOrDecimal,
		"1,5, 2,5":    separatorOrDecimal,
		"1,2;3 4":     separatorOrDecimal,
		"1.5\n2,5":    separatorOrDecimal,
		"1,5;2,5,3":   separatorOrDecimal,
		"1.234,5":     separatorOrDecimal,
		"1,234;2":     "say which with --comma decimal or --comma thousands",
		"1,234.5":     "say which with --comma separator or --comma thousands",
		"0,5\n,5":     `line 2: ",5" is ambiguous`,
		"0,5\n1.5":    `line 2: "1.5" has a point`,
		"0,5 1.234":   "has a point",
		"size\n1,234": "say which with --comma decimal or --comma thousands",
	})
	assertRefuses(t, Options{Size: Integer(2_000_000)}, map[string]string{"1,234,567": "--comma thousands"})
}

func TestStatedCommas(t *testing.T) {
	assertReads(t, Options{Comma: separator}, map[string]string{"1,250 3": "1 250 3", "1 ,5": "1 5"})
	assertReads(t, Options{Comma: decimal}, map[string]string{"1,250 1.250": "1.25 1250"})
	assertReads(t, Options{Comma: thousands}, map[string]string{"1,250 1.250": "1250 1.25"})
	assertRefuses(t, Options{Comma: thousands}, map[string]string{"1,25": "not a number"})
	assertRefuses(t, Options{Comma: decimal}, map[string]string{"1,2,3": "not a number", "1.5": "has a point"})
}
