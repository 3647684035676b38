package cli

import "github.com/spf13/cobra"

func exportCommand(a *app) *cobra.Command {
	return group("export", "Write something in another tool's format",
		exportLPCommand(a),
		exportIOHCommand(a),
	)
}
