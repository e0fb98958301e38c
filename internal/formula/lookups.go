package formula

// Lookup is a place where a formula looks for a key in a table, or for a text in a list. From these a host can tell
// what the keys of its own tables stand for.
type Lookup struct {
	// Collection and Key are the types of the two. Their identity, and not their kind, says where they come from.
	Collection, Key *Type
	// Constant is the key if it is a literal.
	Constant Value
}

// ownKeyType is the type of the items of keys(table). Looking one up says nothing about the table.
var ownKeyType = NewTextType()

// NewTextType returns a type of plain text that can be told from TextType and from any other.
func NewTextType() *Type { return &Type{Kind: KindText, Name: TextType.Name} }

// Alternatives returns the two types of list or table of which this is the common type, if it is one.
func (t *Type) Alternatives() []*Type { return t.alternatives }

func (c *compiler) noteLookup(collection, key node) {
	if key.typ.Kind == KindText && key.typ != ownKeyType {
		c.formula.Lookups = append(c.formula.Lookups, Lookup{Collection: collection.typ, Key: key.typ, Constant: key.constant})
	}
}
