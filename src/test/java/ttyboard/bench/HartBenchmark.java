package ttyboard.bench;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import ttyboard.format.program.Program;
import ttyboard.format.program.Programs;
import ttyboard.riscv.Hart;
import ttyboard.riscv.Ram;
import ttyboard.riscv.SystemBus;

/**
 * The processor alone, on the {@code fractal} sample. An operation is an instruction, so the score
 * is in millions a second, and real time is 100.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class HartBenchmark implements SystemBus {
  private static final int CLOCKS = 1_000_000;
  private static final int RAM = 0x8000_0000;

  /** Read from the UART's line status, it says that there is room to send and a key to read. */
  private static final int READY = 0x61;

  private static final int FINISHER = 0x0010_0000;

  @Param({"interpreted", "translated"})
  public String engine;

  /** Clocks between events: with the video on, and with nothing else happening. */
  @Param({"1000", "100000"})
  public int batch;

  private Hart hart;

  /** The program's last store is made to fault, and the trap vector starts it again. */
  @Setup
  public void load() {
    Program program = Programs.read(Path.of("demos/soc/fractal.hex"));
    Ram ram = new Ram(RAM, 128 << 20);
    ram.write(RAM, program.image());
    byte[] setVector = {(byte) 0xb7, 0x02, 0, (byte) 0x80, 0x73, (byte) 0x90, 0x52, 0x30};
    ram.write(RAM + 0x10_0000, setVector); // lui t0, 0x80000; csrw mtvec, t0
    hart = engine.equals("translated") ? new Hart(ram, this) : new Hart(ram, this, 0);
    hart.reset(RAM + 0x10_0000, 0);
  }

  @Benchmark
  @OperationsPerInvocation(CLOCKS)
  public void run() {
    for (int done = 0; done < CLOCKS; done += batch) {
      if (hart.run(hart.clock() + batch) != Hart.State.RUNNING) {
        throw new IllegalStateException("the program has stopped");
      }
    }
  }

  @Override
  public boolean decodes(int address) {
    return address != FINISHER;
  }

  @Override
  public int load(int address, int size) {
    return READY;
  }

  @Override
  public boolean steady(int address) {
    return true;
  }

  @Override
  public boolean store(int address, int size, int value) {
    return true;
  }

  @Override
  public boolean storeQuietly(int address, int size, int value) {
    return true;
  }

  @Override
  public long time() {
    return 0;
  }
}
