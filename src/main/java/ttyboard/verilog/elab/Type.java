package ttyboard.verilog.elab;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.rtl.Expr;

/** A data type. Every type is a row of bits, with its leftmost element or field at the top. */
sealed interface Type extends Symbol {

  int width();

  default boolean signed() {
    return false;
  }

  /** Whether arithmetic takes it as a whole number. */
  default boolean isIntegral() {
    return true;
  }

  /** Whether it is an unpacked array or struct, which only its like can be assigned to. */
  default boolean isAggregate() {
    return false;
  }

  default boolean isReal() {
    return this instanceof Real;
  }

  /** Whether the standard lets it hold x and z. No type does here. */
  default boolean isFourState() {
    if (this instanceof Array array) {
      return array.element().isFourState();
    } else if (this instanceof Struct struct) {
      return struct.fields().stream().anyMatch(field -> field.type().isFourState());
    }
    return this instanceof Enumeration enumeration && enumeration.base().isFourState();
  }

  record Scalar(boolean signed, boolean isFourState) implements Type {
    @Override
    public int width() {
      return 1;
    }
  }

  record Array(Type element, int left, int right, boolean packed, boolean signed, int width)
      implements Type {
    int count() {
      return Math.abs(left - right) + 1;
    }

    /** The index of the element that lies this far from the left. */
    int index(int position) {
      return left >= right ? left - position : left + position;
    }

    @Override
    public boolean isIntegral() {
      return packed;
    }

    @Override
    public boolean isAggregate() {
      return !packed;
    }
  }

  record Struct(List<Field> fields, boolean union, boolean packed, boolean signed, int width)
      implements Type {
    @Override
    public boolean isIntegral() {
      return packed;
    }

    @Override
    public boolean isAggregate() {
      return !packed;
    }
  }

  /** The first value is what the declaration of an unpacked struct gives the field. */
  record Field(String name, Type type, int offset, @Nullable Expr first) {}

  /**
   * @param origin tells one enum from another that looks the same
   * @param members empty in the type of one of its own names, which is known before the others are
   */
  record Enumeration(Type base, String origin, Map<String, Expr.Const> members) implements Type {
    @Override
    public int width() {
      return base.width();
    }

    @Override
    public boolean signed() {
      return base.signed();
    }
  }

  /** A {@code string}. Only constants have this type, so its length is known. */
  record Text(int width) implements Type {}

  record Real() implements Type {
    @Override
    public int width() {
      return Long.SIZE;
    }

    @Override
    public boolean isIntegral() {
      return false;
    }
  }

  /** What a task gives, or a replication of zero times. */
  record Nothing() implements Type {
    @Override
    public int width() {
      return 0;
    }

    @Override
    public boolean isIntegral() {
      return false;
    }
  }

  static Type vector(int width, boolean signed) {
    return new Array(new Scalar(false, true), width - 1, 0, true, signed, width);
  }

  /** Whether both are one enum. */
  default boolean isEnumOf(Type other) {
    return this instanceof Enumeration own
        && other instanceof Enumeration given
        && own.origin().equals(given.origin());
  }

  /** What is left when every unpacked dimension has been indexed. */
  default Type word() {
    return this instanceof Array array && !array.packed() ? array.element().word() : this;
  }

  /** Whether a value of the other type has the same elements in the same places. */
  default boolean hasShapeOf(Type other) {
    if (this instanceof Array array && isAggregate()) {
      return other instanceof Array given
          && other.isAggregate()
          && array.count() == given.count()
          && array.element().hasShapeOf(given.element());
    }
    return width() == other.width()
        && isAggregate() == other.isAggregate()
        && isReal() == other.isReal()
        && other.word().equals(other);
  }
}
