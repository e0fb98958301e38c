# Warnings about market data.

market.gap: У {{.Ticker}} нет торговых дней с {{.From}} по {{.To}} ({{.Count}} дн.); возможно, не хватает котировок
