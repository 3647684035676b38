package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/runner/internal/reference"
	"github.com/brood-opt/brood/sdk"
)

func listCommand(a *app) *cobra.Command {
	var names []string
	for _, role := range sdk.Roles() {
		names = append(names, string(role))
	}
	return &cobra.Command{
		Use:       "list [ROLE]",
		Short:     "List the algorithms and components",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: names,
		RunE: func(command *cobra.Command, args []string) error {
			roles := sdk.Roles()
			if len(args) == 1 {
				if !slices.Contains(names, args[0]) {
					return fault.Inputf("there is no role %q. %s", args[0], fault.Suggest(args[0], names))
				}
				roles = []sdk.Role{sdk.Role(args[0])}
			}
			w, err := a.workspace(command.Context())
			if err != nil {
				return err
			}
			return reference.List(a.stdout, w.Library, roles)
		},
	}
}
