package tardiness

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/brood-opt/brood/sdk"
)

// Within these limits no cost overflows.
const (
	mostJobs    = 2000
	largestTime = 1_000_000
)

func load(data []byte) (sdk.Instance, error) {
	var in instance
	for i, line := range strings.Split(string(data), "\n") {
		line, _, _ = strings.Cut(line, "#")
		if fields := strings.Fields(line); len(fields) > 0 {
			j, err := readJob(fields)
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", i+1, err)
			}
			in = append(in, j)
		}
	}
	if len(in) == 0 || len(in) > mostJobs {
		return nil, fmt.Errorf("there are %d jobs, but must be from 1 to %d", len(in), mostJobs)
	}
	return in, nil
}

func readJob(fields []string) (job, error) {
	if len(fields) != 3 {
		return job{}, errors.New("a job is three numbers: its time, its weight and its due date")
	}
	var numbers [3]sdk.Cost
	for i, largest := range []sdk.Cost{largestTime, largestTime, mostJobs * largestTime} {
		number, err := strconv.ParseInt(fields[i], 10, 64)
		if err != nil || number < 0 || number > largest {
			return job{}, fmt.Errorf("%q is not a whole number from 0 to %d", fields[i], largest)
		}
		numbers[i] = number
	}
	return job{time: numbers[0], weight: numbers[1], due: numbers[2]}, nil
}
