package fbx

import (
	"encoding/binary"
	"fmt"
	"math"

	"phonglab/presets/importer/internal/job"
)

// The binary form's layout follows the description that the Blender Foundation published in 2013.
const (
	binaryMagic  = "Kaydara FBX Binary  \x00\x1a"
	wideVersion  = 7500 // from here on, a record's offsets have 64 bits
	binaryHeader = len(binaryMagic) + 5
)

type binaryParser struct {
	*cursor
	budget
	wordSize int
}

func parseBinary(j *job.Job, from job.Source) (*node, error) {
	p := binaryParser{cursor: newCursor(from), budget: budget{job: j}, wordSize: 4}
	header, err := p.take(binaryHeader)
	if err != nil {
		return nil, err
	}
	if header[len(binaryMagic)] != 0 {
		return nil, fmt.Errorf("is a big-endian FBX file, which PhongLab does not read; export it again")
	}
	version := int64(binary.LittleEndian.Uint32(header[binaryHeader-4:]))
	if err := checkVersion(version); err != nil {
		return nil, err
	}
	if version >= wideVersion {
		p.wordSize = 8
	}
	root := &node{}
	if err := p.readChildren(root, from.Size, 1); err != nil {
		return nil, fmt.Errorf("byte %d: %w", p.offset, err)
	}
	return root, nil
}

func (p *binaryParser) integer(size int) (int64, error) {
	bytes, err := p.take(size)
	if err != nil {
		return 0, err
	}
	var wide [8]byte
	copy(wide[:], bytes)
	return int64(binary.LittleEndian.Uint64(wide[:])), nil
}

func (p *binaryParser) integers(size int) (three [3]int64, err error) {
	for i := 0; i < len(three) && err == nil; i++ {
		three[i], err = p.integer(size)
	}
	return three, err
}

// readChildren reads records up to an offset, or up to the empty record that closes a list.
func (p *binaryParser) readChildren(parent *node, end int64, depth int) error {
	for p.offset < end {
		n := &node{place: place{offset: p.offset}}
		header, err := p.integers(p.wordSize)
		recordEnd, values := header[0], header[1]
		if err != nil || recordEnd == 0 {
			return err
		}
		if recordEnd > p.from.Size {
			return job.ErrTruncated
		}
		if n.name, err = p.name(); err != nil {
			return err
		}
		if !isAnimation(n.name) {
			if err := p.readRecord(n, values, min(recordEnd, end), depth); err != nil {
				return err
			}
			parent.children = append(parent.children, n)
		}
		if recordEnd < p.offset || recordEnd > end {
			return fmt.Errorf("the record %q does not end where it says, so the file is damaged", n.name)
		}
		if err := p.skip(recordEnd - p.offset); err != nil {
			return err
		}
	}
	return nil
}

func (p *binaryParser) name() (string, error) {
	length, err := p.integer(1)
	if err != nil {
		return "", err
	}
	name, err := p.take(int(length))
	return string(name), err
}

func (p *binaryParser) readRecord(n *node, values, end int64, depth int) error {
	if err := p.spend(depth); err != nil {
		return err
	}
	for range values {
		if err := p.spend(depth); err != nil {
			return err
		}
		v, err := p.readValue()
		if err != nil {
			return err
		}
		n.values = append(n.values, v)
	}
	return p.readChildren(n, end, depth+1)
}

func (p *binaryParser) readValue() (v value, err error) {
	letter, err := p.integer(1)
	if err != nil {
		return v, err
	}
	switch kind := byte(letter); kind {
	case 'B', 'C', 'Z', 'Y', 'I', 'L':
		size := elementSize(kind)
		v.id, err = p.integer(size)
		v.id = v.id << (64 - 8*size) >> (64 - 8*size) // extends the sign
		v.number = float64(v.id)
	case 'F':
		v.id, err = p.integer(4)
		v.number = float64(math.Float32frombits(uint32(v.id)))
		v.id = int64(v.number)
	case 'D':
		v.id, err = p.integer(8)
		v.number = math.Float64frombits(uint64(v.id))
		v.id = int64(v.number)
	case 'S', 'R':
		return p.readBytes(kind)
	case 'b', 'c', 'i', 'l', 'f', 'd':
		header, err := p.integers(4)
		if err != nil {
			return v, err
		}
		v.data = &data{kind: kind, count: int(header[0]), deflated: header[1] != 0, offset: p.offset, size: header[2]}
		return v, p.skip(v.data.size)
	default:
		err = fmt.Errorf("%q is not a type of value, so the file is damaged", kind)
	}
	return v, err
}

func (p *binaryParser) readBytes(kind byte) (value, error) {
	size, err := p.integer(4)
	if err != nil {
		return value{}, err
	}
	if kind == 'R' || size > longestText {
		raw := &data{kind: 'R', offset: p.offset, size: size}
		return value{data: raw}, p.skip(size)
	}
	text, err := p.take(int(size))
	return value{text: string(text)}, err
}

func elementSize(kind byte) int {
	switch kind {
	case 'Y':
		return 2
	case 'I', 'i', 'f':
		return 4
	case 'L', 'l', 'd':
		return 8
	}
	return 1
}
