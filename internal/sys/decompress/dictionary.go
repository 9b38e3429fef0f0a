package decompress

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
)

// The parts of an xz stream: a header, blocks, an index of their sizes, and a footer.
const (
	streamHeaderSize = 12
	streamFooterSize = 12
	checksumSize     = 4
	// lzma2Filter ends a block's header, but for a byte that gives the size of the dictionary, and padding.
	lzma2Filter = "\x21\x01"
)

// shrinkDictionaries lowers the dictionary that each block of an xz file asks for to the length of its text. The
// decoder allocates all that is asked for, which with xz -9 is 64 MiB for the smallest file.
//
// It leaves damage for the decoder to find. A dictionary that is too small gives an error, and never another text.
func shrinkDictionaries(file []byte) {
	for {
		file = bytes.TrimRight(file, "\x00")
		footer := len(file) - streamFooterSize
		if footer < 0 {
			return
		}
		indexSize := 4 * (int(binary.LittleEndian.Uint32(file[footer+checksumSize:])) + 1)
		if indexSize > footer {
			return
		}
		blocks := readIndex(file[footer-indexSize : footer])
		file = file[:footer-indexSize]
		for i := len(blocks) - 1; i >= 0; i-- {
			if blocks[i].packed == 0 || blocks[i].packed > uint64(len(file)) {
				return
			}
			start := len(file) - int(blocks[i].packed)
			shrinkDictionary(file[start:], blocks[i].unpacked)
			file = file[:start]
		}
		file = file[:max(len(file)-streamHeaderSize, 0)]
	}
}

type blockSizes struct{ packed, unpacked uint64 }

func readIndex(index []byte) (blocks []blockSizes) {
	numbers := bytes.NewReader(index[1:])
	count, _ := binary.ReadUvarint(numbers) // an error here shows again below, or in the decoder
	for range count {
		packed, _ := binary.ReadUvarint(numbers)
		unpacked, err := binary.ReadUvarint(numbers)
		if err != nil {
			return nil
		}
		blocks = append(blocks, blockSizes{(packed + 3) / 4 * 4, unpacked})
	}
	return blocks
}

func shrinkDictionary(block []byte, unpacked uint64) {
	headerSize := 4 * int(block[0])
	if headerSize+checksumSize > len(block) {
		return
	}
	header, checksum := block[:headerSize], block[headerSize:]
	at := bytes.LastIndex(header, []byte(lzma2Filter)) + len(lzma2Filter)
	if at < len(lzma2Filter) || at == len(header) || crc32.ChecksumIEEE(header) != binary.LittleEndian.Uint32(checksum) {
		return
	}
	for header[at] > 0 && dictionarySize(header[at]-1) >= unpacked {
		header[at]--
	}
	binary.LittleEndian.PutUint32(checksum, crc32.ChecksumIEEE(header))
}

func dictionarySize(code byte) uint64 { return uint64(2+code%2) << (code/2 + 11) }
