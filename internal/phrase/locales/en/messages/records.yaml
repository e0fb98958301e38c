# Warnings about market data.

market.gap: '{{.Ticker}} has no trading day from {{.From}} to {{.To}} ({{.Count}} days); quotes may be missing'
