package dossier

import (
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/rpc"
)

// RecordFields returns the fields of each kind of record in the services' Records.
func RecordFields() map[protoreflect.Name][]protoreflect.Name {
	kinds := map[protoreflect.Name][]protoreflect.Name{}
	for _, s := range []*service{attendanceService, kpiService, marketDataService, payoutService} {
		lists := s.records.Descriptor().Fields()
		for i := range lists.Len() {
			list := lists.Get(i)
			for j := range list.Message().Fields().Len() {
				kinds[list.Name()] = append(kinds[list.Name()], list.Message().Fields().Get(j).Name())
			}
		}
	}
	return kinds
}

func Columns(name protoreflect.Name) (names []protoreflect.Name) {
	if t := tableNamed(name); t != nil {
		for _, c := range t.columns {
			names = append(names, c.name)
		}
	}
	return names
}

func IsListed(clients rpc.Clients, name protoreflect.Name) bool { return listers(clients)[name] != nil }
