package ttyboard.verilog.elab;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.DataType.Dimension;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;

/** Works out the types that one scope writes. */
final class Types {
  private static final Map<String, Integer> INTEGERS =
      Map.of("byte", 8, "shortint", 16, "int", 32, "integer", 32, "longint", 64, "time", 64);

  private static final Set<String> TWO_STATE = Set.of("bit", "byte", "shortint", "int", "longint");

  private final Scope scope;
  private final Expressions expressions;

  Types(Scope scope) {
    this.scope = scope;
    expressions = new Expressions(scope);
  }

  Type of(DataType written, List<Dimension> unpacked) {
    return arrayOf(of(written), unpacked, false, false);
  }

  Type of(DataType written) {
    if (written instanceof DataType.Basic basic) {
      return basic(basic);
    } else if (written instanceof DataType.Named named) {
      Symbol symbol = expressions.symbol(named.name());
      Type type =
          named.ofValue() && symbol instanceof Operand value
              ? value.type()
              : type(symbol, named.name().at());
      return arrayOf(type, named.packed(), true, false);
    } else if (written instanceof DataType.Enumeration enumeration) {
      return arrayOf(enumeration(enumeration), written.packed(), true, false);
    } else if (written instanceof DataType.Structure structure) {
      return arrayOf(structure(structure), written.packed(), true, false);
    }
    throw written.at().error("an interface can only be the type of a module's port");
  }

  static Type type(Symbol symbol, Token at) {
    if (symbol instanceof Type type) {
      return type;
    }
    throw at.error(at.text() + " is not a type");
  }

  private Type basic(DataType.Basic basic) {
    String keyword = basic.keyword();
    Integer width = INTEGERS.get(keyword);
    boolean signed =
        basic.sign().isEmpty()
            ? width != null && !keyword.equals("time")
            : basic.sign().equals("signed");
    boolean fourState = !TWO_STATE.contains(keyword);
    Type bit = new Type.Scalar(false, fourState);
    Type fixed =
        switch (keyword) {
          case "real", "realtime", "shortreal" -> BasicTypes.REAL;
          case "string" -> new Type.Text(Byte.SIZE);
          case "void" -> BasicTypes.VOID;
          default -> width == null ? null : new Type.Array(bit, width - 1, 0, true, signed, width);
        };
    if (fixed == null) {
      return basic.packed().isEmpty()
          ? new Type.Scalar(signed, fourState)
          : arrayOf(bit, basic.packed(), true, signed);
    } else if (!basic.packed().isEmpty()) {
      throw basic
          .packed()
          .get(0)
          .at()
          .error(keyword + " has its own width, and takes no range; use reg or logic");
    }
    return fixed;
  }

  Type arrayOf(Type element, List<Dimension> dimensions, boolean packed, boolean signed) {
    Type type = element;
    for (int i = dimensions.size() - 1; i >= 0; i--) {
      Dimension dimension = dimensions.get(i);
      if (type instanceof Type.Text) {
        throw dimension.at().unsupported("an array of strings");
      } else if (packed && !type.isIntegral() || type.width() == 0) {
        throw dimension.at().error("only bits, and what is packed, can be in a packed array");
      }
      int[] ends = ends(dimension, packed);
      long width = (Math.abs((long) ends[0] - ends[1]) + 1) * type.width();
      type =
          new Type.Array(
              type,
              ends[0],
              ends[1],
              packed,
              signed && i == 0,
              checked(width, packed, dimension.at()));
    }
    return type;
  }

  /** The left and the right end. */
  int[] ends(Dimension dimension, boolean packed) {
    int left = expressions.integer(dimension.left());
    Expression right = dimension.right();
    if (right != null) {
      return new int[] {left, expressions.integer(right)};
    } else if (packed) {
      throw dimension
          .at()
          .error("a vector needs both ends of its range, as in [" + Math.max(0, left - 1) + ":0]");
    } else if (left < 1) {
      throw dimension.at().error("an array needs at least one element, and this has " + left);
    }
    return new int[] {0, left - 1};
  }

  static int checked(long width, boolean packed, Token at) {
    int limit = packed ? Limits.WIDTH : Limits.BITS;
    if (width > limit) {
      throw at.error(
          "this has "
              + width
              + " bits, and "
              + (packed ? "a vector" : "an array")
              + " can have "
              + limit);
    }
    return (int) width;
  }

