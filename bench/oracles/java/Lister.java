import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;
import javax.tools.*;

/**
 * Lists what javac resolves in a checkout, in the rows that ../common/listing.mjs reads. The arguments are the
 * checkout's root and any jars; standard input names its files. A missing jar leaves only the names that depend on it
 * unresolved.
 */
public class Lister {
  /** {@code targets} holds the tab-separated definitions that show it. */
  record Definition(int id, String kind, String targets) {}

  private final Map<Element, Definition> definitions = new HashMap<>();
  private final PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));
  private final Trees trees;
  private final Path root;

  Lister(Trees trees, Path root) {
    this.trees = trees;
    this.root = root;
  }

  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]);
    var paths = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).lines().map(root::resolve).toList();
    var compiler = ToolProvider.getSystemJavaCompiler();
    var files = compiler.getStandardFileManager(problem -> {}, null, StandardCharsets.UTF_8);
    files.setLocation(StandardLocation.CLASS_PATH, Arrays.stream(args).skip(1).map(File::new).toList());
    var options = List.of("-proc:none", "-Xmaxerrs", "1000000", "-XDshould-stop.ifError=ATTR");
    var sources = files.getJavaFileObjectsFromPaths(paths);
    var task = (JavacTask) compiler.getTask(null, files, problem -> {}, options, null, sources);
    var units = task.parse();
    task.analyze();

    var lister = new Lister(Trees.instance(task), root);
    for (var unit : units) lister.new Declarations().scan(unit, null);
    for (var unit : units) lister.new Uses().scan(unit, null);
    lister.out.flush();
  }

  private abstract class Scanner extends TreePathScanner<Void, Void> {
    Element element() {
      return trees.getElement(getCurrentPath());
    }

    CompilationUnitTree unit() {
      return getCurrentPath().getCompilationUnit();
    }

    /** Negative for a tree that the compiler made up. */
    long end(Tree tree) {
      return trees.getSourcePositions().getEndPosition(unit(), tree);
    }

    long start(Tree tree) {
      return trees.getSourcePositions().getStartPosition(unit(), tree);
    }

    long line(long position) {
      return unit().getLineMap().getLineNumber(Math.max(position, 0));
    }

    String path() {
      return root.relativize(Path.of(unit().getSourceFile().getName())).toString().replace('\\', '/');
    }

    String place(long position) {
      return path() + "\t" + line(position);
    }
  }

  /** Does not enter methods or initializers: what is declared there is out of other files' reach. */
  private class Declarations extends Scanner {
    @Override
    public Void visitClass(ClassTree tree, Void unused) {
      var element = element();
      if (element == null || element.asType().getKind() == TypeKind.ERROR) {
        out.println("unread\t" + path()); // Another source root has a class of the same name.
        return null;
      }
      declare("type", place(start(tree)) + "\t" + tree.getSimpleName());
      return scan(tree.getMembers(), null);
    }

    @Override
    public Void visitMethod(MethodTree tree, Void unused) {
      if (element() == null || end(tree) < 0) return null;
      var owner = element().getEnclosingElement().getSimpleName();
      boolean isConstructor = element().getKind() == ElementKind.CONSTRUCTOR;
      var name = isConstructor ? owner : tree.getName();
      int id = declare(isConstructor ? "type" : "method", place(start(tree)) + "\t" + name);
      out.printf("function\t%s\t%d\t%d\t%s\t%s%n", place(start(tree)), id, line(end(tree)), name, owner);
      return null;
    }

    @Override
    public Void visitVariable(VariableTree tree, Void unused) {
      if (element() == null) return null;
      String owner = definitions.get(element().getEnclosingElement()).targets();
      // A constant is as much a value as a field, so either answer is right.
      boolean isStatic = element().getModifiers().contains(Modifier.STATIC);
      declare("field", isStatic ? owner + "\t" + place(start(tree)) + "\t" + tree.getName() : owner);
      return null;
    }

    @Override
    public Void visitBlock(BlockTree tree, Void unused) {
      return null;
    }

    private int declare(String kind, String targets) {
      var definition = new Definition(definitions.size(), kind, targets);
      definitions.putIfAbsent(element(), definition);
      return definition.id();
    }
  }

  private class Uses extends Scanner {
    private boolean inImport;

    @Override
    public Void visitImport(ImportTree tree, Void unused) {
      inImport = true;
      super.visitImport(tree, null);
      inImport = false;
      return null;
    }

    @Override
    public Void visitIdentifier(IdentifierTree tree, Void unused) {
      use(tree.getName(), start(tree), end(tree) < 0);
      return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
      use(tree.getIdentifier(), end(tree) - 1, end(tree) < 0);
      return super.visitMemberSelect(tree, null);
    }

    @Override
    public Void visitMemberReference(MemberReferenceTree tree, Void unused) {
      use(tree.getName(), end(tree) - 1, end(tree) < 0);
      return super.visitMemberReference(tree, null);
    }

    @Override
    public Void visitNewClass(NewClassTree tree, Void unused) {
      use(tree.getIdentifier().toString().replaceAll("(?s)<.*|.*\\.", ""), start(tree), false);
      return super.visitNewClass(tree, null);
    }

    private void use(CharSequence name, long position, boolean isImplicit) {
      var element = element();
      var definition = definitions.get(element);
      if (element == null || element.asType().getKind() == TypeKind.ERROR) {
        out.printf("unresolved\t%s\t%s%n", place(position), name);
      } else if (definition != null) {
        String kind = isImplicit ? "implicit" : inImport ? "import" : definition.kind();
        out.printf("use\t%s\t%d\t%s\t%s%n", place(position), definition.id(), kind, isImplicit ? "" : definition.targets());
      } else if (element.getKind() == ElementKind.METHOD && definitions.containsKey(element.getEnclosingElement())) {
        // A record's accessor or an enum's values(): only the type shows it.
        out.printf("use\t%s\t-1\tfield\t%s%n", place(position), definitions.get(element.getEnclosingElement()).targets());
      }
    }
  }
}
