package spec

import "github.com/brood-opt/brood/internal/framework/formula"

// constants reads optional arguments that must be constant, and keeps the first error.
type constants struct {
	args Args
	err  error
}

func (c *constants) evaluate(e *formula.Expr) formula.Value {
	v, err := formula.Constant(e)
	if c.err == nil {
		c.err = err
	}
	return v
}

func (c *constants) expect(t formula.Type, v formula.Value, e *formula.Expr) {
	if c.err == nil {
		c.err = formula.Expect(t, v, e)
	}
}

func (c *constants) value(name string, t formula.Type) formula.Value {
	e := c.args.Get(name)
	if e == nil {
		return formula.Value{}
	}
	v := c.evaluate(e)
	c.expect(t, v, e)
	return v
}

func (c *constants) text(name string) string { return c.value(name, formula.TypeText).Text }

// list returns values of one type.
func (c *constants) list(name string) []formula.Value {
	e := c.args.Get(name)
	if e == nil {
		return nil
	}
	if e.Form != formula.List && c.err == nil {
		c.err = e.Span.Errorf("%s must be a list in [ ]", name)
	}
	var values []formula.Value
	for i, element := range e.Args {
		values = append(values, c.evaluate(element))
		c.expect(values[0].Type, values[i], element)
	}
	return values
}

func (c *constants) texts(name string) []string {
	var texts []string
	for i, v := range c.list(name) {
		c.expect(formula.TypeText, v, c.args.Get(name).Args[i])
		texts = append(texts, v.Text)
	}
	return texts
}
