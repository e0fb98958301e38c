package telemetry

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"
)

// readTimeout keeps a database that is down from holding up a scrape.
const readTimeout = 2 * time.Second

// Gauge is a count that is read at each scrape, and so is right in every replica.
type Gauge struct {
	// Name follows "tantieme_".
	Name, Help string
	// Service becomes a label.
	Service string
	Read    func(context.Context) (int64, error)
}

// Watch adds a gauge to the metrics.
func (t *Telemetry) Watch(g Gauge) {
	if t == nil {
		return
	}
	desc := prometheus.NewDesc(namespace+"_"+g.Name, g.Help, nil, prometheus.Labels{"service": g.Service})
	t.registry.MustRegister(gauge{read: g.Read, desc: desc})
}

// gauge is a Gauge as a prometheus.Collector.
type gauge struct {
	read func(context.Context) (int64, error)
	desc *prometheus.Desc
}

func (g gauge) Describe(out chan<- *prometheus.Desc) { out <- g.desc }

// Collect leaves out a count that it cannot read: a zero would say that all is well.
func (g gauge) Collect(out chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), readTimeout)
	defer cancel()
	if count, err := g.read(ctx); err == nil {
		out <- prometheus.MustNewConstMetric(g.desc, prometheus.GaugeValue, float64(count))
	}
}
