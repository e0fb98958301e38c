package preview

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Calendars are not copied: they move the days on which pay is due, and no amount.

func (r *replica) copyShare(ctx context.Context, ticker string) error {
	market := r.server.MarketData
	quotes, err := listAll(ctx, market.ListQuotes, &marketdatav1.ListQuotesRequest{Ticker: ticker},
		(*marketdatav1.ListQuotesResponse).GetQuotes)
	if err != nil {
		return err
	}
	counts, err := listAll(ctx, market.ListShareCounts, &marketdatav1.ListShareCountsRequest{Ticker: ticker},
		(*marketdatav1.ListShareCountsResponse).GetShares)
	if err != nil {
		return err
	}
	averages, err := listAll(ctx, market.ListAverages, &marketdatav1.ListAveragesRequest{Ticker: ticker},
		(*marketdatav1.ListAveragesResponse).GetAverages)
	if err != nil {
		return err
	}
	for _, average := range averages {
		if _, err := r.MarketData.PublishAverage(ctx, dossier.Republication(average)); err != nil {
			return err
		}
	}
	return r.putMarket(ctx, &marketdatav1.Records{Quotes: withoutEtags(quotes), Shares: withoutEtags(counts)})
}

func (r *replica) copyIndex(ctx context.Context, venue string) error {
	values, err := listAll(ctx, r.server.MarketData.ListIndexValues, &marketdatav1.ListIndexValuesRequest{Venue: venue},
		(*marketdatav1.ListIndexValuesResponse).GetIndices)
	if err != nil {
		return err
	}
	return r.putMarket(ctx, &marketdatav1.Records{Indices: withoutEtags(values)})
}

func (r *replica) copyRate(ctx context.Context, name string) error {
	rates, err := listAll(ctx, r.server.MarketData.ListRates, &marketdatav1.ListRatesRequest{Name: name},
		(*marketdatav1.ListRatesResponse).GetRates)
	if err != nil {
		return err
	}
	return r.putMarket(ctx, &marketdatav1.Records{Rates: withoutEtags(rates)})
}

func (r *replica) putMarket(ctx context.Context, records *marketdatav1.Records) error {
	if proto.Size(records) == 0 {
		return nil
	}
	_, err := r.MarketData.BatchWrite(ctx, &marketdatav1.BatchWriteRequest{Put: records})
	return notCopied(err)
}

// withoutEtags clears the etags of records, which would make a write look for the records that had them.
func withoutEtags[Record proto.Message](records []Record) []Record {
	for _, record := range records {
		message := record.ProtoReflect()
		message.Clear(message.Descriptor().Fields().ByName("etag"))
	}
	return records
}
