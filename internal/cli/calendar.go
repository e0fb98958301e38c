package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/internal/workdays"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// wrongFile is the error for a file that the user named and that cannot be used.
func wrongFile(path string, err error) error {
	if unreadable, ok := errors.AsType[*fs.PathError](err); ok {
		err = unreadable.Err
	}
	return dossier.Faults{{File: path, Cause: err.Error()}}
}

func importCalendar(ctx context.Context, clients rpc.Clients, path, requestID string) (*marketdatav1.Calendar, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, wrongFile(path, err)
	}
	id, year, err := workdays.ParseXML(bytes.NewReader(file))
	if err != nil {
		return nil, wrongFile(path, err)
	}
	return clients.MarketData.PutCalendar(ctx, &marketdatav1.PutCalendarRequest{Calendar: year.Proto(id), RequestId: requestID})
}

func calendarCommand() *cobra.Command {
	var by author
	var id string
	// A command about one year prints the year that counts once it has run.
	ofYear := func(use, short string, change func(context.Context, rpc.Clients, int32) error) *cobra.Command {
		command := &cobra.Command{Use: use, Short: short, Args: cobra.ExactArgs(1), RunE: func(command *cobra.Command, args []string) error {
			year, err := strconv.ParseInt(args[0], 10, 32)
			if err != nil {
				return usagef("%q is not a year", args[0])
			}
			return by.with(command, func(ctx context.Context, clients rpc.Clients) error {
				if err := change(ctx, clients, int32(year)); err != nil {
					return err
				}
				calendar, err := clients.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: id, Year: int32(year)})
				return printCalendar(command, calendar, err)
			})
		}}
		command.Flags().StringVar(&id, "id", "ru", "`NAME` of the calendar")
		return command
	}
	show := ofYear("show YEAR", "Print a year's days off and working weekends", func(context.Context, rpc.Clients, int32) error { return nil })
	by.server.addFlags(show, defaultAddress)
	reset := ofYear("reset YEAR", "Remove a stored year, so that the shipped one counts again", func(ctx context.Context, clients rpc.Clients, year int32) error {
		_, err := clients.MarketData.DeleteCalendar(ctx, &marketdatav1.DeleteCalendarRequest{Id: id, Year: year, RequestId: by.requestID})
		return err
	})
	by.addFlags(reset)
	store := &cobra.Command{
		Use: "import FILE", Short: "Store a year from an XML file in the xmlcalendar format", Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return by.with(command, func(ctx context.Context, clients rpc.Clients) error {
				calendar, err := importCalendar(ctx, clients, args[0], by.requestID)
				return printCalendar(command, calendar, err)
			})
		},
	}
	by.addFlags(store)
	return commandGroup("calendar", "Show or replace a server's working days", show, store, reset)
}

func printCalendar(command *cobra.Command, c *marketdatav1.Calendar, err error) error {
	if err != nil {
		return err
	}
	days := func(dates []string) string {
		if len(dates) == 0 {
			return "none"
		}
		return strings.ReplaceAll(strings.Join(dates, " "), fmt.Sprint(c.GetYear(), "-"), "")
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "%s %d (%s): %d working days\nweekdays off: %s\nworking weekends: %s\n",
		c.GetId(), c.GetYear(), wire.Word(c.GetSource()), c.GetWorkingDayCount(), days(c.GetDaysOff()), days(c.GetWorkingWeekends()))
	return err
}
