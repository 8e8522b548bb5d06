package ttyboard.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * An OpenSSH server of its own on the loopback address, behind a relay that can be slow. Like a
 * real network the relay takes all it is given at once, and hides the backlog.
 */
public final class Ssh implements AutoCloseable {
  private static final String SERVER = "/usr/sbin/sshd";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private record Packet(long due, byte[] bytes) {}

  private interface Job {
    void run() throws IOException, InterruptedException;
  }

  private final Path folder;
  private final long bitsPerSecond;
  private final long delayNanos;
  private final Process server;
  private final ServerSocket relay = new ServerSocket(0, 4, LOOPBACK);
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();

  /** The rate and the delay hold in each direction. */
  public Ssh(Path folder, long bitsPerSecond, int delayMillis) throws IOException {
    Tools.require("ssh", "ssh-keygen", SERVER);
    this.folder = folder;
    this.bitsPerSecond = bitsPerSecond;
    delayNanos = delayMillis * 1_000_000L;
    for (String key : List.of("host", "user")) {
      Tools.run(
          "ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder.resolve(key).toString());
    }
    if (System.getProperty("user.name").equals("root")) {
      Files.createDirectories(Path.of("/run/sshd"));
    }
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
      port = free.getLocalPort();
    }
    Path log = folder.resolve("sshd.log");
    Path config =
        Files.writeString(
            folder.resolve("sshd_config"),
            """
            ListenAddress %s:%d
            HostKey "%s/host"
            AuthorizedKeysFile "%<s/user.pub"
            PasswordAuthentication no
            KbdInteractiveAuthentication no
            DisableForwarding yes
            StrictModes no
            PidFile none
            """
                .formatted(LOOPBACK.getHostAddress(), port, folder));
    server =
        new ProcessBuilder(SERVER, "-D", "-e", "-f", config.toString())
            .redirectError(log.toFile())
            .start();
    Await.until(() -> Tools.read(log).contains("Server listening"), () -> Tools.read(log));
    daemon(() -> accept(port));
  }

  /** The client, which runs the launcher on the server with a terminal or without. */
  public ProcessBuilder ttyboard(boolean terminal, String arguments) {
    return client(
        terminal,
        "JAVA_HOME='"
            + System.getProperty("java.home")
            + "' exec '"
            + Cli.LAUNCHER
            + "' "
            + arguments);
  }

  public ProcessBuilder client(boolean terminal, String command) {
    return new ProcessBuilder(
        "ssh",
        terminal ? "-t" : "-T",
        "-F",
        "/dev/null",
        "-i",
        folder.resolve("user").toString(),
        "-o",
        "IdentitiesOnly=yes",
        "-o",
        "IdentityAgent=none",
        "-o",
        "BatchMode=yes",
        "-o",
        "LogLevel=ERROR",
        "-o",
        "StrictHostKeyChecking=no",
        "-o",
        "UserKnownHostsFile=/dev/null",
        "-p",
        String.valueOf(relay.getLocalPort()),
        LOOPBACK.getHostAddress(),
        command);
  }

  /** What runs on the server for its clients. */
  public List<ProcessHandle> processes() {
    return server.descendants().toList();
  }

  /** Cuts every connection. */
  public void drop() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept(int port) throws IOException {
    while (true) {
      Socket client = relay.accept();
      Socket upstream = new Socket(LOOPBACK, port);
      sockets.addAll(List.of(client, upstream));
      carry(client, upstream);
      carry(upstream, client);
    }
  }

  private void carry(Socket from, Socket to) throws IOException {
    to.setTcpNoDelay(true);
    BlockingQueue<Packet> wire = new LinkedBlockingQueue<>();
    daemon(
        () -> {
          byte[] buffer = new byte[1400];
          long free = System.nanoTime();
          for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
            free = Math.max(free, System.nanoTime()) + count * 8_000_000_000L / bitsPerSecond;
            wire.add(new Packet(free + delayNanos, Arrays.copyOf(buffer, count)));
          }
          wire.add(new Packet(free + delayNanos, null));
        });
    daemon(
        () -> {
          for (Packet packet = wire.take(); packet.bytes != null; packet = wire.take()) {
            LockSupport.parkNanos(packet.due - System.nanoTime());
            to.getOutputStream().write(packet.bytes);
          }
          to.shutdownOutput();
        });
  }

  private static void daemon(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException | InterruptedException over) {
                Thread.currentThread().interrupt();
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    drop();
    relay.close();
    server.destroy();
  }
}
