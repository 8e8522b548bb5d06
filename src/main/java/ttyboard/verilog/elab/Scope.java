package ttyboard.verilog.elab;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Unit;

/**
 * The names of an instance, a package, a routine or a block. Each is worked out when it is first
 * needed, so that a name may be used before its declaration, as Vivado allows.
 */
final class Scope implements Symbol {
  private static final class Entry {
    private final Token at;
    private boolean usedEarly;
    private final Supplier<Symbol> maker;
    private @Nullable Symbol symbol;
    private boolean making;
    private boolean used;
    private boolean instance;
    private boolean imported;
    private boolean ordered;

    Entry(Token at, Supplier<Symbol> maker) {
      this.at = at;
      this.maker = maker;
    }

    Symbol get() {
      if (symbol == null) {
        if (making) {
          throw at.error(at.text() + " is defined in terms of itself");
        }
        making = true;
        try {
          symbol = maker.get();
        } finally {
          making = false;
        }
      }
      return symbol;
    }
  }

  final Context context;

  /** The unit whose text this scope is in. */
  final Unit unit;

  final String name;
  final String path;

  /** The scope around it in the text. */
  private final @Nullable Scope outer;

  /** The scope around it in the hierarchy. */
  final @Nullable Scope above;

  final int depth;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>(0);
  private final List<Scope> wildcards = new ArrayList<>(0);

  private Scope(
      Context context, Unit unit, String name, @Nullable Scope outer, @Nullable Scope above) {
    this.context = context;
    this.unit = unit;
    this.name = name;
    this.outer = outer;
    this.above = above;
    path = above == null ? name : name.isEmpty() ? above.path : above.path + "." + name;
    depth = above == null ? 0 : above.depth + 1;
  }

  /** Of an instance or a package, or with no outer scope, of all that stands outside the units. */
  static Scope of(
      Context context, Unit unit, String name, @Nullable Scope outer, @Nullable Scope above) {
    unit.lapses().forEach(lapse -> context.warnings.add(lapse, lapse.text()));
    return new Scope(context, unit, name, outer, above);
  }

  /** A block or a routine inside this scope. The name may be empty. */
  Scope inner(String innerName) {
    return new Scope(context, unit, innerName, this, this);
  }

  /** Whether it is a whole unit, and not a block or a routine inside one. */
  boolean isInstance() {
    return above == null || !above.equals(outer);
  }

  /** Puts off work that may need any name, until the scope is completed. */
  void later(Runnable work) {
    pending.add(work);
  }

  void declare(Token at, Supplier<Symbol> maker) {
    Entry before = entries.putIfAbsent(at.text(), new Entry(at, maker));
    if (before != null) {
      throw at.error(alreadyDeclared(before.at));
    }
  }

  /** Of a signal, a parameter or a type, which hides an outer name only from there on. */
  void declareInOrder(Token at, Supplier<Symbol> maker) {
    declare(at, maker);
    requireNonNull(entries.get(at.text())).ordered = !isInstance();
  }

  /** A name that is taken does a block or a genvar no harm. A block may be bound more than once. */
  void declareIfFree(Token at, Symbol symbol) {
    Entry before = entries.putIfAbsent(at.text(), new Entry(at, () -> symbol));
    if (before != null && !before.at.equals(at)) {
      context.warnings.add(at, alreadyDeclared(before.at));
    }
  }

  private static String alreadyDeclared(Token first) {
    return first.text() + " is already declared, at " + first.place();
  }

  void declareInstance(Token at, Supplier<Symbol> maker) {
    declare(at, maker);
    requireNonNull(entries.get(at.text())).instance = true;
  }

  void declareImported(Token at, Scope owner) {
    declare(at, () -> owner.member(at));
    requireNonNull(entries.get(at.text())).imported = true;
  }

  boolean imports(String word) {
    Entry entry = entries.get(word);
    return entry != null && entry.imported;
  }

