package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/brood-opt/brood/runner/internal/study/outcome"
	"github.com/brood-opt/brood/runner/internal/study/store"
)

func mergeCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "merge DIR",
		Short: "Join a study's shards, and write its report",
		Long: `Copy the runs of a study's shards into its store, and write DIR/runs.csv and DIR/report.html.

It can be repeated, also while shards are running. If runs are missing it names them, and exits with status 1.`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return a.merge(command.Context(), args[0]) },
	}
}

func (a *app) merge(ctx context.Context, dir string) error {
	current, err := store.Find(dir)
	if err != nil {
		return err
	}
	return a.withStore(ctx, dir, func(s *store.Store) error { return a.join(ctx, s, current.Shards) })
}

// join takes in the journals, of which there may be none, and publishes the study.
func (a *app) join(ctx context.Context, s *store.Store, shards int) error {
	if err := s.Absorb(); err != nil {
		return err
	}
	o, err := a.publish(ctx, s, publishing{summary: true})
	if err != nil {
		return err
	}
	if missing := o.Count(store.Missing); missing > 0 {
		err = fmt.Errorf("%s of %s missing%s", commas(missing), plural(o.Size(), "run"), gaps(o.Census, shards))
	}
	return errors.Join(err, failures(o))
}

// gaps says which shards, if there are any, lack which runs.
func gaps(c *store.Census, shards int) string {
	text := ":"
	if shards > 0 {
		text = fmt.Sprintf(", from %s of %d:", shardList(c.ShardsBelow(store.Failed, shards)), shards)
	}
	return text + "\n  " + strings.Join(outcome.Missing(c), "\n  ")
}

func shardList(shards []int) string {
	if len(shards) == 1 {
		return "shard " + outcome.Ranges(shards)
	}
	return "shards " + outcome.Ranges(shards)
}
