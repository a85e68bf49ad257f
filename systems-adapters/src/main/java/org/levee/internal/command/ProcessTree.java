package org.levee.internal.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A process and all that it starts, remembered so that a crash leaves no orphan. */
final class ProcessTree {
  private static final long GRACE_NANOS = 250_000_000;
  private static final long POLL_NANOS = 5_000_000;

  private final Set<ProcessHandle> members = ConcurrentHashMap.newKeySet();
  private final Optional<String> errorPipe;

  ProcessTree(ProcessHandle root) {
    members.add(root);
    errorPipe = errorPipe(root);
  }

  /** Notes the descendants, which cannot be traced once their parent has died. */
  void noteDescendants() {
    members.removeIf(member -> !member.isAlive());
    Set<ProcessHandle> found = new HashSet<>();
    for (ProcessHandle member : members) {
      if (member.parent().filter(members::contains).isEmpty()) {
        member.descendants().forEach(found::add);
      }
    }
    members.addAll(found);
  }

  /** Asks every member of these trees to end, and soon after forces it. */
  static void end(List<ProcessTree> trees) {
    signal(trees, ProcessHandle::destroy);
    signal(trees, ProcessHandle::destroyForcibly);
  }

  private static void signal(List<ProcessTree> trees, Consumer<ProcessHandle> signal) {
    adoptOrphans(trees);
    trees.forEach(ProcessTree::noteDescendants);
    List<ProcessHandle> all = trees.stream().flatMap(tree -> tree.members.stream()).toList();
    all.forEach(signal);
    long start = System.nanoTime();
    while (all.stream().anyMatch(ProcessHandle::isAlive)
        && System.nanoTime() - start < GRACE_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** An orphan that was never noted still holds the pipe that was made for its tree alone. */
  private static void adoptOrphans(List<ProcessTree> trees) {
    Map<String, ProcessTree> owners = new HashMap<>();
    trees.forEach(tree -> tree.errorPipe.ifPresent(pipe -> owners.put(pipe, tree)));
    if (!owners.isEmpty()) {
      for (ProcessHandle process : ProcessHandle.allProcesses().toList()) {
        errorPipe(process).map(owners::get).ifPresent(owner -> owner.members.add(process));
      }
    }
  }

  /** Returns the name of the pipe that is a process's standard error. Only Linux tells it. */
  private static Optional<String> errorPipe(ProcessHandle process) {
    try {
      Path link = Path.of("/proc", Long.toString(process.pid()), "fd", "2");
      return Optional.of(Files.readSymbolicLink(link).toString())
          .filter(target -> target.startsWith("pipe:"));
    } catch (IOException | UnsupportedOperationException unknown) {
      return Optional.empty();
    }
  }
}
