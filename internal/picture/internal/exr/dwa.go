package exr

import (
	"slices"
	"strings"

	"phonglab/internal/bitstream"
)

// DWA compresses colours much as JPEG does, alpha by runs, and anything else with zlib. Rules in the chunk say which is which.
const byZlib, byCosines, byRuns = 0, 1, 2

type dwaRule struct {
	scheme int
	color  int // red, green or blue, for channels that are stored together as Y'CbCr; or −1
}

func (c *chunk) decodeDWA(in bitstream.Bytes) {
	version, otherSize, otherBytes, acBytes, dcBytes := in.U64(), in.U64(), in.U64(), in.U64(), in.U64()
	runBytes, runSize, runsExpanded, acCount, dcCount, acDeflated := in.U64(), in.U64(), in.U64(), in.U64(), in.U64(), in.U64() == 1
	bitstream.Require(version == 2, "its version of DWA compression is not supported")
	padded := (c.width + 7) * (c.height + 7) * len(c.channels)
	bitstream.Require(max(otherSize, runSize, runsExpanded, acCount, dcCount) <= 8*padded, damaged)
	rules := c.rulesByChannel(in.Take(in.U16() - 2))
	others, ac := inflate(in.Take(otherBytes), otherSize), in.Take(acBytes)
	cosines := cosineDecoder{chunk: c, means: interleave(inflate(in.Take(dcBytes), 2*dcCount))}
	runs := expandRuns(inflate(in.Take(runBytes), runSize), runsExpanded)
	if acDeflated {
		for words := inflate(ac, 2*acCount); len(words) > 0; {
			cosines.details = append(cosines.details, uint16(words.U16()))
		}
	} else if acCount > 0 {
		cosines.details = expandHuffman(ac, acCount)
	}

	done := make([]bool, len(c.channels))
	for _, triple := range c.colorTriples(rules) {
		cosines.decode(triple[:])
		done[triple[0]], done[triple[1]], done[triple[2]] = true, true, true
	}
	for i, channel := range c.channels {
		switch size := c.width * c.height * channel.size(); {
		case done[i]:
		case rules[i].scheme == byCosines:
			cosines.decode([]int{i})
		case rules[i].scheme == byRuns:
			c.store(i, 0, joinPlanes(runs.Take(size), channel.size()))
		default:
			c.store(i, 0, others.Take(size))
		}
	}
}

func (c *chunk) rulesByChannel(in bitstream.Bytes) []dwaRule {
	rules := slices.Repeat([]dwaRule{{scheme: byZlib, color: -1}}, len(c.channels))
	for len(in) > 0 {
		suffix, packed, kind := readName(&in), in.U8(), in.U8()
		rule, ignoreCase := dwaRule{color: packed>>4 - 1, scheme: packed >> 2 & 3}, packed&1 != 0
		bitstream.Require(rule.color < 3, damaged)
		for i, channel := range c.channels {
			_, own := channel.layer()
			if channel.kind == kind && (own == suffix || (ignoreCase && strings.EqualFold(own, suffix))) {
				rules[i] = rule
			}
		}
	}
	return rules
}

// colorTriples gives the red, green and blue of each layer that has all three, in the order of the layers' names.
func (c *chunk) colorTriples(rules []dwaRule) (triples [][3]int) {
	var layers []string
	found := map[string]*[3]int{}
	for i, channel := range c.channels {
		layer, _ := channel.layer()
		if found[layer] == nil {
			layers, found[layer] = append(layers, layer), &[3]int{-1, -1, -1}
		}
		if rules[i].color >= 0 {
			found[layer][rules[i].color] = i
		}
	}
	slices.Sort(layers)
	for _, layer := range layers {
		if !slices.Contains(found[layer][:], -1) {
			triples = append(triples, *found[layer])
		}
	}
	return triples
}

// joinPlanes makes numbers of data that holds all their first bytes, then all their second bytes, and so on.
func joinPlanes(planes []byte, size int) []byte {
	out, count := make([]byte, len(planes)), len(planes)/size
	for plane := range size {
		for i, b := range planes[plane*count:][:count] {
			out[i*size+plane] = b
		}
	}
	return out
}
