package seeded

// Hostile is a name that would end a string, a comment, a line or a script, or leave a folder, in one format or another.
const Hostile = "../../a\"b'c`d\\\n#error INJECTED\r\nnewmtl INJECTED\n*/ INJECTED /* </script><script>INJECTED()</script> ??/ \u2028 é ${x} {{.}} %s\x00\\"
