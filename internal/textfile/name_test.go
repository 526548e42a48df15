package textfile

import "testing"

func TestSafeNameKeepsWordsWhole(t *testing.T) {
	for text, want := range map[string]string{
		"सोना": "सोना", "ทองคำ สีน้ำเงิน": "ทองคำ-สีน้ำเงิน", "cafe\u0301 noir": "cafe\u0301-noir", // vowel signs and accents are combining marks
		"../a/b": "a-b", "NUL": "NUL_", "?*": "fallback",
	} {
		if got := SafeName(text, "fallback"); got != want {
			t.Errorf("%q became %q, not %q", text, got, want)
		}
	}
}
