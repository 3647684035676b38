package store

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// MaxShards is the most shares that a study can be cut into.
const MaxShards = 100_000

// Shard is share Index, from 1, of Count. The zero value is the whole study.
type Shard struct{ Index, Count int }

// ParseShard reads a text such as 3/8.
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, errIndex := strconv.Atoi(index)
	n, errCount := strconv.Atoi(count)
	if errors.Join(errIndex, errCount) != nil || i < 1 || i > n || n > MaxShards {
		return Shard{}, fmt.Errorf("it must be I/N, with I from 1 to N and N at most %d", MaxShards)
	}
	return Shard{i, n}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// ShardOf says which of count shards, from 1, makes a slot's run. Slots are dealt
// out in rounds, so that every shard has its part of each size of instance. Each
// round starts elsewhere, or a shard might get the same variant every time.
func (m *Manifest) ShardOf(s Slot, count int) int {
	index := m.Index(m.First(s))
	var start rand.PCG
	start.Seed(uint64(index/count), 0)
	return 1 + (index+int(start.Uint64()%uint64(count)))%count
}
