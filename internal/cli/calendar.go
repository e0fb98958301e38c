package cli

import (
	"bytes"
	"context"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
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
	return parentCommand("calendar", help.Say("help.calendar"),
		o.showCommand(), o.resetCommand(), o.importCommand())
}

func (o *calendarOptions) showCommand() *cobra.Command {
	command := o.yearCommand("show YEAR", help.Say("help.calendar.show"), o.printYear)
	o.writer.server.addFlags(command, defaultAddress)
	return command
}

func (o *calendarOptions) resetCommand() *cobra.Command {
	command := o.yearCommand("reset YEAR", help.Say("help.calendar.reset"), o.resetYear)
	o.writer.addFlags(command)
	return command
}

func (o *calendarOptions) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import FILE",
		Short: help.Say("help.calendar.import"),
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				calendar, err := importCalendar(ctx, clients, args[0], o.writer.requestID)
				if err != nil {
					return err
				}
				return printLine(command, report.Calendar(calendar))
			})
		},
	}
	o.writer.addFlags(command)
	return command
}

// yearFunc does the work of a command about one year of a calendar.
type yearFunc func(ctx context.Context, command *cobra.Command, clients rpc.Clients, year int32) error

// yearCommand returns a command whose one argument is a year.
func (o *calendarOptions) yearCommand(use, short string, run yearFunc) *cobra.Command {
	command := &cobra.Command{
		Use:   use,
		Short: short,
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			year, err := strconv.ParseInt(args[0], 10, 32)
			if err != nil {
				return usage(phrase.Format("usage.not_a_year", phrase.Args{"Text": args[0]}))
			}
			return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
				return run(ctx, command, clients, int32(year))
			})
		},
	}
	command.Flags().StringVar(&o.id, "id", "ru", help.Say("flag.calendar.id"))
	return command
}

// printYear prints the year that the server uses, whether stored or shipped.
func (o *calendarOptions) printYear(ctx context.Context, command *cobra.Command, clients rpc.Clients, year int32) error {
	calendar, err := clients.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: o.id, Year: year})
	if err != nil {
		return err
	}
	return printLine(command, report.Calendar(calendar))
}

// resetYear removes a stored year, and prints the one that takes its place.
func (o *calendarOptions) resetYear(ctx context.Context, command *cobra.Command, clients rpc.Clients, year int32) error {
	request := &marketdatav1.DeleteCalendarRequest{Id: o.id, Year: year, RequestId: o.writer.requestID}
	if _, err := clients.MarketData.DeleteCalendar(ctx, request); err != nil {
		return err
	}
	return o.printYear(ctx, command, clients, year)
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
