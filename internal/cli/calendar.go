package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/internal/workdays"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// calendarOptions holds the flags of the calendar commands.
type calendarOptions struct {
	id     string
	writer writerFlags
}

func calendarCommand() *cobra.Command {
	var o calendarOptions
	return parentCommand("calendar", "Show or replace a server's working days",
		o.showCommand(), o.resetCommand(), o.importCommand())
}

func (o *calendarOptions) showCommand() *cobra.Command {
	command := o.yearCommand("show YEAR", "Print a year's days off and working weekends", o.printYear)
	o.writer.server.addFlags(command, defaultAddress)
	return command
}

func (o *calendarOptions) resetCommand() *cobra.Command {
	command := o.yearCommand("reset YEAR", "Remove a stored year, so that the shipped one counts again", o.resetYear)
	o.writer.addFlags(command)
	return command
}

func (o *calendarOptions) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import FILE",
		Short: "Store a year from an XML file in the xmlcalendar format",
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				calendar, err := importCalendar(ctx, clients, args[0], o.writer.requestID)
				if err != nil {
					return err
				}
				return printCalendar(command.OutOrStdout(), calendar)
			})
		},
	}
	o.writer.addFlags(command)
	return command
}

// yearFunc does the work of a command about one year of a calendar.
type yearFunc func(ctx context.Context, w io.Writer, clients rpc.Clients, year int32) error

// yearCommand returns a command whose one argument is a year.
func (o *calendarOptions) yearCommand(use, short string, run yearFunc) *cobra.Command {
	command := &cobra.Command{
		Use:   use,
		Short: short,
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			year, err := strconv.ParseInt(args[0], 10, 32)
			if err != nil {
				return usagef("%q is not a year", args[0])
			}
			return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				return run(ctx, command.OutOrStdout(), clients, int32(year))
			})
		},
	}
	command.Flags().StringVar(&o.id, "id", "ru", "`NAME` of the calendar")
	return command
}

// printYear prints the year that the server uses, whether stored or shipped.
func (o *calendarOptions) printYear(ctx context.Context, w io.Writer, clients rpc.Clients, year int32) error {
	calendar, err := clients.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: o.id, Year: year})
	if err != nil {
		return err
	}
	return printCalendar(w, calendar)
}

// resetYear removes a stored year, and prints the one that takes its place.
func (o *calendarOptions) resetYear(ctx context.Context, w io.Writer, clients rpc.Clients, year int32) error {
	request := &marketdatav1.DeleteCalendarRequest{Id: o.id, Year: year, RequestId: o.writer.requestID}
	if _, err := clients.MarketData.DeleteCalendar(ctx, request); err != nil {
		return err
	}
	return o.printYear(ctx, w, clients, year)
}

// importCalendar stores the year in an XML file.
func importCalendar(ctx context.Context, clients rpc.Clients, path, requestID string) (*marketdatav1.Calendar, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	id, year, err := workdays.ParseXML(bytes.NewReader(content))
	if err != nil {
		return nil, fileError(path, err)
	}
	request := &marketdatav1.PutCalendarRequest{Calendar: year.Proto(id), RequestId: requestID}
	return clients.MarketData.PutCalendar(ctx, request)
}

func printCalendar(w io.Writer, calendar *marketdatav1.Calendar) error {
	year := calendar.GetYear()
	_, err := fmt.Fprintf(w, "%s %d (%s): %d working days\nweekdays off: %s\nworking weekends: %s\n",
		calendar.GetId(), year, wire.Word(calendar.GetSource()), calendar.GetWorkingDayCount(),
		joinWithoutYear(calendar.GetDaysOff(), year),
		joinWithoutYear(calendar.GetWorkingWeekends(), year))
	return err
}

// joinWithoutYear lists dates of one year as MM-DD.
func joinWithoutYear(dates []string, year int32) string {
	if len(dates) == 0 {
		return "none"
	}
	return strings.ReplaceAll(strings.Join(dates, " "), fmt.Sprintf("%d-", year), "")
}