  boolean declaresInstance(Token word) {
    Entry entry = entries.get(word.text());
    return entry != null && entry.instance;
  }

  /** Whether any code has named it so far. */
  boolean isUsed(String word) {
    Entry entry = entries.get(word);
    return entry != null && entry.used;
  }

  void importAll(Scope owner) {
    wildcards.add(owner);
  }

  boolean declares(String word) {
    return entries.containsKey(word);
  }

  /** Whether a plain name means anything here. Nothing is worked out. */
  boolean knows(String word) {
    return owner(word) != null;
  }

  private @Nullable Scope owner(String word) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.declares(word)) {
        return scope;
      }
      for (Scope imported : scope.wildcards) {
        if (imported.declares(word)) {
          return imported;
        }
      }
    }
    return null;
  }

  /** A plain name, as seen from here. */
  Symbol find(Token word) {
    Scope owner = owner(word.text());
    if (owner == null) {
      Set<String> known = new HashSet<>();
      for (Scope scope = this; scope != null; scope = scope.outer) {
        known.addAll(scope.entries.keySet());
      }
      throw unknown(word, word.text() + " is not declared", known);
    }
    Entry entry = requireNonNull(owner.entries.get(word.text()));
    Token declared = entry.at;
    boolean early = declared.source() == word.source() && declared.offset() > word.offset();
    if (early && entry.ordered && owner.outer != null && owner.outer.knows(word.text())) {
      return owner.outer.find(word);
    }
    Symbol symbol = owner.member(word);
    if ((symbol instanceof Operand || symbol instanceof Type)
        && early
        && !owner.unit.isPackage()
        && !entry.usedEarly) {
      entry.usedEarly = true;
      context.warnings.add(
          word, word.text() + " is used before its declaration on line " + declared.line());
    }
    return symbol;
  }

  /** The routine of this name. Inside a function, its name also stands for its result. */
  Symbol findRoutine(Token word) {
    Symbol found = findUpwards(word);
    Scope owner = owner(word.text());
    return found instanceof Operand
            && owner != null
            && owner.outer != null
            && owner.name.equals(word.text())
        ? owner.outer.find(word)
        : found;
  }

  /** The first name of a path, which may also be that of an instance or a module further up. */
  Symbol findUpwards(Token word) {
    for (Scope scope = this; scope != null; scope = scope.above) {
      if (scope.knows(word.text())) {
        Symbol found = scope.find(word);
        if (scope.equals(this) || !(found instanceof Operand)) {
          return found;
        }
      }
      if (scope.isInstance() && scope.unit.name().is(word.text())) {
        return scope;
      }
    }
    return find(word);
  }

  /** A name that this very scope declares. */
  Symbol member(Token word) {
    Entry entry = entries.get(word.text());
    if (entry == null) {
      throw unknown(word, name + " has nothing named " + word.text(), entries.keySet());
    }
    Symbol symbol = entry.get();
    if (!entry.used
        && symbol instanceof Operand operand
        && operand.value() instanceof Expr.Ref ref) {
      context.mentioned.add(ref.signal());
    }
    entry.used = true;
    return symbol;
  }

  private RuntimeException unknown(Token word, String cause, Set<String> known) {
    Item.Foreign foreign =
        unit.items().stream()
            .filter(item -> item instanceof Item.Foreign && item.at().is("export"))
            .map(Item.Foreign.class::cast)
            .findFirst()
            .orElse(context.mentioning(word));
    return foreign != null
        ? foreign.at().unsupported(foreign.construct())
        : word.error(cause + Spelling.hint(word.text(), known));
  }

  /** Works out every name, so that no mistake in a declaration goes unseen. */
  void complete() {
    for (Entry entry : List.copyOf(entries.values())) {
      context.attempt(entry::get);
    }
    while (!pending.isEmpty()) {
      context.attempt(pending.remove());
    }
  }
}