  private Type structure(DataType.Structure structure) {
    boolean union = structure.at().is("union");
    List<Type.Field> fields = new ArrayList<>();
    long width = 0;
    for (Item.Variables member : structure.members()) {
      for (Declarator one : member.names()) {
        Type type = of(member.type(), one.dimensions());
        if (type instanceof Type.Text) {
          throw one.name().unsupported("a string in a struct");
        } else if (structure.isPacked() && !type.isIntegral() || type.width() == 0) {
          throw one.name()
              .error("only bits, and what is packed, can be in a packed " + structure.at().text());
        } else if (fields.stream().anyMatch(field -> one.name().is(field.name()))) {
          throw one.name().error(one.name().text() + " is already a field here");
        } else if (union && structure.isPacked() && width > 0 && width != type.width()) {
          throw one.name().error("the fields of a packed union must all have one width");
        }
        width =
            checked(
                union ? Math.max(width, type.width()) : width + type.width(),
                structure.isPacked(),
                one.name());
        Expression first = one.value();
        if (first != null && structure.isPacked()) {
          scope.context.warnings.add(
              one.name(),
              "a field of a packed struct takes no value of its own, and this one is ignored");
        }
        fields.add(
            new Type.Field(
                one.name().text(),
                type,
                (int) width,
                first == null ? null : expressions.assigned(first, type)));
      }
    }
    int whole = (int) width;
    fields.replaceAll(
        field ->
            new Type.Field(
                field.name(), field.type(), union ? 0 : whole - field.offset(), field.first()));
    return new Type.Struct(fields, union, structure.isPacked(), structure.signed(), whole);
  }

  private Type enumeration(DataType.Enumeration written) {
    Type base = of(written.base());
    Map<String, Expr.Const> members = new LinkedHashMap<>();
    Set<Expr.Const> taken = new HashSet<>();
    for (Token name : enumerators(written).keySet()) {
      Expr.Const value = (Expr.Const) ((Operand) scope.find(name)).value();
      if (!taken.add(value)) {
        throw name.error(name.text() + " has the same value as another name of this enum");
      }
      members.put(name.text(), value);
    }
    boolean vector =
        base instanceof Type.Scalar
            || base instanceof Type.Array array && array.count() == array.width();
    if (!vector) {
      scope.context.warnings.add(
          written.at(), "an enum's base must be a plain vector or an integer");
    }
    return new Type.Enumeration(base, origin(written), members);
  }

  String origin(DataType.Enumeration written) {
    return scope.path + " " + written.at().place() + " " + written.at().offset();
  }

  /** The names of an enum in order, each with the value that is written for it, if one is. */
  Map<Token, Optional<Expression>> enumerators(DataType.Enumeration written) {
    Map<Token, Optional<Expression>> names = new LinkedHashMap<>();
    for (Declarator member : written.members()) {
      Token name = member.name();
      if (member.dimensions().isEmpty()) {
        names.put(name, Optional.ofNullable(member.value()));
        continue;
      }
      Type.Array run = (Type.Array) arrayOf(BasicTypes.BIT, member.dimensions(), false, false);
      if (run.count() > Limits.INSTANCES) {
        throw name.error("an enum can have at most " + Limits.INSTANCES + " names");
      }
      for (int i = 0; i < run.count(); i++) {
        names.put(
            name.with(name.kind(), name.text() + run.index(i)),
            Optional.ofNullable(i == 0 ? member.value() : null));
      }
    }
    return names;
  }

  /** The value that a variable has from its type, if the type gives one. */
  static Optional<Expr> firstValue(Type type) {
    if (type instanceof Type.Array array && !array.packed()) {
      return firstValue(array.element()).map(element -> Exprs.repeat(element, array.count()));
    } else if (type instanceof Type.Struct struct && !struct.union() && !struct.packed()) {
      List<Optional<Expr>> given =
          struct.fields().stream()
              .map(field -> Optional.ofNullable(field.first()).or(() -> firstValue(field.type())))
              .toList();
      if (given.stream().anyMatch(Optional::isPresent)) {
        return Optional.of(
            Exprs.concat(
                IntStream.range(0, given.size())
                    .mapToObj(
                        i ->
                            given
                                .get(i)
                                .orElse(Exprs.constant(struct.fields().get(i).type().width(), 0)))
                    .toList()));
      }
    }
    return Optional.empty();
  }
}
