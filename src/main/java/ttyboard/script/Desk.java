package ttyboard.script;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import ttyboard.board.BenchSetup;
import ttyboard.board.Board;
import ttyboard.board.SerialFormat;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Time;

/** The board in use, and a time that runs on when one design is changed for another. */
public final class Desk implements AutoCloseable {
  private final BenchSetup firstSetup;
  private BenchSetup setup;
  private final Function<String, Design> catalog;
  private final List<Consumer<Board>> plugs = new ArrayList<>();
  private final List<Consumer<Input>> witnesses = new ArrayList<>();

  /** The inputs that would undo what is held down. */
  private final Set<Input> held = new LinkedHashSet<>();

  private volatile Design design;

  /** What a restart loads: the design that the run began with, or its latest build. */
  private Design chosen;

  private Board board;
  private long earlierBoards;

  /** Sets up a board with the power off. The catalog makes a design from its name. */
  public Desk(Design design, BenchSetup setup, Function<String, Design> catalog) {
    this.design = design;
    this.setup = setup;
    firstSetup = setup;
    chosen = design;
    this.catalog = catalog;
    board = new Board(design.datasheet(), setup);
  }

  /** Adds something that is plugged into each board before its power comes on. */
  public void plug(Consumer<Board> plug) {
    plugs.add(plug);
  }

  /** Adds someone who hears of each input just before it is applied. */
  public void onInput(Consumer<Input> witness) {
    witnesses.add(witness);
  }

  public void powerOn() {
    plugs.forEach(plug -> plug.accept(board));
    board.powerOn(design);
  }

  /** Turns the power off, and on again with a new board and this design. */
  public void load(Design next, int switches) {
    chosen = next;
    powerCycle(next, switches);
  }

  private void powerCycle(Design next, int switches) {
    design.close();
    design = next;
    held.clear();
    earlierBoards = now();
    board = new Board(next.datasheet(), setup);
    board.controls.setSwitches(switches);
    powerOn();
  }

  /** Throws what loading a design would, as when one of its files has gone, and changes nothing. */
  public void tryOut(String name) {
    catalog.apply(name).close();
  }

  void load(String name) {
    Design next = catalog.apply(name);
    powerCycle(next, next.datasheet().switches());
  }

  void restart() {
    Design fresh = chosen.fresh();
    Design next = fresh != null ? fresh : catalog.apply(chosen.datasheet().name());
    setup = firstSetup;
    powerCycle(next, next.datasheet().switches());
  }

  /** The cable stays so when the design changes. */
  void setSerial(SerialFormat format) {
    setup = setup.withSerial(format);
    board.serial.setFormat(format);
  }

  public void apply(Input input) {
    witnesses.forEach(witness -> witness.accept(input));
    input.apply(this);
    Input release = input.release();
    held.remove(input);
    if (release != null) {
      held.add(release);
    }
  }

  /** Releases every key and button that an input has left down. */
  public void letGo() {
    List.copyOf(held).forEach(this::apply);
  }

  /** Lets time run. It stops short when an input device falls idle or the design halts. */
  public void advance(long until) {
    board.scheduler.runUntil(until - earlierBoards);
  }

  /** The time since the first power-on. */
  public long now() {
    return Time.plus(earlierBoards, board.now());
  }

  public Board board() {
    return board;
  }

  public Datasheet datasheet() {
    return design.datasheet();
  }

  @Override
  public void close() {
    design.close();
  }
}
