package dev.gatesmith.circuit.mount;

import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path that is spelled as on Unix.
 *
 * @param root empty, a slash, or a URI up to the first slash of its path, as in {@code hdfs://a/}
 */
record MountedPath(Mount mount, String root, List<String> names) implements Path {
  static MountedPath parse(Mount mount, String text) {
    int start = Mount.isUri(text) ? (text + "/").indexOf('/', text.indexOf("://") + 3) : 0;
    String root = start > 0 || text.startsWith("/") ? text.substring(0, start) + "/" : "";
    return new MountedPath(
        mount,
        root,
        Arrays.stream(text.substring(start).split("/")).filter(name -> !name.isEmpty()).toList());
  }

  @Override
  public Mount getFileSystem() {
    return mount;
  }

  @Override
  public boolean isAbsolute() {
    return !root.isEmpty();
  }

  @Override
  public @Nullable Path getRoot() {
    return isAbsolute() ? new MountedPath(mount, root, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return names.isEmpty() ? null : getName(names.size() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    if (names.size() > 1) {
      return new MountedPath(mount, root, names.subList(0, names.size() - 1));
    }
    return names.isEmpty() ? null : getRoot();
  }

  @Override
  public int getNameCount() {
    return names.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int from, int to) {
    return new MountedPath(mount, "", names.subList(from, to));
  }

  @Override
  public boolean startsWith(Path other) {
    return other instanceof MountedPath start
        && start.names.size() <= names.size()
        && start.equals(new MountedPath(mount, root, names.subList(0, start.names.size())));
  }

  @Override
  public boolean endsWith(Path other) {
    int extra = names.size() - other.getNameCount();
    return equals(other) || (extra >= 0 && subpath(extra, names.size()).equals(other));
  }

  @Override
  public Path resolve(Path other) {
    MountedPath rest = parse(mount, other.toString());
    if (rest.isAbsolute()) {
      // As in a URI, a leading slash stays on the same file system.
      return rest.root.equals("/") && isAbsolute()
          ? new MountedPath(mount, root, rest.names)
          : rest;
    }
    var all = new ArrayList<>(names);
    all.addAll(rest.names);
    return new MountedPath(mount, root, all);
  }

  /** Only the storage knows what a relative path starts from, so that stays as it is. */
  @Override
  public Path toAbsolutePath() {
    return this;
  }

  /** Only the storage knows whether {@code ..} follows a link, so that stays as it is. */
  @Override
  public Path normalize() {
    return this;
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return this;
  }

  @Override
  public Path relativize(Path other) {
    if (!other.startsWith(this)) {
      throw new IllegalArgumentException(other + " is not inside " + this);
    }
    return other.subpath(names.size(), other.getNameCount());
  }

  @Override
  public URI toUri() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchKey register(WatchService by, WatchEvent.Kind<?>[] what, WatchEvent.Modifier... how) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return root + String.join("/", names);
  }
}
