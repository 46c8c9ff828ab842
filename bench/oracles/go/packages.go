package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"regexp"
	"strings"
)

// folder holds one directory's files: the package, its own tests, and its _test package.
type folder struct {
	importPath                    string
	library, tests, externalTests []*ast.File
	checked                       *types.Package
	started                       bool
}

// repository imports its own packages from source and the standard library from the toolchain. Any other import
// fails, which leaves only the expressions that depend on it without a type.
type repository struct {
	positions *token.FileSet
	folders   map[string]*folder
	standard  types.Importer
	unread    []string
}

var moduleLine = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)

func load(root string, paths []string) *repository {
	repo := &repository{positions: token.NewFileSet(), folders: map[string]*folder{}}
	repo.standard = importer.ForCompiler(repo.positions, "gc", nil)
	for _, file := range paths {
		if path.Ext(file) == ".go" && !repo.add(root, file) {
			repo.unread = append(repo.unread, file)
		}
	}
	return repo
}

func (repo *repository) add(root, file string) bool {
	// A fixed platform keeps the truth the same on every machine.
	platform := build.Default
	platform.GOOS, platform.GOARCH = "linux", "amd64"
	if builds, _ := platform.MatchFile(path.Join(root, path.Dir(file)), path.Base(file)); !builds {
		return false
	}
	text, _ := os.ReadFile(path.Join(root, file))
	syntax, err := parser.ParseFile(repo.positions, file, text, parser.SkipObjectResolution)
	if err != nil || strings.Contains("/"+file, "/vendor/") {
		return false
	}
	importPath := importPathOf(root, path.Dir(file))
	if repo.folders[importPath] == nil {
		repo.folders[importPath] = &folder{importPath: importPath}
	}
	switch dir := repo.folders[importPath]; {
	case !strings.HasSuffix(file, "_test.go"):
		dir.library = append(dir.library, syntax)
	case strings.HasSuffix(syntax.Name.Name, "_test"):
		dir.externalTests = append(dir.externalTests, syntax)
	default:
		dir.tests = append(dir.tests, syntax)
	}
	return true
}

func importPathOf(root, dir string) string {
	text, _ := os.ReadFile(path.Join(root, dir, "go.mod"))
	if match := moduleLine.FindSubmatch(text); match != nil {
		return string(match[1])
	}
	if dir == "." {
		return "repository"
	}
	return importPathOf(root, path.Dir(dir)) + "/" + path.Base(dir)
}

func (repo *repository) Import(importPath string) (*types.Package, error) {
	dir := repo.folders[importPath]
	if dir == nil && !strings.Contains(strings.Split(importPath, "/")[0], ".") {
		return repo.standard.Import(importPath)
	}
	if dir != nil && !dir.started {
		dir.started = true
		dir.checked = repo.check(importPath, dir.library, nil)
	}
	if dir == nil || dir.checked == nil {
		return nil, fmt.Errorf("%s is not in the repository, or imports itself", importPath)
	}
	return dir.checked, nil
}

func (repo *repository) check(importPath string, files []*ast.File, info *types.Info) *types.Package {
	config := types.Config{Importer: repo, FakeImportC: true, IgnoreFuncBodies: info == nil, Error: func(error) {}}
	checked, _ := config.Check(importPath, repo.positions, files, info)
	return checked
}

// resolve type-checks a folder as `go test` would: its _test package also sees what its own tests export.
func (repo *repository) resolve(dir *folder) *types.Info {
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	withTests := repo.check(dir.importPath, append(dir.library, dir.tests...), info)
	if len(dir.externalTests) > 0 {
		for _, file := range dir.externalTests {
			for _, spec := range file.Imports {
				repo.Import(strings.Trim(spec.Path.Value, `"`))
			}
		}
		importable := dir.checked
		dir.checked = withTests
		repo.check(dir.importPath+"_test", dir.externalTests, info)
		dir.checked = importable
	}
	return info
}

func (dir *folder) files() (all []*ast.File) {
	return append(append(append(all, dir.library...), dir.tests...), dir.externalTests...)
}
