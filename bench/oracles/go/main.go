// Lists what go/types resolves in a checkout, in the rows that ../common/listing.mjs reads.
// The argument is the checkout's root; standard input names its files.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/token"
	"io"
	"os"
	"sort"
	"strings"
)

// definition is what a use of some name is shown by: for a field, the declaration around it.
type definition struct {
	kind  string
	shown *ast.Ident
}

type lister struct {
	*repository
	out         *bufio.Writer
	definitions map[token.Pos]definition
}

func main() {
	input, _ := io.ReadAll(os.Stdin)
	l := lister{load(os.Args[1], strings.Split(string(input), "\n")), bufio.NewWriter(os.Stdout), map[token.Pos]definition{}}
	defer l.out.Flush()

	var folders []*folder
	for _, dir := range l.folders {
		folders = append(folders, dir)
	}
	sort.Slice(folders, func(a, b int) bool { return folders[a].importPath < folders[b].importPath })
	for _, dir := range folders {
		for _, file := range dir.files() {
			l.declareFile(file)
		}
	}
	for _, dir := range folders {
		l.listUses(dir)
	}
	for _, file := range l.unread {
		fmt.Fprintf(l.out, "unread\t%s\n", file)
	}
}

func (l lister) declareFile(file *ast.File) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch declaration := node.(type) {
		case *ast.FuncDecl:
			l.declareFunction(declaration.Name, declaration, receiverName(declaration.Recv))
			l.declareMembers(declaration.Name, declaration.Type)
		case *ast.TypeSpec:
			l.definitions[declaration.Name.Pos()] = definition{"type", declaration.Name}
			l.declareMembers(declaration.Name, declaration)
		case *ast.ValueSpec:
			for _, name := range declaration.Names {
				l.definitions[name.Pos()] = definition{"value", name}
			}
			l.declareMembers(declaration.Names[0], declaration)
		default:
			return true
		}
		return false
	})
}

func (l lister) declareMembers(owner *ast.Ident, within ast.Node) {
	ast.Inspect(within, func(node ast.Node) bool {
		switch literal := node.(type) {
		case *ast.StructType:
			for _, field := range literal.Fields.List {
				names := field.Names
				if len(names) == 0 {
					names = []*ast.Ident{typeName(field.Type)}
				}
				for _, name := range names {
					l.definitions[name.Pos()] = definition{"field", owner}
				}
			}
		case *ast.InterfaceType:
			for _, method := range literal.Methods.List {
				for _, name := range method.Names {
					l.declareFunction(name, method, owner.Name)
				}
			}
		}
		return true
	})
}

func (l lister) declareFunction(name *ast.Ident, whole ast.Node, container string) {
	kind := "method"
	if container == "" {
		kind = "function"
	}
	l.definitions[name.Pos()] = definition{kind, name}
	lastLine := l.positions.PositionFor(whole.End(), false).Line
	fmt.Fprintf(l.out, "function\t%s\t%d\t%d\t%s\t%s\n", l.place(name), name.Pos(), lastLine, name.Name, container)
}

func (l lister) listUses(dir *folder) {
	info := l.resolve(dir)
	for _, file := range dir.files() {
		ast.Inspect(file, func(node ast.Node) bool {
			name, isName := node.(*ast.Ident)
			if !isName {
				return true
			}
			_, isDeclared := info.Defs[name]
			if object := info.Uses[name]; object == nil && !isDeclared {
				fmt.Fprintf(l.out, "unresolved\t%s\t%s\n", l.place(name), name.Name)
			} else if object != nil && l.definitions[object.Pos()].shown != nil {
				target := l.definitions[object.Pos()]
				fmt.Fprintf(l.out, "use\t%s\t%d\t%s\t%s\t%s\n",
					l.place(name), object.Pos(), target.kind, l.place(target.shown), target.shown.Name)
			}
			return true
		})
	}
}

func (l lister) place(node ast.Node) string {
	position := l.positions.PositionFor(node.Pos(), false)
	return fmt.Sprintf("%s\t%d", position.Filename, position.Line)
}

func receiverName(receiver *ast.FieldList) string {
	if receiver == nil || len(receiver.List) == 0 {
		return ""
	}
	return typeName(receiver.List[0].Type).Name
}

// typeName finds the T of *T, p.T and T[A].
func typeName(expression ast.Expr) (name *ast.Ident) {
	ast.Inspect(expression, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && name == nil {
			name = selector.Sel
		} else if ident, ok := node.(*ast.Ident); ok && name == nil {
			name = ident
		}
		return name == nil
	})
	if name == nil {
		return ast.NewIdent("_")
	}
	return name
}
